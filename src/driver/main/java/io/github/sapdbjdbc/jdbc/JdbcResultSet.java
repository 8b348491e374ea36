package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.checkIndex;
import static io.github.sapdbjdbc.error.Checks.notNegative;
import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Checks;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.jdbc.lob.EncodedStream;
import io.github.sapdbjdbc.jdbc.metadata.JdbcResultSetMetaData;
import io.github.sapdbjdbc.jdbc.metadata.ResultSource;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.SqlDates;
import io.github.sapdbjdbc.value.StreamValue;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A read-only result set. Each getter finds its column's codec, which decodes the slot in place. */
public class JdbcResultSet implements ResultSet {
    private static final long AFTER_LAST = Long.MAX_VALUE;

    private final JdbcConnection connection;
    private final Rows rows;
    private final @Nullable ResultSource source;
    private final @Nullable Cursor cursor;
    private final Session session;
    private final @Nullable JdbcStatement statement;
    private final ResultKind kind;
    private final int maxFieldSize;
    /** The current row's number; 0 before the first. */
    private long position;

    private boolean onRow;
    /** Whether the result is known to have a row. */
    private boolean hasRows;

    private @Nullable SQLWarning warnings;
    private boolean closed;
    private int fetchSize;
    private int fetchDirection = FETCH_FORWARD;

    private Codec[] codecs;
    private Row row;
    private boolean wasNull;
    /** Null unless the columns stand for something else, as the outputs of a call do. */
    private @Nullable IntFunction<String> subjects;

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
        this.connection = connection;
        this.session = connection.session();
        this.statement = statement;
        this.rows = rows;
        this.cursor = cursor;
        this.kind = kind;
        this.source = source;
        codecs = rows.codecs();
        row = rows.row();
        maxFieldSize = statement == null ? 0 : statement.maxFieldSize();
        if (statement != null) {
            fetchSize = statement.fetchSize();
            fetchDirection = statement.fetchDirection();
        }
    }

    final Columns columns() {
        return rows.columns();
    }

    final void checkOpen() throws SQLException {
        session.checkOpen();
        if (closed) {
            throw Errors.of(SqlState.INVALID_CURSOR_STATE, "the result set is closed");
        }
    }

    /** Includes {@link #checkOpen()}. */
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
        Objects.requireNonNull(statement).context().warn(Errors.warning(SqlState.OPTION_CHANGED, message));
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
            connection.namedResults().add(cursor.name(), this);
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

    /** Takes the column's new value, once the result set is known to be open, updatable and on a row. */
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

    /** Lets the getters read other rows of the same columns. */
    final void readFrom(Codec[] otherCodecs, Row otherRow) {
        codecs = otherCodecs;
        row = otherRow;
    }

    /** Null if the value is NULL. */
    private @Nullable Codec value(int column) throws SQLException {
        checkReadable(column);
        Codec codec = codecs[checkIndex(column, codecs.length, "column")];
        wasNull = codec.isNull(row);
        return wasNull ? null : codec;
    }

    private SQLException about(int column, SQLException e) {
        return Errors.about(subject(column), e);
    }

    /** What an error message calls the column. */
    final String subject(int column) {
        return subjects != null
                ? subjects.apply(column)
                : "column " + column + " (" + columns().name(column - 1) + ")";
    }

    final void setSubjects(IntFunction<String> byColumn) {
        subjects = byColumn;
    }

    @Override
    public final int findColumn(String label) throws SQLException {
        checkOpen();
        int index = columns().indexOf(required(label, "the label"));
        if (index < 0) {
            throw Errors.of(SqlState.UNKNOWN_COLUMN, "the result has no column " + label);
        }
        return index + 1;
    }

    @Override
    public final boolean wasNull() throws SQLException {
        checkOpen();
        return wasNull;
    }

    @Override
    public final boolean getBoolean(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? false : codec.getBoolean(row);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final byte getByte(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? 0 : codec.getByte(row);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final short getShort(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? 0 : codec.getShort(row);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final int getInt(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? 0 : codec.getInt(row);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final long getLong(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? 0 : codec.getLong(row);
        } catch (SQLException e) {
            if (codec != null && isOpenEndOfSequence(column, codec)) {
                return codec.getBigDecimal(row).signum() > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
            }
            throw about(column, e);
        }
    }

    /** DOMAIN.SEQUENCES says "no limit" with 38 nines, and Hibernate's schema tools read that as a long. */
    private boolean isOpenEndOfSequence(int column, Codec codec) throws SQLException {
        return columns().name(column - 1).matches("(MIN|MAX)_VALUE")
                && columns().name(0).matches("SCHEMANAME|OWNER")
                && codec.getString(row).matches("-?9{38}");
    }

    @Override
    public final float getFloat(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? 0 : codec.getFloat(row);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final double getDouble(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? 0 : codec.getDouble(row);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? null : codec.getBigDecimal(row);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final @Nullable String getString(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null
                    ? null
                    : maxFieldSize == 0 ? codec.getString(row) : FieldLimit.text(codec, row, maxFieldSize);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final byte @Nullable [] getBytes(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null
                    ? null
                    : maxFieldSize == 0 ? codec.getBytes(row) : FieldLimit.bytes(codec, row, maxFieldSize);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final @Nullable Object getObject(int column) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null
                    ? null
                    : maxFieldSize == 0 ? codec.getObject(row) : FieldLimit.object(codec, row, maxFieldSize);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? null : SqlDates.toDate(codec.getDateTime(row), zone(calendar));
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? null : SqlDates.toTime(codec.getDateTime(row), zone(calendar));
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar) throws SQLException {
        Codec codec = value(column);
        try {
            return codec == null ? null : SqlDates.toTimestamp(codec.getDateTime(row), zone(calendar));
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    @Override
    public final @Nullable Date getDate(int column) throws SQLException {
        return getDate(column, null);
    }

    @Override
    public final @Nullable Time getTime(int column) throws SQLException {
        return getTime(column, null);
    }

    @Override
    public final @Nullable Timestamp getTimestamp(int column) throws SQLException {
        return getTimestamp(column, null);
    }

    @Override
    public final @Nullable InputStream getBinaryStream(int column) throws SQLException {
        return getObject(column, InputStream.class);
    }

    @Override
    public final @Nullable Reader getCharacterStream(int column) throws SQLException {
        return getObject(column, Reader.class);
    }

    @Override
    public final @Nullable Reader getNCharacterStream(int column) throws SQLException {
        return getObject(column, Reader.class);
    }

    @Override
    public final @Nullable Blob getBlob(int column) throws SQLException {
        return getObject(column, Blob.class);
    }

    @Override
    public final @Nullable Clob getClob(int column) throws SQLException {
        return getObject(column, Clob.class);
    }

    @Override
    public final @Nullable NClob getNClob(int column) throws SQLException {
        return getObject(column, NClob.class);
    }

    @Override
    public final @Nullable URL getURL(int column) throws SQLException {
        return getObject(column, URL.class);
    }

    @Override
    public final @Nullable String getNString(int column) throws SQLException {
        return getString(column);
    }

    @Override
    public final @Nullable InputStream getAsciiStream(int column) throws SQLException {
        Reader text = getCharacterStream(column);
        return text == null ? null : new EncodedStream(text, columns().format().codePage());
    }

    @Deprecated
    @Override
    public final @Nullable InputStream getUnicodeStream(int column) throws SQLException {
        Reader text = getCharacterStream(column);
        return text == null ? null : new EncodedStream(text, null);
    }

    @Deprecated
    @Override
    public final @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
        BigDecimal value = getBigDecimal(column);
        return value == null ? null : value.setScale(scale, RoundingMode.HALF_UP);
    }

    @Override
    public final @Nullable Object getObject(int column, @Nullable Map<String, Class<?>> types) throws SQLException {
        // A type map concerns user-defined types, of which no column is.
        return getObject(column);
    }

    @Override
    public final @Nullable Ref getRef(int column) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("REF values");
    }

    @Override
    public final @Nullable Array getArray(int column) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("arrays");
    }

    @Override
    public final @Nullable RowId getRowId(int column) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("ROWID values");
    }

    @Override
    public final @Nullable SQLXML getSQLXML(int column) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("XML type");
    }

    @Override
    public final <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
        Codec codec = value(column);
        required(type, "the class");
        try {
            return codec == null ? null : TypedValues.get(codec, row, type, maxFieldSize);
        } catch (SQLException e) {
            throw about(column, e);
        }
    }

    private TimeZone zone(@Nullable Calendar calendar) {
        return calendar == null ? row.defaultZone() : calendar.getTimeZone();
    }

    @Override
    public final void updateNull(int column) throws SQLException {
        change(column).setNull();
    }

    @Override
    public final void updateBoolean(int column, boolean value) throws SQLException {
        change(column).setBoolean(value);
    }

    @Override
    public final void updateByte(int column, byte value) throws SQLException {
        change(column).setLong(value);
    }

    @Override
    public final void updateShort(int column, short value) throws SQLException {
        change(column).setLong(value);
    }

    @Override
    public final void updateInt(int column, int value) throws SQLException {
        change(column).setLong(value);
    }

    @Override
    public final void updateLong(int column, long value) throws SQLException {
        change(column).setLong(value);
    }

    @Override
    public final void updateFloat(int column, float value) throws SQLException {
        change(column).setFloat(value);
    }

    @Override
    public final void updateDouble(int column, double value) throws SQLException {
        change(column).setDouble(value);
    }

    @Override
    public final void updateBigDecimal(int column, @Nullable BigDecimal value) throws SQLException {
        change(column).setBigDecimal(value);
    }

    @Override
    public final void updateString(int column, @Nullable String value) throws SQLException {
        change(column).setString(value);
    }

    @Override
    public final void updateBytes(int column, byte @Nullable [] value) throws SQLException {
        change(column).setBytes(value);
    }

    @Override
    public final void updateDate(int column, @Nullable Date value) throws SQLException {
        change(column).setDate(value, null);
    }

    @Override
    public final void updateTime(int column, @Nullable Time value) throws SQLException {
        change(column).setTime(value, null);
    }

    @Override
    public final void updateTimestamp(int column, @Nullable Timestamp value) throws SQLException {
        change(column).setTimestamp(value, null);
    }

    @Override
    public final void updateAsciiStream(int column, @Nullable InputStream value, int length) throws SQLException {
        change(column).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void updateBinaryStream(int column, @Nullable InputStream value, int length) throws SQLException {
        change(column).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void updateCharacterStream(int column, @Nullable Reader value, int length) throws SQLException {
        change(column).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void updateObject(int column, @Nullable Object value, int scale) throws SQLException {
        ArgumentConversion.set(change(column), value, Types.DECIMAL, scale);
    }

    @Override
    public final void updateObject(int column, @Nullable Object value) throws SQLException {
        ArgumentConversion.set(change(column), value);
    }

    @Override
    public final void updateRef(int column, @Nullable Ref value) throws SQLException {
        change(column);
        throw Errors.noSuchThing("REF values");
    }

    @Override
    public final void updateBlob(int column, @Nullable Blob value) throws SQLException {
        ArgumentConversion.set(change(column), value);
    }

    @Override
    public final void updateClob(int column, @Nullable Clob value) throws SQLException {
        ArgumentConversion.set(change(column), value);
    }

    @Override
    public final void updateArray(int column, @Nullable Array value) throws SQLException {
        change(column);
        throw Errors.noSuchThing("arrays");
    }

    @Override
    public final void updateRowId(int column, @Nullable RowId value) throws SQLException {
        change(column);
        throw Errors.noSuchThing("ROWID values");
    }

    @Override
    public final void updateNString(int column, @Nullable String value) throws SQLException {
        change(column).setString(value);
    }

    @Override
    public final void updateNClob(int column, @Nullable NClob value) throws SQLException {
        ArgumentConversion.set(change(column), value);
    }

    @Override
    public final void updateSQLXML(int column, @Nullable SQLXML value) throws SQLException {
        change(column);
        throw Errors.noSuchThing("XML type");
    }

    @Override
    public final void updateNCharacterStream(int column, @Nullable Reader value, long length) throws SQLException {
        change(column).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void updateAsciiStream(int column, @Nullable InputStream value, long length) throws SQLException {
        change(column).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void updateBinaryStream(int column, @Nullable InputStream value, long length) throws SQLException {
        change(column).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void updateCharacterStream(int column, @Nullable Reader value, long length) throws SQLException {
        change(column).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void updateBlob(int column, @Nullable InputStream value, long length) throws SQLException {
        change(column).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void updateClob(int column, @Nullable Reader value, long length) throws SQLException {
        change(column).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void updateNClob(int column, @Nullable Reader value, long length) throws SQLException {
        change(column).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void updateNCharacterStream(int column, @Nullable Reader value) throws SQLException {
        change(column).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void updateAsciiStream(int column, @Nullable InputStream value) throws SQLException {
        change(column).setStream(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void updateBinaryStream(int column, @Nullable InputStream value) throws SQLException {
        change(column).setStream(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void updateCharacterStream(int column, @Nullable Reader value) throws SQLException {
        change(column).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void updateBlob(int column, @Nullable InputStream value) throws SQLException {
        change(column).setStream(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void updateClob(int column, @Nullable Reader value) throws SQLException {
        change(column).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void updateNClob(int column, @Nullable Reader value) throws SQLException {
        change(column).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void updateObject(int column, @Nullable Object value, SQLType type, int scale) throws SQLException {
        ArgumentConversion.set(change(column), value, ArgumentConversion.code(type), scale);
    }

    @Override
    public final void updateObject(int column, @Nullable Object value, SQLType type) throws SQLException {
        ArgumentConversion.set(change(column), value, ArgumentConversion.code(type), -1);
    }

    @Override
    public final @Nullable String getString(String label) throws SQLException {
        return getString(findColumn(label));
    }

    @Override
    public final boolean getBoolean(String label) throws SQLException {
        return getBoolean(findColumn(label));
    }

    @Override
    public final byte getByte(String label) throws SQLException {
        return getByte(findColumn(label));
    }

    @Override
    public final short getShort(String label) throws SQLException {
        return getShort(findColumn(label));
    }

    @Override
    public final int getInt(String label) throws SQLException {
        return getInt(findColumn(label));
    }

    @Override
    public final long getLong(String label) throws SQLException {
        return getLong(findColumn(label));
    }

    @Override
    public final float getFloat(String label) throws SQLException {
        return getFloat(findColumn(label));
    }

    @Override
    public final double getDouble(String label) throws SQLException {
        return getDouble(findColumn(label));
    }

    @Deprecated
    @Override
    public final @Nullable BigDecimal getBigDecimal(String label, int scale) throws SQLException {
        return getBigDecimal(findColumn(label), scale);
    }

    @Override
    public final byte @Nullable [] getBytes(String label) throws SQLException {
        return getBytes(findColumn(label));
    }

    @Override
    public final @Nullable Date getDate(String label) throws SQLException {
        return getDate(findColumn(label));
    }

    @Override
    public final @Nullable Time getTime(String label) throws SQLException {
        return getTime(findColumn(label));
    }

    @Override
    public final @Nullable Timestamp getTimestamp(String label) throws SQLException {
        return getTimestamp(findColumn(label));
    }

    @Override
    public final @Nullable InputStream getAsciiStream(String label) throws SQLException {
        return getAsciiStream(findColumn(label));
    }

    @Deprecated
    @Override
    public final @Nullable InputStream getUnicodeStream(String label) throws SQLException {
        return getUnicodeStream(findColumn(label));
    }

    @Override
    public final @Nullable InputStream getBinaryStream(String label) throws SQLException {
        return getBinaryStream(findColumn(label));
    }

    @Override
    public final @Nullable Object getObject(String label) throws SQLException {
        return getObject(findColumn(label));
    }

    @Override
    public final @Nullable Reader getCharacterStream(String label) throws SQLException {
        return getCharacterStream(findColumn(label));
    }

    @Override
    public final @Nullable BigDecimal getBigDecimal(String label) throws SQLException {
        return getBigDecimal(findColumn(label));
    }

    @Override
    public final void updateNull(String label) throws SQLException {
        updateNull(findColumn(label));
    }

    @Override
    public final void updateBoolean(String label, boolean value) throws SQLException {
        updateBoolean(findColumn(label), value);
    }

    @Override
    public final void updateByte(String label, byte value) throws SQLException {
        updateByte(findColumn(label), value);
    }

    @Override
    public final void updateShort(String label, short value) throws SQLException {
        updateShort(findColumn(label), value);
    }

    @Override
    public final void updateInt(String label, int value) throws SQLException {
        updateInt(findColumn(label), value);
    }

    @Override
    public final void updateLong(String label, long value) throws SQLException {
        updateLong(findColumn(label), value);
    }

    @Override
    public final void updateFloat(String label, float value) throws SQLException {
        updateFloat(findColumn(label), value);
    }

    @Override
    public final void updateDouble(String label, double value) throws SQLException {
        updateDouble(findColumn(label), value);
    }

    @Override
    public final void updateBigDecimal(String label, @Nullable BigDecimal value) throws SQLException {
        updateBigDecimal(findColumn(label), value);
    }

    @Override
    public final void updateString(String label, @Nullable String value) throws SQLException {
        updateString(findColumn(label), value);
    }

    @Override
    public final void updateBytes(String label, byte @Nullable [] value) throws SQLException {
        updateBytes(findColumn(label), value);
    }

    @Override
    public final void updateDate(String label, @Nullable Date value) throws SQLException {
        updateDate(findColumn(label), value);
    }

    @Override
    public final void updateTime(String label, @Nullable Time value) throws SQLException {
        updateTime(findColumn(label), value);
    }

    @Override
    public final void updateTimestamp(String label, @Nullable Timestamp value) throws SQLException {
        updateTimestamp(findColumn(label), value);
    }

    @Override
    public final void updateAsciiStream(String label, @Nullable InputStream value, int length) throws SQLException {
        updateAsciiStream(findColumn(label), value, length);
    }

    @Override
    public final void updateBinaryStream(String label, @Nullable InputStream value, int length) throws SQLException {
        updateBinaryStream(findColumn(label), value, length);
    }

    @Override
    public final void updateCharacterStream(String label, @Nullable Reader value, int length) throws SQLException {
        updateCharacterStream(findColumn(label), value, length);
    }

    @Override
    public final void updateObject(String label, @Nullable Object value, int scale) throws SQLException {
        updateObject(findColumn(label), value, scale);
    }

    @Override
    public final void updateObject(String label, @Nullable Object value) throws SQLException {
        updateObject(findColumn(label), value);
    }

    @Override
    public final @Nullable Object getObject(String label, @Nullable Map<String, Class<?>> types) throws SQLException {
        return getObject(findColumn(label), types);
    }

    @Override
    public final @Nullable Ref getRef(String label) throws SQLException {
        return getRef(findColumn(label));
    }

    @Override
    public final @Nullable Blob getBlob(String label) throws SQLException {
        return getBlob(findColumn(label));
    }

    @Override
    public final @Nullable Clob getClob(String label) throws SQLException {
        return getClob(findColumn(label));
    }

    @Override
    public final @Nullable Array getArray(String label) throws SQLException {
        return getArray(findColumn(label));
    }

    @Override
    public final @Nullable Date getDate(String label, @Nullable Calendar calendar) throws SQLException {
        return getDate(findColumn(label), calendar);
    }

    @Override
    public final @Nullable Time getTime(String label, @Nullable Calendar calendar) throws SQLException {
        return getTime(findColumn(label), calendar);
    }

    @Override
    public final @Nullable Timestamp getTimestamp(String label, @Nullable Calendar calendar) throws SQLException {
        return getTimestamp(findColumn(label), calendar);
    }

    @Override
    public final @Nullable URL getURL(String label) throws SQLException {
        return getURL(findColumn(label));
    }

    @Override
    public final void updateRef(String label, @Nullable Ref value) throws SQLException {
        updateRef(findColumn(label), value);
    }

    @Override
    public final void updateBlob(String label, @Nullable Blob value) throws SQLException {
        updateBlob(findColumn(label), value);
    }

    @Override
    public final void updateClob(String label, @Nullable Clob value) throws SQLException {
        updateClob(findColumn(label), value);
    }

    @Override
    public final void updateArray(String label, @Nullable Array value) throws SQLException {
        updateArray(findColumn(label), value);
    }

    @Override
    public final @Nullable RowId getRowId(String label) throws SQLException {
        return getRowId(findColumn(label));
    }

    @Override
    public final void updateRowId(String label, @Nullable RowId value) throws SQLException {
        updateRowId(findColumn(label), value);
    }

    @Override
    public final void updateNString(String label, @Nullable String value) throws SQLException {
        updateNString(findColumn(label), value);
    }

    @Override
    public final void updateNClob(String label, @Nullable NClob value) throws SQLException {
        updateNClob(findColumn(label), value);
    }

    @Override
    public final @Nullable NClob getNClob(String label) throws SQLException {
        return getNClob(findColumn(label));
    }

    @Override
    public final @Nullable SQLXML getSQLXML(String label) throws SQLException {
        return getSQLXML(findColumn(label));
    }

    @Override
    public final void updateSQLXML(String label, @Nullable SQLXML value) throws SQLException {
        updateSQLXML(findColumn(label), value);
    }

    @Override
    public final @Nullable String getNString(String label) throws SQLException {
        return getNString(findColumn(label));
    }

    @Override
    public final @Nullable Reader getNCharacterStream(String label) throws SQLException {
        return getNCharacterStream(findColumn(label));
    }

    @Override
    public final void updateNCharacterStream(String label, @Nullable Reader value, long length) throws SQLException {
        updateNCharacterStream(findColumn(label), value, length);
    }

    @Override
    public final void updateAsciiStream(String label, @Nullable InputStream value, long length) throws SQLException {
        updateAsciiStream(findColumn(label), value, length);
    }

    @Override
    public final void updateBinaryStream(String label, @Nullable InputStream value, long length) throws SQLException {
        updateBinaryStream(findColumn(label), value, length);
    }

    @Override
    public final void updateCharacterStream(String label, @Nullable Reader value, long length) throws SQLException {
        updateCharacterStream(findColumn(label), value, length);
    }

    @Override
    public final void updateBlob(String label, @Nullable InputStream value, long length) throws SQLException {
        updateBlob(findColumn(label), value, length);
    }

    @Override
    public final void updateClob(String label, @Nullable Reader value, long length) throws SQLException {
        updateClob(findColumn(label), value, length);
    }

    @Override
    public final void updateNClob(String label, @Nullable Reader value, long length) throws SQLException {
        updateNClob(findColumn(label), value, length);
    }

    @Override
    public final void updateNCharacterStream(String label, @Nullable Reader value) throws SQLException {
        updateNCharacterStream(findColumn(label), value);
    }

    @Override
    public final void updateAsciiStream(String label, @Nullable InputStream value) throws SQLException {
        updateAsciiStream(findColumn(label), value);
    }

    @Override
    public final void updateBinaryStream(String label, @Nullable InputStream value) throws SQLException {
        updateBinaryStream(findColumn(label), value);
    }

    @Override
    public final void updateCharacterStream(String label, @Nullable Reader value) throws SQLException {
        updateCharacterStream(findColumn(label), value);
    }

    @Override
    public final void updateBlob(String label, @Nullable InputStream value) throws SQLException {
        updateBlob(findColumn(label), value);
    }

    @Override
    public final void updateClob(String label, @Nullable Reader value) throws SQLException {
        updateClob(findColumn(label), value);
    }

    @Override
    public final void updateNClob(String label, @Nullable Reader value) throws SQLException {
        updateNClob(findColumn(label), value);
    }

    @Override
    public final <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
        return getObject(findColumn(label), type);
    }

    @Override
    public final void updateObject(String label, @Nullable Object value, SQLType type, int scale) throws SQLException {
        updateObject(findColumn(label), value, type, scale);
    }

    @Override
    public final void updateObject(String label, @Nullable Object value, SQLType type) throws SQLException {
        updateObject(findColumn(label), value, type);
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
