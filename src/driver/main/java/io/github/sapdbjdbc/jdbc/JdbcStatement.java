package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.notNegative;
import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.api.SapDbStatement;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.batch.Batch;
import io.github.sapdbjdbc.batch.GeneratedKeys;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.Checks;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.PreparedQuery;
import io.github.sapdbjdbc.value.Argument;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Executes texts and batches of them, and holds the properties of any statement. */
public class JdbcStatement implements Statement, SapDbStatement {
    /** What the method that the application has called expects of the statement. */
    enum Expecting {
        ROWS,
        COUNT,
        EITHER
    }

    private final JdbcConnection connection;
    private final Session session;
    private final ResultKind kind;
    private final StatementContext context = new StatementContext();
    private final StatementResults results = new StatementResults();
    private final List<SqlText> batch = new ArrayList<>(0);

    private int maxFieldSize;
    private int fetchSize;
    private int fetchDirection = ResultSet.FETCH_FORWARD;
    private boolean escapeProcessing = true;
    private boolean closesOnCompletion;
    private boolean poolable;
    private volatile boolean closed;
    private long maxRows;
    private @Nullable String cursorName;

    JdbcStatement(JdbcConnection connection, ResultKind kind, boolean poolable) {
        this.connection = connection;
        this.session = connection.session();
        this.kind = kind;
        this.poolable = poolable;
    }

    final JdbcConnection connection() {
        return connection;
    }

    final Session session() {
        return session;
    }

    final StatementContext context() {
        return context;
    }

    final int maxFieldSize() {
        return maxFieldSize;
    }

    final int fetchSize() {
        return fetchSize;
    }

    final int fetchDirection() {
        return fetchDirection;
    }

    /** Whether {@link #close()} has been called, whatever has become of the session. */
    final boolean wasClosed() {
        return closed;
    }

    /** Refuses every further call to the kernel, without waiting for one that is running. */
    public final void retire() {
        context.retire();
    }

    final void checkOpen() throws SQLException {
        session.checkOpen();
        if (closed) {
            throw Errors.closed("statement");
        }
    }

    final CursorOptions cursorOptions() {
        return new CursorOptions(kind.isScrollable(), fetchSize, maxRows, cursorName);
    }

    /** A prepared statement refuses. */
    SqlText translate(@Nullable String sql) throws SQLException {
        checkOpen();
        return SqlText.of(required(sql, "the statement"), session.dialect().withEscapes(escapeProcessing));
    }

    private boolean run(String text, Expecting expecting, KeyRequest keyRequest) throws SQLException {
        SqlText sql = translate(text);
        begin(sql, expecting);
        requestKeys(keyRequest, sql);
        ResultPlan plan = connection.planner().direct(context, kind, sql);
        PreparedQuery parsed = plan.prepared();
        if (parsed == null) {
            return take(
                    session.statements().execute(context, connection.planner().readOnly(kind, sql), cursorOptions()),
                    sql,
                    plan,
                    expecting);
        }
        try {
            return take(session.statements().execute(parsed, new Argument[0], cursorOptions()), sql, plan, expecting);
        } finally {
            session.statements().close(parsed);
        }
    }

    final void requestKeys(KeyRequest keyRequest, SqlText sql) throws SQLException {
        keyRequest.check(connection.keyColumns(), sql, session.chosenSchema());
        context.setWantsKeys(keyRequest.wanted());
    }

    /** Forgets the last execution, and refuses a statement that is surely of the wrong kind before it can do harm. */
    final void begin(SqlText sql, Expecting expecting) throws SQLException {
        reset();
        if (expecting == Expecting.ROWS && (sql.verb().changesRows() || sql.changesCatalog())) {
            throw notAQuery();
        }
        if (expecting == Expecting.COUNT && sql.verb().isQuery() && !sql.selectsInto()) {
            throw Errors.of(SqlState.NOT_AN_UPDATE, "the statement is a query; use executeQuery or execute");
        }
        connection.namedResults().align(sql);
    }

    void reset() throws SQLException {
        checkOpen();
        results.reset();
        context.clearWarnings();
    }

    /** Says whether there is a result set. */
    boolean take(Outcome outcome, SqlText sql, ResultPlan plan, Expecting expecting) throws SQLException {
        Cursor cursor = outcome.cursor();
        results.setUpdateCount(outcome.updateCount());
        if (cursor != null) {
            JdbcResultSet opened = takeResult(plan.open(this, cursor));
            if (cursorName != null || sql.verb() == Verb.DECLARE) {
                connection.namedResults().add(cursor.name(), opened);
            }
        } else if (expecting == Expecting.ROWS) {
            throw notAQuery();
        }
        if (outcome.keys() != null || (context.wantsKeys() && sql.verb() == Verb.INSERT)) {
            collectKeys(sql).add(outcome.keys(), outcome.updateCount());
        }
        return cursor != null;
    }

    final GeneratedKeys collectKeys(SqlText sql) {
        return results.collectKeys(sql, schema());
    }

    /** Where its names are read; null for the schema that the session began in. */
    @Nullable
    String schema() {
        return session.chosenSchema();
    }

    final JdbcResultSet takeResult(JdbcResultSet opened) throws SQLException {
        results.setCurrent(opened);
        keepOpen(opened);
        if (kind.holdability() == ResultSet.CLOSE_CURSORS_AT_COMMIT) {
            connection.closeAtCommit(opened);
        }
        return opened;
    }

    private void keepOpen(JdbcResultSet opened) throws SQLException {
        results.opened(opened);
        if (closed) {
            results.closeAll();
            checkOpen();
        }
    }

    private static SQLException notAQuery() {
        return Errors.of(SqlState.NOT_A_QUERY, "the statement returns no result set; use executeUpdate or execute");
    }

    final ResultSet currentResult() throws SQLException {
        JdbcResultSet current = results.current();
        checkOpen();
        return Objects.requireNonNull(current);
    }

    final long currentCount() {
        return Math.max(0, results.updateCount());
    }

    static int narrow(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    @Override
    public final ResultSet executeQuery(String sql) throws SQLException {
        run(sql, Expecting.ROWS, KeyRequest.NONE);
        return currentResult();
    }

    private long update(String sql, KeyRequest keyRequest) throws SQLException {
        run(sql, Expecting.COUNT, keyRequest);
        return currentCount();
    }

    @Override
    public final boolean execute(String sql) throws SQLException {
        return run(sql, Expecting.EITHER, KeyRequest.NONE);
    }

    @Override
    public final int executeUpdate(String sql) throws SQLException {
        return narrow(update(sql, KeyRequest.NONE));
    }

    @Override
    public final long executeLargeUpdate(String sql) throws SQLException {
        return update(sql, KeyRequest.NONE);
    }

    @Override
    public final boolean execute(String sql, int autoGeneratedKeys) throws SQLException {
        checkOpen();
        return run(sql, Expecting.EITHER, KeyRequest.of(autoGeneratedKeys));
    }

    @Override
    public final int executeUpdate(String sql, int autoGeneratedKeys) throws SQLException {
        checkOpen();
        return narrow(update(sql, KeyRequest.of(autoGeneratedKeys)));
    }

    @Override
    public final long executeLargeUpdate(String sql, int autoGeneratedKeys) throws SQLException {
        checkOpen();
        return update(sql, KeyRequest.of(autoGeneratedKeys));
    }

    @Override
    public final boolean execute(String sql, int[] columnIndexes) throws SQLException {
        checkOpen();
        return run(sql, Expecting.EITHER, KeyRequest.of(columnIndexes));
    }

    @Override
    public final int executeUpdate(String sql, int[] columnIndexes) throws SQLException {
        checkOpen();
        return narrow(update(sql, KeyRequest.of(columnIndexes)));
    }

    @Override
    public final long executeLargeUpdate(String sql, int[] columnIndexes) throws SQLException {
        checkOpen();
        return update(sql, KeyRequest.of(columnIndexes));
    }

    @Override
    public final boolean execute(String sql, String[] columnNames) throws SQLException {
        checkOpen();
        return run(sql, Expecting.EITHER, KeyRequest.of(columnNames));
    }

    @Override
    public final int executeUpdate(String sql, String[] columnNames) throws SQLException {
        checkOpen();
        return narrow(update(sql, KeyRequest.of(columnNames)));
    }

    @Override
    public final long executeLargeUpdate(String sql, String[] columnNames) throws SQLException {
        checkOpen();
        return update(sql, KeyRequest.of(columnNames));
    }

    @Override
    public final void addBatch(String sql) throws SQLException {
        batch.add(translate(sql));
    }

    @Override
    public void clearBatch() throws SQLException {
        checkOpen();
        batch.clear();
    }

    /** Empties the batch, whatever becomes of it. */
    int[] runBatch() throws SQLException {
        List<SqlText> statements = List.copyOf(batch);
        batch.clear();
        for (SqlText sql : statements) {
            connection.namedResults().align(sql);
        }
        return statements.isEmpty() ? new int[0] : session.statements().executeBatch(context, statements);
    }

    /** Afterwards the update count is the total, which EclipseLink and programs written for the vendor's driver ask for. */
    @Override
    public final int[] executeBatch() throws SQLException {
        reset();
        int[] counts = runBatch();
        results.setUpdateCount(Batch.total(counts));
        return counts;
    }

    @Override
    public final long[] executeLargeBatch() throws SQLException {
        return Arrays.stream(executeBatch()).asLongStream().toArray();
    }

    @Override
    public final @Nullable ResultSet getResultSet() throws SQLException {
        checkOpen();
        return results.current();
    }

    @Override
    public final int getUpdateCount() throws SQLException {
        return narrow(getLargeUpdateCount());
    }

    @Override
    public final long getLargeUpdateCount() throws SQLException {
        checkOpen();
        return results.updateCount();
    }

    @Override
    public final boolean getMoreResults() throws SQLException {
        return getMoreResults(CLOSE_CURRENT_RESULT);
    }

    @Override
    public final boolean getMoreResults(int current) throws SQLException {
        checkOpen();
        if (current != CLOSE_CURRENT_RESULT && current != KEEP_CURRENT_RESULT && current != CLOSE_ALL_RESULTS) {
            throw Errors.invalidArgument(current + " does not say what to do with the current result");
        }
        results.movePastCurrent(current);
        return false;
    }

    @Override
    public final ResultSet getGeneratedKeys() throws SQLException {
        checkOpen();
        JdbcResultSet keyResult =
                new JdbcResultSet(connection, this, results.keyRows(connection.keyColumns()), ResultKind.IN_MEMORY);
        keepOpen(keyResult);
        return keyResult;
    }

    final void resultClosed(JdbcResultSet closedResult) {
        results.closed(closedResult);
        if (closesOnCompletion && results.allClosed()) {
            close();
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            results.closeAll();
            connection.statementClosed(this);
        }
    }

    @Override
    public final boolean isClosed() {
        return closed || session.isClosed();
    }

    @Override
    public final void setCursorName(@Nullable String name) throws SQLException {
        checkOpen();
        // Applications write the name into WHERE CURRENT OF as they gave it here.
        String normal = name == null ? null : Names.normalize(name);
        if (normal != null && (normal.isBlank() || normal.length() > Names.MAX_LENGTH)) {
            throw Errors.invalidArgument("a cursor name has 1 to " + Names.MAX_LENGTH + " characters");
        }
        cursorName = normal;
    }

    @Override
    public final String enquoteIdentifier(String identifier, boolean alwaysQuote) throws SQLException {
        if (!alwaysQuote && isSimpleIdentifier(identifier)) {
            return identifier;
        }
        String name = Names.isQuoted(identifier) ? Names.normalize(identifier) : identifier;
        if (name.isEmpty() || name.length() > Names.MAX_LENGTH) {
            throw Errors.invalidArgument("a name has 1 to " + Names.MAX_LENGTH + " characters");
        }
        return Names.quote(name);
    }

    @Override
    public final boolean isSimpleIdentifier(String identifier) {
        return identifier.length() <= Names.MAX_LENGTH && identifier.matches("[A-Za-z][A-Za-z0-9_]*");
    }

    /** The kernel has no N prefix; every literal in a Unicode database can hold any character. */
    @Override
    public final String enquoteNCharLiteral(String value) throws SQLException {
        return enquoteLiteral(value);
    }

    @Override
    public final Connection getConnection() throws SQLException {
        checkOpen();
        return connection;
    }

    @Override
    public final int getResultSetType() throws SQLException {
        checkOpen();
        return kind.type();
    }

    @Override
    public final int getResultSetConcurrency() throws SQLException {
        checkOpen();
        return kind.concurrency();
    }

    @Override
    public final int getResultSetHoldability() throws SQLException {
        checkOpen();
        return kind.holdability();
    }

    @Override
    public final int getMaxFieldSize() throws SQLException {
        checkOpen();
        return maxFieldSize;
    }

    @Override
    public final int getMaxRows() throws SQLException {
        checkOpen();
        return (int) Math.min(maxRows, Integer.MAX_VALUE);
    }

    @Override
    public final long getLargeMaxRows() throws SQLException {
        checkOpen();
        return maxRows;
    }

    @Override
    public final int getQueryTimeout() throws SQLException {
        checkOpen();
        return context.timeoutSeconds();
    }

    @Override
    public final int getFetchSize() throws SQLException {
        checkOpen();
        return fetchSize;
    }

    @Override
    public final int getFetchDirection() throws SQLException {
        checkOpen();
        return fetchDirection;
    }

    @Override
    public final boolean isPoolable() throws SQLException {
        checkOpen();
        return poolable;
    }

    @Override
    public final boolean isCloseOnCompletion() throws SQLException {
        checkOpen();
        return closesOnCompletion;
    }

    @Override
    public final @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return context.warnings();
    }

    @Override
    public final Optional<StatementStatus> getStatus() throws SQLException {
        checkOpen();
        return Optional.ofNullable(context.status());
    }

    @Override
    public final void setMaxFieldSize(int size) throws SQLException {
        checkOpen();
        maxFieldSize = (int) notNegative(size, "the maximum field size");
    }

    @Override
    public final void setMaxRows(int rows) throws SQLException {
        checkOpen();
        setLargeMaxRows(rows);
    }

    @Override
    public final void setLargeMaxRows(long rows) throws SQLException {
        checkOpen();
        maxRows = notNegative(rows, "the maximum number of rows");
    }

    @Override
    public final void setQueryTimeout(int seconds) throws SQLException {
        checkOpen();
        context.setTimeoutSeconds((int) notNegative(seconds, "the query timeout"));
    }

    @Override
    public final void setFetchSize(int rows) throws SQLException {
        checkOpen();
        fetchSize = (int) notNegative(rows, "the fetch size");
    }

    @Override
    public final void setFetchDirection(int direction) throws SQLException {
        checkOpen();
        fetchDirection = ResultKind.checkDirection(direction);
    }

    @Override
    public final void setEscapeProcessing(boolean on) throws SQLException {
        checkOpen();
        escapeProcessing = on;
    }

    @Override
    public final void setPoolable(boolean on) throws SQLException {
        checkOpen();
        poolable = on;
    }

    @Override
    public final void closeOnCompletion() throws SQLException {
        checkOpen();
        closesOnCompletion = true;
    }

    @Override
    public final void clearWarnings() throws SQLException {
        checkOpen();
        context.clearWarnings();
    }

    @Override
    public final void cancel() throws SQLException {
        checkOpen();
        session.cancel(context);
    }

    @Override
    public final <T> T unwrap(Class<T> type) throws SQLException {
        return Checks.unwrap(this, type);
    }

    @Override
    public final boolean isWrapperFor(@Nullable Class<?> type) {
        return Checks.isWrapperFor(this, type);
    }
}
