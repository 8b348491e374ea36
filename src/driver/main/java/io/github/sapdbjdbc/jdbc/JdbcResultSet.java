package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Columns;
import io.github.sapdbjdbc.session.Cursor;
import io.github.sapdbjdbc.session.Rows;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.value.Argument;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A result set's position and state. */
class JdbcResultSet extends ResultSetGetters {
    private static final long AFTER_LAST = Long.MAX_VALUE;

    final JdbcConnection connection;
    final Rows rows;
    final @Nullable ResultSource source;

    private final @Nullable Cursor cursor;
    private final Session session;
    private final @Nullable JdbcStatement statement;
    private final ResultKind kind;
    /** The current row's number; 0 before the first. */
    private long position;

    private boolean onRow;
    /** Whether the result is known to have a row. */
    private boolean hasRows;

    private @Nullable SQLWarning warnings;
    private boolean closed;
    private int fetchSize;
    private int fetchDirection = FETCH_FORWARD;

    /** For rows that the driver has made. */
    JdbcResultSet(JdbcConnection connection, @Nullable JdbcStatement statement, Rows rows, ResultKind kind) {
        this(connection, statement, rows, null, kind, null);
    }

    JdbcResultSet(
            JdbcConnection connection,
            @Nullable JdbcStatement statement,
            Rows rows,
            @Nullable Cursor cursor,
            ResultKind kind,
            @Nullable ResultSource source) {
        super(rows, statement == null ? 0 : statement.maxFieldSize);
        this.connection = connection;
        this.session = connection.session();
        this.statement = statement;
        this.rows = rows;
        this.cursor = cursor;
        this.kind = kind;
        this.source = source;
        if (statement != null) {
            fetchSize = statement.fetchSize;
            fetchDirection = statement.fetchDirection;
        }
    }

    @Override
    final Columns columns() {
        return rows.columns();
    }

    @Override
    final void checkOpen() throws SQLException {
        session.checkOpen();
        if (closed) {
            throw Errors.of(SqlState.INVALID_CURSOR_STATE, "the result set is closed");
        }
    }

    @Override
    void checkReadable(int column) throws SQLException {
        checkOnRow();
    }

    final void checkOnRow() throws SQLException {
        if (!onRow || session.isClosed()) {
            checkOpen();
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    position == 0
                            ? "the result set is before its first row; call next() first"
                            : "the result set is not on a row");
        }
    }

    private void checkScrollable() throws SQLException {
        checkOpen();
        if (!kind.isScrollable()) {
            throw Errors.of(SqlState.INVALID_CURSOR_STATE, "the result set is forward-only");
        }
    }

    /** Every movement comes through here. A number below 1 is before the first row. */
    boolean moveTo(long number) throws SQLException {
        onRow = false;
        onRow = number >= 1 && number != AFTER_LAST && rows.moveTo(number);
        position = onRow ? number : number < 1 ? 0 : AFTER_LAST;
        hasRows |= onRow;
        return onRow;
    }

    @Override
    public final boolean next() throws SQLException {
        checkOpen();
        return moveTo(position == AFTER_LAST ? AFTER_LAST : rowAt(position, 1));
    }

    /** The number of the row that lies so far from the current one. */
    long rowAt(long position, int distance) {
        return position + distance;
    }

    @Override
    public final boolean previous() throws SQLException {
        return relative(-1);
    }

    @Override
    public final boolean relative(int distance) throws SQLException {
        checkScrollable();
        if (position == AFTER_LAST) {
            return moveTo(distance < 0 ? rows.count() + 1 + distance : AFTER_LAST);
        }
        return moveTo(rowAt(position, distance));
    }

    @Override
    public final boolean absolute(int number) throws SQLException {
        checkScrollable();
        return moveTo(number < 0 ? rows.count() + 1 + number : number);
    }

    @Override
    public final boolean first() throws SQLException {
        return absolute(1);
    }

    @Override
    public final boolean last() throws SQLException {
        return absolute(-1);
    }

    @Override
    public final void beforeFirst() throws SQLException {
        absolute(0);
    }

    @Override
    public final void afterLast() throws SQLException {
        checkScrollable();
        moveTo(AFTER_LAST);
    }

    @Override
    public final boolean isBeforeFirst() throws SQLException {
        checkOpen();
        return position == 0 && rows.hasRowAfter(0);
    }

    @Override
    public final boolean isAfterLast() throws SQLException {
        checkOpen();
        return position == AFTER_LAST && (kind.isScrollable() ? rows.hasRowAfter(0) : hasRows);
    }

    @Override
    public final boolean isFirst() throws SQLException {
        checkOpen();
        return onRow && position == 1;
    }

    @Override
    public final boolean isLast() throws SQLException {
        checkOpen();
        return onRow && !rows.hasRowAfter(rowAt(position, 1) - 1);
    }

    @Override
    public final int getRow() throws SQLException {
        checkOpen();
        if (onRow && position > Integer.MAX_VALUE) {
            throw Errors.data(SqlState.OUT_OF_RANGE, "the row number " + position + " is outside the range of an int");
        }
        return onRow ? (int) position : 0;
    }

    @Override
    public void refreshRow() throws SQLException {
        checkScrollable();
        checkOnRow();
        if (cursor != null && !cursor.isCopy()) {
            onRow = false;
            if (!cursor.reload(position)) {
                position = AFTER_LAST;
                throw Errors.of(
                        SqlState.INVALID_CURSOR_STATE, "the result has become shorter, and has no such row any more");
            }
            onRow = true;
        }
    }

    /** Makes the current row the one that WHERE CURRENT OF means. */
    final void alignKernel() throws SQLException {
        Objects.requireNonNull(cursor).makeCurrent(rowInKernel());
    }

    long rowInKernel() throws SQLException {
        checkOnRow();
        return position;
    }

    /** Tells of a downgrade, on the statement too. */
    final void warn(String message) {
        SQLWarning warning = Errors.warning(SqlState.OPTION_CHANGED, message);
        if (warnings == null) {
            warnings = warning;
        } else {
            warnings.setNextWarning(warning);
        }
        Objects.requireNonNull(statement).context.warn(Errors.warning(SqlState.OPTION_CHANGED, message));
    }

    @Override
    public void close() {
        if (!closed) {
            release();
            if (statement != null) {
                statement.resultClosed(this);
            }
        }
    }

    /** Closes it on its statement's behalf. */
    void release() {
        closed = true;
        onRow = false;
        rows.close();
        connection.resultClosed(this);
    }

    @Override
    public final boolean isClosed() {
        return closed || session.isClosed();
    }

    @Override
    public ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        return new JdbcResultSetMetaData(columns(), source);
    }

    @Override
    public final @Nullable Statement getStatement() throws SQLException {
        checkOpen();
        return statement;
    }

    @Override
    public final String getCursorName() throws SQLException {
        checkOpen();
        if (cursor != null) {
            connection.namedResults.add(cursor.name(), this);
            return cursor.name();
        }
        throw Errors.of(SqlState.INVALID_CURSOR_STATE, "a result that the driver has made has no cursor");
    }

    /** The kernel's warnings belong to the statement. */
    @Override
    public final @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return warnings;
    }

    @Override
    public final void clearWarnings() throws SQLException {
        checkOpen();
        warnings = null;
    }

    @Override
    public final void setFetchDirection(int direction) throws SQLException {
        checkOpen();
        if (ResultKind.checkDirection(direction) != FETCH_FORWARD) {
            checkScrollable();
        }
        fetchDirection = direction;
    }

    @Override
    public final int getFetchDirection() throws SQLException {
        checkOpen();
        return fetchDirection;
    }

    @Override
    public final void setFetchSize(int size) throws SQLException {
        checkOpen();
        fetchSize = (int) notNegative(size, "the fetch size");
        rows.setFetchSize(size);
    }

    @Override
    public final int getFetchSize() throws SQLException {
        checkOpen();
        return fetchSize;
    }

    @Override
    public final int getType() throws SQLException {
        checkOpen();
        return kind.type();
    }

    @Override
    public final int getConcurrency() throws SQLException {
        checkOpen();
        return kind.concurrency();
    }

    @Override
    public final int getHoldability() throws SQLException {
        checkOpen();
        return kind.holdability();
    }

    @Override
    public final boolean rowUpdated() throws SQLException {
        checkOpen();
        return false;
    }

    @Override
    public final boolean rowInserted() throws SQLException {
        checkOpen();
        return false;
    }

    @Override
    public boolean rowDeleted() throws SQLException {
        checkOpen();
        return false;
    }

    @Override
    Argument change(int column) throws SQLException {
        throw readOnly();
    }

    @Override
    public void insertRow() throws SQLException {
        throw readOnly();
    }

    @Override
    public void updateRow() throws SQLException {
        throw readOnly();
    }

    @Override
    public void deleteRow() throws SQLException {
        throw readOnly();
    }

    @Override
    public void cancelRowUpdates() throws SQLException {
        throw readOnly();
    }

    @Override
    public void moveToInsertRow() throws SQLException {
        throw readOnly();
    }

    @Override
    public void moveToCurrentRow() throws SQLException {
        throw readOnly();
    }

    private SQLException readOnly() throws SQLException {
        checkOpen();
        return Errors.of(SqlState.INVALID_CURSOR_STATE, "the result set is read-only");
    }
}
