package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.metadata.JdbcDatabaseMetaData;
import io.github.sapdbjdbc.session.Session;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Savepoint;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A connection's transactions and settings. */
public final class JdbcConnection extends StatementInspection {
    private final Session session;
    /** Null unless the session is borrowed from a pooled connection, and so outlives this object. */
    private final JdbcPooledConnection.@Nullable Lease lease;

    private final Savepoints savepoints;
    private final SerialColumns serialColumns;
    private final DatabaseMetaData metaData;
    /** The kernel has no place for it, so it only lives here. */
    private final Properties clientInfo = new Properties();

    private final Set<JdbcResultSet> closedAtCommit = ConcurrentHashMap.newKeySet();

    private volatile int holdability = ResultSet.HOLD_CURSORS_OVER_COMMIT;
    private volatile boolean readOnly;

    JdbcConnection(Session session, JdbcPooledConnection.@Nullable Lease lease) {
        this.session = session;
        this.lease = lease;
        savepoints = new Savepoints(session);
        serialColumns = new SerialColumns(this);
        metaData = new JdbcDatabaseMetaData(this);
    }

    public static JdbcConnection open(Settings settings) throws SQLException {
        return of(Session.open(settings));
    }

    public static JdbcConnection of(Session session) {
        return new JdbcConnection(session, null);
    }

    public Session session() {
        return session;
    }

    SerialColumns serialColumns() {
        return serialColumns;
    }

    @Override
    JdbcConnection checkOpen() throws SQLException {
        if (lease != null && lease.isOver()) {
            throw Errors.of(SqlState.CONNECTION_CLOSED, "the connection is closed");
        }
        session.checkOpen();
        return this;
    }

    /** For each statement that the application gets. */
    <T extends JdbcStatement> T statementOpened(T statement) {
        if (lease != null) {
            lease.statementOpened(statement);
        }
        return statement;
    }

    void statementClosed(JdbcStatement statement) {
        if (lease != null) {
            lease.statementClosed(statement);
        }
    }

    void closeAtCommit(JdbcResultSet result) {
        if (!session.isAutoCommit()) {
            closedAtCommit.add(result);
        }
    }

    void resultClosed(JdbcResultSet result) {
        if (!closedAtCommit.isEmpty()) {
            closedAtCommit.remove(result);
        }
    }

    private void transactionEnds() {
        savepoints.forgetAll();
        closedAtCommit.forEach(JdbcResultSet::close);
    }

    /** Allowed in autocommit mode too, where JDBC says to refuse: programs written for the vendor's driver do it. */
    @Override
    public void commit() throws SQLException {
        checkOpen();
        transactionEnds();
        session.commit();
    }

    @Override
    public void rollback() throws SQLException {
        checkOpen();
        transactionEnds();
        session.rollback();
    }

    @Override
    public void setAutoCommit(boolean on) throws SQLException {
        checkOpen();
        if (on && !getAutoCommit()) {
            transactionEnds();
        }
        session.setAutoCommit(on);
    }

    @Override
    public Savepoint setSavepoint() throws SQLException {
        checkOpen();
        return savepoints.set(null);
    }

    @Override
    public Savepoint setSavepoint(String name) throws SQLException {
        checkOpen();
        return savepoints.set(required(name, "the name of the savepoint"));
    }

    @Override
    public void rollback(Savepoint savepoint) throws SQLException {
        checkOpen();
        savepoints.rollbackTo(savepoint);
    }

    @Override
    public void releaseSavepoint(Savepoint savepoint) throws SQLException {
        checkOpen();
        savepoints.release(savepoint);
    }

    @Override
    public DatabaseMetaData getMetaData() throws SQLException {
        checkOpen();
        return metaData;
    }

    @Override
    public void close() {
        if (lease == null) {
            session.close();
        } else {
            lease.giveBack();
        }
    }

    @Override
    public boolean isClosed() {
        return session.isClosed() || (lease != null && lease.isOver());
    }

    /** Closing a socket does not block, so the executor is not needed. */
    @Override
    public void abort(Executor executor) throws SQLException {
        if (!isClosed()) {
            required(executor, "the executor");
            session.abort();
            if (lease != null) {
                lease.aborted();
            }
        }
    }

    @Override
    public boolean isValid(int seconds) throws SQLException {
        notNegative(seconds, "the timeout");
        return !isClosed() && session.isValid(seconds);
    }

    /** The waiting thread keeps the time itself, so the executor is not needed. */
    @Override
    public void setNetworkTimeout(@Nullable Executor executor, int milliseconds) throws SQLException {
        checkOpen();
        session.setNetworkTimeoutMillis((int) notNegative(milliseconds, "the network timeout"));
    }

    /** Takes the name as the catalog has it. A name that no schema has is tried in upper case, as SQL would read it. */
    @Override
    public void setSchema(@Nullable String schema) throws SQLException {
        checkOpen();
        session.setSchema(schema);
    }

    @Override
    public void setClientInfo(String name, @Nullable String value) throws SQLClientInfoException {
        if (isClosed() || name == null) {
            throw clientInfoRefused(isClosed() ? "the connection is closed" : "the name is null");
        }
        if (value == null) {
            clientInfo.remove(name);
        } else {
            clientInfo.setProperty(name, value);
        }
    }

    @Override
    public void setClientInfo(Properties properties) throws SQLClientInfoException {
        if (isClosed() || properties == null) {
            throw clientInfoRefused(isClosed() ? "the connection is closed" : "the properties are null");
        }
        clientInfo.clear();
        properties.stringPropertyNames().forEach(name -> clientInfo.setProperty(name, properties.getProperty(name)));
    }

    private SQLClientInfoException clientInfoRefused(String reason) {
        SQLException model = Errors.of(isClosed() ? SqlState.CONNECTION_CLOSED : SqlState.INVALID_ARGUMENT, reason);
        return new SQLClientInfoException(model.getMessage(), model.getSQLState(), model.getErrorCode(), Map.of());
    }

    @Override
    public void setTypeMap(@Nullable Map<String, Class<?>> map) throws SQLException {
        checkOpen();
        if (map != null && !map.isEmpty()) {
            throw Errors.noSuchThing("user-defined types to map");
        }
    }

    /** There are no catalogs, and JDBC says to ignore the call then. */
    @Override
    public void setCatalog(@Nullable String catalog) throws SQLException {
        checkOpen();
    }

    /** Only remembered: the kernel has no read-only transactions. */
    @Override
    public void setReadOnly(boolean on) throws SQLException {
        checkOpen();
        readOnly = on;
    }

    @Override
    public boolean isReadOnly() throws SQLException {
        checkOpen();
        return readOnly;
    }

    @Override
    public boolean getAutoCommit() throws SQLException {
        checkOpen();
        return session.isAutoCommit();
    }

    @Override
    public int getTransactionIsolation() throws SQLException {
        checkOpen();
        return session.isolation();
    }

    @Override
    public int getHoldability() throws SQLException {
        checkOpen();
        return holdability;
    }

    @Override
    public int getNetworkTimeout() throws SQLException {
        checkOpen();
        return session.networkTimeoutMillis();
    }

    @Override
    public String getSchema() throws SQLException {
        checkOpen();
        return session.schema();
    }

    @Override
    public @Nullable String getCatalog() throws SQLException {
        checkOpen();
        return null;
    }

    @Override
    public Map<String, Class<?>> getTypeMap() throws SQLException {
        checkOpen();
        return new HashMap<>();
    }

    @Override
    public Properties getClientInfo() throws SQLException {
        checkOpen();
        return (Properties) clientInfo.clone();
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return session.self().warnings();
    }

    @Override
    public @Nullable String getClientInfo(String name) throws SQLException {
        checkOpen();
        return clientInfo.getProperty(required(name, "the name"));
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
        session.self().clearWarnings();
    }

    @Override
    public void setTransactionIsolation(int level) throws SQLException {
        checkOpen();
        session.setIsolation(level);
    }

    @Override
    public void setHoldability(int holdability) throws SQLException {
        checkOpen();
        this.holdability = ResultKind.checkHoldability(holdability);
    }

    @Override
    public String toString() {
        return "connection to " + session.settings().url();
    }
}
