package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.notNegative;
import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.api.SapDbStatement;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.error.Checks;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Batch;
import io.github.sapdbjdbc.session.Cursor;
import io.github.sapdbjdbc.session.CursorOptions;
import io.github.sapdbjdbc.session.DirectStatement;
import io.github.sapdbjdbc.session.GeneratedKeys;
import io.github.sapdbjdbc.session.MemoryRows;
import io.github.sapdbjdbc.session.Outcome;
import io.github.sapdbjdbc.session.PreparedQuery;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.session.StatementContext;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import java.math.BigDecimal;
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
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Executes texts and batches of them, and holds the properties of any statement. */
public class JdbcStatement implements Statement, SapDbStatement {
    /** What the method that the application has called expects of the statement. */
    enum Expecting {
        ROWS,
        COUNT,
        EITHER
    }

    private final List<SqlText> batch = new ArrayList<>(0);
    /** Those that have been handed out and are not closed. Another thread may close the statement at any time. */
    private final Queue<JdbcResultSet> openResults = new ConcurrentLinkedQueue<>();

    final JdbcConnection connection;
    final Session session;
    final ResultKind kind;
    final StatementContext context = new StatementContext();

    private volatile @Nullable JdbcResultSet result;
    private long updateCount = -1;
    private @Nullable GeneratedKeys keys;
    private @Nullable TableName keyTable;

    int maxFieldSize;
    int fetchSize;
    int fetchDirection = ResultSet.FETCH_FORWARD;
    boolean escapeProcessing = true;
    boolean closesOnCompletion;
    boolean poolable;
    volatile boolean closed;

    private long maxRows;
    private @Nullable String cursorName;

    JdbcStatement(JdbcConnection connection, ResultKind kind) {
        this.connection = connection;
        this.session = connection.session();
        this.kind = kind;
    }

    /** A prepared statement refuses. */
    SqlText translate(@Nullable String sql) throws SQLException {
        checkOpen();
        return SqlText.of(required(sql, "the statement"), session.dialect().withEscapes(escapeProcessing));
    }

    private boolean run(String text, Expecting expecting, KeyRequest keyRequest) throws SQLException {
        SqlText sql = translate(text);
        begin(sql, expecting);
        keyRequest.check(connection, sql);
        context.setWantsKeys(keyRequest.wanted());
        ResultPlan plan = ResultPlan.direct(this, sql);
        PreparedQuery parsed = plan.prepared();
        if (parsed == null) {
            return take(
                    DirectStatement.execute(session, context, ResultPlan.readOnly(this, sql), cursorOptions()),
                    sql,
                    plan,
                    expecting);
        }
        try {
            return take(parsed.execute(new Argument[0], cursorOptions()), sql, plan, expecting);
        } finally {
            parsed.close();
        }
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
        connection.namedResults.align(sql);
    }

    void reset() throws SQLException {
        checkOpen();
        closeResults();
        context.clearWarnings();
        updateCount = -1;
        keys = null;
    }

    /** Says whether there is a result set. */
    boolean take(Outcome outcome, SqlText sql, ResultPlan plan, Expecting expecting) throws SQLException {
        Cursor cursor = outcome.cursor();
        updateCount = outcome.updateCount();
        if (cursor != null) {
            JdbcResultSet opened = takeResult(plan.open(this, cursor));
            if (namesCursor() || sql.verb() == Verb.DECLARE) {
                connection.namedResults.add(cursor.name(), opened);
            }
        } else if (expecting == Expecting.ROWS) {
            throw notAQuery();
        }
        if (outcome.keys() != null || (context.wantsKeys() && sql.verb() == Verb.INSERT)) {
            collectKeys(sql).add(outcome.keys(), updateCount);
        }
        return cursor != null;
    }

    final GeneratedKeys collectKeys(SqlText sql) {
        GeneratedKeys collected = new GeneratedKeys(sql);
        keys = collected;
        TableName table = sql.insertTarget();
        keyTable = table == null ? null : table.in(schema());

        return collected;
    }

    /** Where its names are read; null for the schema that the session began in. */
    @Nullable
    String schema() {
        return session.chosenSchema();
    }

    final JdbcResultSet takeResult(JdbcResultSet opened) throws SQLException {
        result = opened;
        keepOpen(opened);
        if (kind.holdability() == ResultSet.CLOSE_CURSORS_AT_COMMIT) {
            connection.closeAtCommit(opened);
        }
        return opened;
    }

    private void keepOpen(JdbcResultSet opened) throws SQLException {
        openResults.add(opened);
        if (closed) {
            closeResults();
            checkOpen();
        }
    }

    private static SQLException notAQuery() {
        return Errors.of(SqlState.NOT_A_QUERY, "the statement returns no result set; use executeUpdate or execute");
    }

    final ResultSet currentResult() throws SQLException {
        JdbcResultSet current = result;
        checkOpen();
        return Objects.requireNonNull(current);
    }

    final long currentCount() {
        return Math.max(0, updateCount);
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
            connection.namedResults.align(sql);
        }
        return statements.isEmpty() ? new int[0] : Batch.execute(session, context, statements);
    }

    /** Afterwards the update count is the total, which EclipseLink and programs written for the vendor's driver ask for. */
    @Override
    public final int[] executeBatch() throws SQLException {
        reset();
        int[] counts = runBatch();
        updateCount = Batch.total(counts);
        return counts;
    }

    @Override
    public final long[] executeLargeBatch() throws SQLException {
        return Arrays.stream(executeBatch()).asLongStream().toArray();
    }

    @Override
    public final @Nullable ResultSet getResultSet() throws SQLException {
        checkOpen();
        return result;
    }

    @Override
    public final int getUpdateCount() throws SQLException {
        return narrow(getLargeUpdateCount());
    }

    @Override
    public final long getLargeUpdateCount() throws SQLException {
        checkOpen();
        return updateCount;
    }

    @Override
    public final boolean getMoreResults() throws SQLException {
        return getMoreResults(CLOSE_CURRENT_RESULT);
    }

    /** No statement has more than one result. */
    @Override
    public final boolean getMoreResults(int current) throws SQLException {
        checkOpen();
        if (current != CLOSE_CURRENT_RESULT && current != KEEP_CURRENT_RESULT && current != CLOSE_ALL_RESULTS) {
            throw Errors.invalidArgument(current + " does not say what to do with the current result");
        }
        JdbcResultSet last = result;
        if (current == CLOSE_ALL_RESULTS) {
            closeResults();
        } else if (current == CLOSE_CURRENT_RESULT && last != null && openResults.remove(last)) {
            last.release();
        }
        result = null;
        updateCount = -1;
        return false;
    }

    @Override
    public final ResultSet getGeneratedKeys() throws SQLException {
        checkOpen();
        if (keys != null && keyTable != null) {
            connection.serialColumns().checkAreSure(keys, keyTable);
        }
        List<BigDecimal> values = keys == null ? List.of() : keys.values();
        MemoryRows.Column column = connection.serialColumns().describe(values.isEmpty() ? null : keyTable);
        List<@Nullable Object[]> rows = new ArrayList<>(values.size());
        values.forEach(key -> rows.add(new Object[] {key}));
        JdbcResultSet keyResult =
                new JdbcResultSet(connection, this, MemoryRows.of(List.of(column), rows), ResultKind.IN_MEMORY);
        keepOpen(keyResult);
        return keyResult;
    }

    final void resultClosed(JdbcResultSet closedResult) {
        openResults.remove(closedResult);
        if (closesOnCompletion && openResults.isEmpty()) {
            close();
        }
    }

    private void closeResults() {
        for (JdbcResultSet open = openResults.poll(); open != null; open = openResults.poll()) {
            open.release();
        }
        result = null;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            closeResults();
            connection.statementClosed(this);
        }
    }

    final void checkOpen() throws SQLException {
        session.checkOpen();
        if (closed) {
            throw Errors.closed("statement");
        }
    }

    final boolean namesCursor() {
        return cursorName != null;
    }

    final CursorOptions cursorOptions() {
        return new CursorOptions(kind.isScrollable(), fetchSize, maxRows, cursorName);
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
