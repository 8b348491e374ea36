package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.ServerInfo;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The session of one check. Its statements are closed with the connection, and until then can be cancelled. */
final class Workspace {
    private static final int LONG_NOT_ALLOWED = -7032;
    private static final int MAX_PACKET_BYTES = 512 * 1024;

    private final SapDbConnection connection;
    private final ServerInfo server;
    private final Storage storage;
    private final List<Statement> statements = new CopyOnWriteArrayList<>();
    private volatile String lastSql = "";
    private volatile boolean stopped;

    Workspace(SapDbConnection connection, Storage storage) throws SQLException {
        this.connection = connection;
        this.server = connection.getServerInfo();
        this.storage = storage;
    }

    Connection connection() {
        return connection;
    }

    ServerInfo server() {
        return server;
    }

    Storage storage() {
        return storage;
    }

    /** The text of the newest statement. */
    String lastSql() {
        return lastSql;
    }

    /** So many packets in bytes, bounded so that a server with huge ones is not given more data. */
    int packets(int count) {
        return count * Math.min(server.packetSize(), MAX_PACKET_BYTES);
    }

    boolean isBefore76() {
        return server.version().matches("[0-6]\\..*|7\\.[0-5]\\..*");
    }

    /** Skips the check if an old release refuses the query. From 7.6 on the feature has to be there. */
    void needs(String feature, String query) throws SQLException {
        try {
            if (isBefore76()) {
                column(query);
            }
        } catch (SQLException e) {
            if (Symptom.isConnectionLoss(e)) {
                throw e;
            }
            throw Verdict.skipped("this release has no " + feature);
        }
    }

    /** Creates a table, and returns its name as SQL. */
    String table(String columns) throws SQLException {
        return table(storage.nextName(), storage.kind(), columns);
    }

    String table(String name, Storage.Kind kind, String columns) throws SQLException {
        String table = storage.register(name, kind);
        try {
            execute("CREATE TABLE " + table + " (" + columns + ")");
        } catch (SQLException e) {
            if (kind == Storage.Kind.TEMPORARY && e.getErrorCode() == LONG_NOT_ALLOWED) {
                throw Verdict.skipped("temporary tables cannot have LONG columns");
            }
            throw e;
        }
        return table;
    }

    Statement statement(String sql) throws SQLException {
        return track(sql, connection.createStatement());
    }

    PreparedStatement prepare(String sql, @Nullable Object... parameters) throws SQLException {
        lastSql = sql;
        return set(track(sql, connection.prepareStatement(sql)), parameters);
    }

    /** For a statement that the check has made itself. */
    <T extends Statement> T track(String sql, T statement) {
        if (stopped) {
            throw Verdict.failed("stopped");
        }
        lastSql = sql;
        statements.add(statement);
        return statement;
    }

    static PreparedStatement set(PreparedStatement statement, @Nullable Object... parameters) throws SQLException {
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    void execute(String sql) throws SQLException {
        statement(sql).execute(sql);
    }

    int update(String sql, @Nullable Object... parameters) throws SQLException {
        return prepare(sql, parameters).executeUpdate();
    }

    /** The query is prepared only if it has parameters. */
    ResultSet query(String sql, @Nullable Object... parameters) throws SQLException {
        return parameters.length == 0
                ? statement(sql).executeQuery(sql)
                : prepare(sql, parameters).executeQuery();
    }

    /** The result, on its first row. */
    ResultSet row(String sql, @Nullable Object... parameters) throws SQLException {
        ResultSet rows = query(sql, parameters);
        Expect.equal("a row is found", true, rows.next());
        return rows;
    }

    /** The first column of every row. */
    List<@Nullable Object> column(String sql, @Nullable Object... parameters) throws SQLException {
        return column(query(sql, parameters));
    }

    static List<@Nullable Object> column(ResultSet rows) throws SQLException {
        try (rows) {
            List<@Nullable Object> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getObject(1));
            }
            return values;
        }
    }

    /** Cancels what is running, and refuses further statements. */
    void stop() throws SQLException {
        stopped = true;
        for (Statement statement : statements) {
            if (!statement.isClosed()) {
                statement.cancel();
            }
        }
    }
}
