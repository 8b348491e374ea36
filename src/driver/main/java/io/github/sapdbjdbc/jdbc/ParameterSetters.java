package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.StreamValue;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The setters of a prepared statement. They only collect values; the marker's type decides how each is sent. */
abstract class ParameterSetters extends JdbcStatement implements PreparedStatement {

    ParameterSetters(JdbcConnection connection, ResultKind kind) {
        super(connection, kind);
    }

    /** Takes the parameter's value, once the statement is known to be open and the index to be valid. */
    abstract Argument argument(int index) throws SQLException;

    @Override
    public final void setNull(int index, int type) throws SQLException {
        argument(index).setNull();
    }

    @Override
    public final void setBoolean(int index, boolean value) throws SQLException {
        argument(index).setBoolean(value);
    }

    @Override
    public final void setByte(int index, byte value) throws SQLException {
        argument(index).setLong(value);
    }

    @Override
    public final void setShort(int index, short value) throws SQLException {
        argument(index).setLong(value);
    }

    @Override
    public final void setInt(int index, int value) throws SQLException {
        argument(index).setLong(value);
    }

    @Override
    public final void setLong(int index, long value) throws SQLException {
        argument(index).setLong(value);
    }

    @Override
    public final void setFloat(int index, float value) throws SQLException {
        argument(index).setFloat(value);
    }

    @Override
    public final void setDouble(int index, double value) throws SQLException {
        argument(index).setDouble(value);
    }

    @Override
    public final void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
        argument(index).setBigDecimal(value);
    }

    @Override
    public final void setString(int index, @Nullable String value) throws SQLException {
        argument(index).setString(value);
    }

    @Override
    public final void setBytes(int index, byte @Nullable [] value) throws SQLException {
        argument(index).setBytes(value);
    }

    @Override
    public final void setDate(int index, @Nullable Date value) throws SQLException {
        argument(index).setDate(value, null);
    }

    @Override
    public final void setTime(int index, @Nullable Time value) throws SQLException {
        argument(index).setTime(value, null);
    }

    @Override
    public final void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
        argument(index).setTimestamp(value, null);
    }

    @Override
    public final void setAsciiStream(int index, @Nullable InputStream value, int length) throws SQLException {
        argument(index).setAsciiStream(value, StreamValue.stated(length));
    }

    @Deprecated
    @Override
    public final void setUnicodeStream(int index, @Nullable InputStream value, int length) throws SQLException {
        argument(index).setUcs2Stream(value, StreamValue.stated(length));
    }

    @Override
    public final void setBinaryStream(int index, @Nullable InputStream value, int length) throws SQLException {
        argument(index).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void setObject(int index, @Nullable Object value, int type) throws SQLException {
        ArgumentConversion.set(argument(index), value, type, -1);
    }

    @Override
    public final void setObject(int index, @Nullable Object value) throws SQLException {
        ArgumentConversion.set(argument(index), value);
    }

    @Override
    public final void setCharacterStream(int index, @Nullable Reader value, int length) throws SQLException {
        argument(index).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void setRef(int index, @Nullable Ref value) throws SQLException {
        argument(index);
        throw Errors.noSuchThing("REF values");
    }

    @Override
    public final void setBlob(int index, @Nullable Blob value) throws SQLException {
        ArgumentConversion.set(argument(index), value);
    }

    @Override
    public final void setClob(int index, @Nullable Clob value) throws SQLException {
        ArgumentConversion.set(argument(index), value);
    }

    @Override
    public final void setArray(int index, @Nullable Array value) throws SQLException {
        argument(index);
        throw Errors.noSuchThing("arrays");
    }

    @Override
    public final void setDate(int index, @Nullable Date value, @Nullable Calendar calendar) throws SQLException {
        argument(index).setDate(value, calendar);
    }

    @Override
    public final void setTime(int index, @Nullable Time value, @Nullable Calendar calendar) throws SQLException {
        argument(index).setTime(value, calendar);
    }

    @Override
    public final void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
            throws SQLException {
        argument(index).setTimestamp(value, calendar);
    }

    @Override
    public final void setNull(int index, int type, @Nullable String typeName) throws SQLException {
        argument(index).setNull();
    }

    @Override
    public final void setURL(int index, @Nullable URL value) throws SQLException {
        ArgumentConversion.set(argument(index), value);
    }

    @Override
    public final void setRowId(int index, @Nullable RowId value) throws SQLException {
        argument(index);
        throw Errors.noSuchThing("ROWID values");
    }

    @Override
    public final void setNString(int index, @Nullable String value) throws SQLException {
        argument(index).setString(value);
    }

    @Override
    public final void setNCharacterStream(int index, @Nullable Reader value, long length) throws SQLException {
        argument(index).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void setNClob(int index, @Nullable NClob value) throws SQLException {
        ArgumentConversion.set(argument(index), value);
    }

    @Override
    public final void setClob(int index, @Nullable Reader value, long length) throws SQLException {
        argument(index).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
        argument(index).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void setNClob(int index, @Nullable Reader value, long length) throws SQLException {
        argument(index).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void setSQLXML(int index, @Nullable SQLXML value) throws SQLException {
        argument(index);
        throw Errors.noSuchThing("XML type");
    }

    @Override
    public final void setObject(int index, @Nullable Object value, int type, int scale) throws SQLException {
        ArgumentConversion.set(argument(index), value, type, scale);
    }

    @Override
    public final void setAsciiStream(int index, @Nullable InputStream value, long length) throws SQLException {
        argument(index).setAsciiStream(value, StreamValue.stated(length));
    }

    @Override
    public final void setBinaryStream(int index, @Nullable InputStream value, long length) throws SQLException {
        argument(index).setStream(value, StreamValue.stated(length));
    }

    @Override
    public final void setCharacterStream(int index, @Nullable Reader value, long length) throws SQLException {
        argument(index).setReader(value, StreamValue.stated(length));
    }

    @Override
    public final void setAsciiStream(int index, @Nullable InputStream value) throws SQLException {
        argument(index).setAsciiStream(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
        argument(index).setStream(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void setCharacterStream(int index, @Nullable Reader value) throws SQLException {
        argument(index).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void setNCharacterStream(int index, @Nullable Reader value) throws SQLException {
        argument(index).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void setClob(int index, @Nullable Reader value) throws SQLException {
        argument(index).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void setBlob(int index, @Nullable InputStream value) throws SQLException {
        argument(index).setStream(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void setNClob(int index, @Nullable Reader value) throws SQLException {
        argument(index).setReader(value, StreamValue.UNKNOWN_LENGTH);
    }

    @Override
    public final void setObject(int index, @Nullable Object value, SQLType type, int scale) throws SQLException {
        ArgumentConversion.set(argument(index), value, ArgumentConversion.code(type), scale);
    }

    @Override
    public final void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
        ArgumentConversion.set(argument(index), value, ArgumentConversion.code(type), -1);
    }
}
