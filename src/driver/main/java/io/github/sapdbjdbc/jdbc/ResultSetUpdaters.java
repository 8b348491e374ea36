package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.StreamValue;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/** The methods of a result set that give a column a new value. They only collect it. */
abstract class ResultSetUpdaters extends ResultSetByLabel {

    /** Takes the column's new value, once the result set is known to be open, updatable and on a row. */
    abstract Argument change(int column) throws SQLException;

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
}
