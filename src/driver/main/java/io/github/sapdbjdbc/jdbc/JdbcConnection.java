package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.notNegative;
import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.api.Field;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.ServerInfo;
import io.github.sapdbjdbc.api.StatementDescription;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.cursor.MemoryRows;
import io.github.sapdbjdbc.error.Checks;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.jdbc.lob.JdbcBlob;
import io.github.sapdbjdbc.jdbc.lob.JdbcClob;
import io.github.sapdbjdbc.jdbc.metadata.CatalogAccess;
import io.github.sapdbjdbc.jdbc.metadata.JdbcDatabaseMetaData;
import io.github.sapdbjdbc.jdbc.metadata.KeyColumns;
import io.github.sapdbjdbc.jdbc.metadata.ResultSource;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.ShardingKey;
import java.sql.Statement;
import java.sql.Struct;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Makes statements, and holds the transactions and settings of a session. */
public final class JdbcConnection implements Connection, SapDbConnection {

    private final Session session;
    /** Null unless the session is borrowed from a pooled connection, and so outlives this object. */
    private final @Nullable Lease lease;

    private final CatalogAccess catalog = new InternalAccess();
    private final NamedResults namedResults = new NamedResults();
    private final Savepoints savepoints;
    private final ResultPlanner planner;
    private final KeyColumns keyColumns;
    private final DatabaseMetaData metaData;
    /** The kernel has no place for it, so it only lives here. */
    private final Properties clientInfo = new Properties();

    private final Set<JdbcResultSet> closedAtCommit = ConcurrentHashMap.newKeySet();

    private volatile int holdability = ResultSet.HOLD_CURSORS_OVER_COMMIT;
    private volatile boolean readOnly;

    private JdbcConnection(Session session, @Nullable Lease lease) {
        this.session = session;
        this.lease = lease;
        savepoints = new Savepoints(session);
        keyColumns = new KeyColumns(session, catalog);
        planner = new ResultPlanner(session, catalog, keyColumns);
        metaData = new JdbcDatabaseMetaData(this, session, catalog);
    }

    public static JdbcConnection open(Settings settings) throws SQLException {
        return of(Session.open(settings));
    }

    public static JdbcConnection of(Session session) {
        return new JdbcConnection(session, null);
    }

    public static JdbcConnection leased(Session session, Lease lease) {
        return new JdbcConnection(session, lease);
    }

    public Session session() {
        return session;
    }

    public CatalogAccess catalogAccess() {
        return catalog;
    }

    ResultPlanner planner() {
        return planner;
    }

    NamedResults namedResults() {
        return namedResults;
    }

    KeyColumns keyColumns() {
        return keyColumns;
    }

    private void checkOpen() throws SQLException {
        if (lease != null && lease.isOver()) {
            throw Errors.of(SqlState.CONNECTION_CLOSED, "the connection is closed");
        }
        session.checkOpen();
    }

    @Override
    public Statement createStatement() throws SQLException {
        return createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
    }

    @Override
    public Statement createStatement(int type, int concurrency) throws SQLException {
        return createStatement(type, concurrency, getHoldability());
    }

    @Override
    public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
        checkOpen();
        return statementOpened(new JdbcStatement(this, ResultKind.of(type, concurrency, holdability), false));
    }

    @Override
    public PreparedStatement prepareStatement(String sql) throws SQLException {
        return prepare(sql, KeyRequest.NONE);
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int type, int concurrency) throws SQLException {
        return prepareStatement(sql, type, concurrency, getHoldability());
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
            throws SQLException {
        checkOpen();
        return statementOpened(new JdbcPreparedStatement(
                this, sql, ResultKind.of(type, concurrency, holdability), KeyRequest.NONE, false));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int autoGeneratedKeys) throws SQLException {
        checkOpen();
        return prepare(sql, KeyRequest.of(autoGeneratedKeys));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int[] columnIndexes) throws SQLException {
        return prepare(sql, KeyRequest.of(columnIndexes));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, String[] columnNames) throws SQLException {
        return prepare(sql, KeyRequest.of(columnNames));
    }

    private PreparedStatement prepare(String sql, KeyRequest keys) throws SQLException {
        ResultKind kind = new ResultKind(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY, getHoldability());
        checkOpen();
        return statementOpened(new JdbcPreparedStatement(this, sql, kind, keys, false));
    }

    @Override
    public CallableStatement prepareCall(String sql) throws SQLException {
        return prepareCall(sql, ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
    }

    @Override
    public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
        return prepareCall(sql, type, concurrency, getHoldability());
    }

    @Override
    public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability) throws SQLException {
        checkOpen();
        return statementOpened(new JdbcCallableStatement(this, sql, ResultKind.of(type, concurrency, holdability)));
    }

    @Override
    public String nativeSQL(String sql) throws SQLException {
        checkOpen();
        return SqlText.of(required(sql, "the statement"), session.dialect()).text();
    }

    @Override
    public Blob createBlob() throws SQLException {
        checkOpen();
        return new JdbcBlob(new byte[0]);
    }

    @Override
    public Clob createClob() throws SQLException {
        return createNClob();
    }

    @Override
    public NClob createNClob() throws SQLException {
        checkOpen();
        return new JdbcClob("");
    }

    @Override
    public SQLXML createSQLXML() throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("XML type");
    }

    @Override
    public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("arrays");
    }

    @Override
    public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("structured types");
    }

    @Override
    public void setShardingKey(ShardingKey key) throws SQLException {
        throw noShards();
    }

    @Override
    public void setShardingKey(ShardingKey key, ShardingKey superKey) throws SQLException {
        throw noShards();
    }

    @Override
    public boolean setShardingKeyIfValid(ShardingKey key, int seconds) throws SQLException {
        throw noShards();
    }

    @Override
    public boolean setShardingKeyIfValid(ShardingKey key, ShardingKey superKey, int seconds) throws SQLException {
        throw noShards();
    }

    private SQLException noShards() throws SQLException {
        checkOpen();
        return Errors.noSuchThing("shards");
    }

    @Override
    public ServerInfo getServerInfo() throws SQLException {
        checkOpen();
        return session.kernel().toServerInfo();
    }

    @Override
    public StatementDescription describe(String sql) throws SQLException {
        return describe(required(sql, "the statement"), false);
    }

    @Override
    public List<Field> describeTable(@Nullable String schema, String table) throws SQLException {
        TableName name = new TableName(schema, required(table, "the table"));
        return describe("SELECT * FROM " + name.toSql(), true).columns();
    }

    @Override
    public List<CheckResult> check(List<String> statements, CheckLevel level) throws SQLException {
        for (String sql : required(statements, "the list of statements")) {
            required(sql, "a statement");
        }
        checkOpen();
        return session.statements().check(statements, required(level, "the level"));
    }

    private StatementDescription describe(String sql, boolean internal) throws SQLException {
        checkOpen();
        StatementDescription described = session.statements().describe(sql, internal);
        checkOpen();
        return new ResultSource(session, catalog, SqlText.of(sql, session.dialect())).withSureNotNull(described);
    }

    /** For each statement that the application gets. */
    private <T extends JdbcStatement> T statementOpened(T statement) {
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
        return session.ownContext().warnings();
    }

    @Override
    public @Nullable String getClientInfo(String name) throws SQLException {
        checkOpen();
        return clientInfo.getProperty(required(name, "the name"));
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
        session.ownContext().clearWarnings();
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

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        return Checks.unwrap(this, type);
    }

    @Override
    public boolean isWrapperFor(@Nullable Class<?> type) {
        return Checks.isWrapperFor(this, type);
    }

    /** A class of its own, as frameworks proxy every interface that a connection implements. */
    private final class InternalAccess implements CatalogAccess {
        @Override
        public PreparedStatement prepare(String sql) throws SQLException {
            checkOpen();
            return new JdbcPreparedStatement(JdbcConnection.this, sql, ResultKind.FORWARD, KeyRequest.NONE, true);
        }

        @Override
        public ResultSet resultOf(MemoryRows rows) throws SQLException {
            checkOpen();
            return new JdbcResultSet(JdbcConnection.this, null, rows, ResultKind.IN_MEMORY);
        }

        @Override
        public DatabaseMetaData metaData() throws SQLException {
            return getMetaData();
        }
    }
}
