package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.api.Field;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.ServerInfo;
import io.github.sapdbjdbc.api.StatementDescription;
import io.github.sapdbjdbc.session.Describer;
import io.github.sapdbjdbc.session.StatementValidator;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of a connection that look at statements without running them. */
abstract class StatementInspection extends StatementFactory implements SapDbConnection {
    @Override
    public final ServerInfo getServerInfo() throws SQLException {
        return describer().server();
    }

    @Override
    public final StatementDescription describe(String sql) throws SQLException {
        return describe(required(sql, "the statement"), false);
    }

    @Override
    public final List<Field> describeTable(@Nullable String schema, String table) throws SQLException {
        TableName name = new TableName(schema, required(table, "the table"));
        return describe("SELECT * FROM " + name.toSql(), true).columns();
    }

    @Override
    public final List<CheckResult> check(List<String> statements, CheckLevel level) throws SQLException {
        for (String sql : required(statements, "the list of statements")) {
            required(sql, "a statement");
        }
        return StatementValidator.check(checkOpen().session(), statements, required(level, "the level"));
    }

    private StatementDescription describe(String sql, boolean internal) throws SQLException {
        StatementDescription described = describer().statement(sql, internal);
        JdbcConnection connection = checkOpen();
        return new ResultSource(connection, SqlText.of(sql, connection.session().dialect())).withSureNotNull(described);
    }

    private Describer describer() throws SQLException {
        return new Describer(checkOpen().session());
    }
}
