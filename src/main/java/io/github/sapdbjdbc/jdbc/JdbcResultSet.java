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
import org.jspecify.annotations.Nullable;

/** A result set's position and state. */
class JdbcResultSet extends ResultSetGetters {
    private static final long AFTER_LAST = Long.MAX_VALUE;

    final JdbcConnection connection;
    final Rows rows;

    private final Session session;
    private final @Nullable JdbcStatement statement;
    private final ResultKind kind;
    /** The current row's number; 0 before the first. */
    private long position;

    private boolean onRow;
    /** Whether the result is known to have a row. */
    private boolean hasRows;

    private boolean closed;
    private int fetchSize;
    private int fetchDirection = FETCH_FORWARD;

    JdbcResultSet(JdbcConnection connection, @Nullable JdbcStatement statement, Rows rows, ResultKind kind) {
        super(rows, statement == null ? 0 : statement.maxFieldSize);
        this.connection = connection;
        this.session = connection.session();
        this.statement = statement;
        this.rows = rows;
        this.kind = kind;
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
    void checkOnRow() throws SQLException {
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
        return moveTo(position == AFTER_LAST ? AFTER_LAST : position + 1);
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
        return moveTo(position + distance);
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
        return onRow && !rows.hasRowAfter(position);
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
        if (rows instanceof Cursor cursor) {
            onRow = cursor.reload(position);
        }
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
        return new JdbcResultSetMetaData(columns());
    }

    @Override
    public final @Nullable Statement getStatement() throws SQLException {
        checkOpen();
        return statement;
    }

    @Override
    public final String getCursorName() throws SQLException {
        checkOpen();
        if (rows instanceof Cursor cursor) {
            return cursor.name();
        }
        throw Errors.of(SqlState.INVALID_CURSOR_STATE, "a result that the driver has made has no cursor");
    }

    /** The kernel's warnings belong to the statement. */
    @Override
    public final @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return null;
    }

    @Override
    public final void clearWarnings() throws SQLException {
        checkOpen();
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
    public int getConcurrency() throws SQLException {
        checkOpen();
        return CONCUR_READ_ONLY;
    }

    @Override
    public final int getHoldability() throws SQLException {
        checkOpen();
        return kind.holdability();
    }

    @Override
    public boolean rowUpdated() throws SQLException {
        checkOpen();
        return false;
    }

    @Override
    public boolean rowInserted() throws SQLException {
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
