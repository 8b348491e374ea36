package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Columns;
import io.github.sapdbjdbc.session.Rows;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.SqlDates;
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
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The getters of a result set. Each finds its column's codec, which decodes the slot in place. */
abstract class ResultSetGetters extends ResultSetUpdaters {
    private final int maxFieldSize;

    private Codec[] codecs;
    private Row row;
    private boolean wasNull;

    ResultSetGetters(Rows rows, int maxFieldSize) {
        this.codecs = rows.codecs();
        this.row = rows.row();
        this.maxFieldSize = maxFieldSize;
    }

    abstract void checkOpen() throws SQLException;

    /** Includes {@link #checkOpen()}. */
    abstract void checkReadable(int column) throws SQLException;

    abstract Columns columns();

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
    String subject(int column) {
        return "column " + column + " (" + columns().name(column - 1) + ")";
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
}
