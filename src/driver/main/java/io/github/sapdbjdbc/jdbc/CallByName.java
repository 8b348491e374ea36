package io.github.sapdbjdbc.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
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
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The methods of a callable statement that take a parameter's name, each passed on to its twin that takes an index. */
abstract class CallByName extends JdbcPreparedStatement implements CallableStatement {
    CallByName(JdbcConnection connection, String sql, ResultKind kind) throws SQLException {
        super(connection, sql, kind, KeyRequest.NONE, false);
    }

    /** From 1, once the statement is known to be open. */
    abstract int indexOf(String name) throws SQLException;

    @Override
    public final void registerOutParameter(String name, int type) throws SQLException {
        registerOutParameter(indexOf(name), type);
    }

    @Override
    public final void registerOutParameter(String name, int type, int scale) throws SQLException {
        registerOutParameter(indexOf(name), type, scale);
    }

    @Override
    public final void registerOutParameter(String name, int type, @Nullable String typeName) throws SQLException {
        registerOutParameter(indexOf(name), type, typeName);
    }

    @Override
    public final void setURL(String name, @Nullable URL value) throws SQLException {
        setURL(indexOf(name), value);
    }

    @Override
    public final void setNull(String name, int type) throws SQLException {
        setNull(indexOf(name), type);
    }

    @Override
    public final void setBoolean(String name, boolean value) throws SQLException {
        setBoolean(indexOf(name), value);
    }

    @Override
    public final void setByte(String name, byte value) throws SQLException {
        setByte(indexOf(name), value);
    }

    @Override
    public final void setShort(String name, short value) throws SQLException {
        setShort(indexOf(name), value);
    }

    @Override
    public final void setInt(String name, int value) throws SQLException {
        setInt(indexOf(name), value);
    }

    @Override
    public final void setLong(String name, long value) throws SQLException {
        setLong(indexOf(name), value);
    }

    @Override
    public final void setFloat(String name, float value) throws SQLException {
        setFloat(indexOf(name), value);
    }

    @Override
    public final void setDouble(String name, double value) throws SQLException {
        setDouble(indexOf(name), value);
    }

    @Override
    public final void setBigDecimal(String name, @Nullable BigDecimal value) throws SQLException {
        setBigDecimal(indexOf(name), value);
    }

    @Override
    public final void setString(String name, @Nullable String value) throws SQLException {
        setString(indexOf(name), value);
    }

    @Override
    public final void setBytes(String name, byte @Nullable [] value) throws SQLException {
        setBytes(indexOf(name), value);
    }

    @Override
    public final void setDate(String name, @Nullable Date value) throws SQLException {
        setDate(indexOf(name), value);
    }

    @Override
    public final void setTime(String name, @Nullable Time value) throws SQLException {
        setTime(indexOf(name), value);
    }

    @Override
    public final void setTimestamp(String name, @Nullable Timestamp value) throws SQLException {
        setTimestamp(indexOf(name), value);
    }

    @Override
    public final void setAsciiStream(String name, @Nullable InputStream value, int length) throws SQLException {
        setAsciiStream(indexOf(name), value, length);
    }

    @Override
    public final void setBinaryStream(String name, @Nullable InputStream value, int length) throws SQLException {
        setBinaryStream(indexOf(name), value, length);
    }

    @Override
    public final void setObject(String name, @Nullable Object value, int type, int scale) throws SQLException {
        setObject(indexOf(name), value, type, scale);
    }

    @Override
    public final void setObject(String name, @Nullable Object value, int type) throws SQLException {
        setObject(indexOf(name), value, type);
    }

    @Override
    public final void setObject(String name, @Nullable Object value) throws SQLException {
        setObject(indexOf(name), value);
    }

    @Override
    public final void setCharacterStream(String name, @Nullable Reader value, int length) throws SQLException {
        setCharacterStream(indexOf(name), value, length);
    }

    @Override
    public final void setDate(String name, @Nullable Date value, @Nullable Calendar calendar) throws SQLException {
        setDate(indexOf(name), value, calendar);
    }

    @Override
    public final void setTime(String name, @Nullable Time value, @Nullable Calendar calendar) throws SQLException {
        setTime(indexOf(name), value, calendar);
    }

    @Override
    public final void setTimestamp(String name, @Nullable Timestamp value, @Nullable Calendar calendar)
            throws SQLException {
        setTimestamp(indexOf(name), value, calendar);
    }

    @Override
    public final void setNull(String name, int type, @Nullable String typeName) throws SQLException {
        setNull(indexOf(name), type, typeName);
    }

    @Override
    public final @Nullable String getString(String name) throws SQLException {
        return getString(indexOf(name));
    }

    @Override
    public final boolean getBoolean(String name) throws SQLException {
        return getBoolean(indexOf(name));
    }

    @Override
    public final byte getByte(String name) throws SQLException {
        return getByte(indexOf(name));
    }

    @Override
    public final short getShort(String name) throws SQLException {
        return getShort(indexOf(name));
    }

    @Override
    public final int getInt(String name) throws SQLException {
        return getInt(indexOf(name));
    }

    @Override
    public final long getLong(String name) throws SQLException {
        return getLong(indexOf(name));
    }

    @Override
    public final float getFloat(String name) throws SQLException {
        return getFloat(indexOf(name));
    }

    @Override
    public final double getDouble(String name) throws SQLException {
        return getDouble(indexOf(name));
    }

    @Override
    public final byte @Nullable [] getBytes(String name) throws SQLException {
        return getBytes(indexOf(name));
    }

    @Override
    public final @Nullable Date getDate(String name) throws SQLException {
        return getDate(indexOf(name));
    }

    @Override
    public final @Nullable Time getTime(String name) throws SQLException {
        return getTime(indexOf(name));
    }

    @Override
    public final @Nullable Timestamp getTimestamp(String name) throws SQLException {
        return getTimestamp(indexOf(name));
    }

    @Override
    public final @Nullable Object getObject(String name) throws SQLException {
        return getObject(indexOf(name));
    }

    @Override
    public final @Nullable BigDecimal getBigDecimal(String name) throws SQLException {
        return getBigDecimal(indexOf(name));
    }

    @Override
    public final @Nullable Object getObject(String name, @Nullable Map<String, Class<?>> types) throws SQLException {
        return getObject(indexOf(name), types);
    }

    @Override
    public final @Nullable Ref getRef(String name) throws SQLException {
        return getRef(indexOf(name));
    }

    @Override
    public final @Nullable Blob getBlob(String name) throws SQLException {
        return getBlob(indexOf(name));
    }

    @Override
    public final @Nullable Clob getClob(String name) throws SQLException {
        return getClob(indexOf(name));
    }

    @Override
    public final @Nullable Array getArray(String name) throws SQLException {
        return getArray(indexOf(name));
    }

    @Override
    public final @Nullable Date getDate(String name, @Nullable Calendar calendar) throws SQLException {
        return getDate(indexOf(name), calendar);
    }

    @Override
    public final @Nullable Time getTime(String name, @Nullable Calendar calendar) throws SQLException {
        return getTime(indexOf(name), calendar);
    }

    @Override
    public final @Nullable Timestamp getTimestamp(String name, @Nullable Calendar calendar) throws SQLException {
        return getTimestamp(indexOf(name), calendar);
    }

    @Override
    public final @Nullable URL getURL(String name) throws SQLException {
        return getURL(indexOf(name));
    }

    @Override
    public final @Nullable RowId getRowId(String name) throws SQLException {
        return getRowId(indexOf(name));
    }

    @Override
    public final void setRowId(String name, @Nullable RowId value) throws SQLException {
        setRowId(indexOf(name), value);
    }

    @Override
    public final void setNString(String name, @Nullable String value) throws SQLException {
        setNString(indexOf(name), value);
    }

    @Override
    public final void setNCharacterStream(String name, @Nullable Reader value, long length) throws SQLException {
        setNCharacterStream(indexOf(name), value, length);
    }

    @Override
    public final void setNClob(String name, @Nullable NClob value) throws SQLException {
        setNClob(indexOf(name), value);
    }

    @Override
    public final void setClob(String name, @Nullable Reader value, long length) throws SQLException {
        setClob(indexOf(name), value, length);
    }

    @Override
    public final void setBlob(String name, @Nullable InputStream value, long length) throws SQLException {
        setBlob(indexOf(name), value, length);
    }

    @Override
    public final void setNClob(String name, @Nullable Reader value, long length) throws SQLException {
        setNClob(indexOf(name), value, length);
    }

    @Override
    public final @Nullable NClob getNClob(String name) throws SQLException {
        return getNClob(indexOf(name));
    }

    @Override
    public final void setSQLXML(String name, @Nullable SQLXML value) throws SQLException {
        setSQLXML(indexOf(name), value);
    }

    @Override
    public final @Nullable SQLXML getSQLXML(String name) throws SQLException {
        return getSQLXML(indexOf(name));
    }

    @Override
    public final @Nullable String getNString(String name) throws SQLException {
        return getNString(indexOf(name));
    }

    @Override
    public final @Nullable Reader getNCharacterStream(String name) throws SQLException {
        return getNCharacterStream(indexOf(name));
    }

    @Override
    public final @Nullable Reader getCharacterStream(String name) throws SQLException {
        return getCharacterStream(indexOf(name));
    }

    @Override
    public final void setBlob(String name, @Nullable Blob value) throws SQLException {
        setBlob(indexOf(name), value);
    }

    @Override
    public final void setClob(String name, @Nullable Clob value) throws SQLException {
        setClob(indexOf(name), value);
    }

    @Override
    public final void setAsciiStream(String name, @Nullable InputStream value, long length) throws SQLException {
        setAsciiStream(indexOf(name), value, length);
    }

    @Override
    public final void setBinaryStream(String name, @Nullable InputStream value, long length) throws SQLException {
        setBinaryStream(indexOf(name), value, length);
    }

    @Override
    public final void setCharacterStream(String name, @Nullable Reader value, long length) throws SQLException {
        setCharacterStream(indexOf(name), value, length);
    }

    @Override
    public final void setAsciiStream(String name, @Nullable InputStream value) throws SQLException {
        setAsciiStream(indexOf(name), value);
    }

    @Override
    public final void setBinaryStream(String name, @Nullable InputStream value) throws SQLException {
        setBinaryStream(indexOf(name), value);
    }

    @Override
    public final void setCharacterStream(String name, @Nullable Reader value) throws SQLException {
        setCharacterStream(indexOf(name), value);
    }

    @Override
    public final void setNCharacterStream(String name, @Nullable Reader value) throws SQLException {
        setNCharacterStream(indexOf(name), value);
    }

    @Override
    public final void setClob(String name, @Nullable Reader value) throws SQLException {
        setClob(indexOf(name), value);
    }

    @Override
    public final void setBlob(String name, @Nullable InputStream value) throws SQLException {
        setBlob(indexOf(name), value);
    }

    @Override
    public final void setNClob(String name, @Nullable Reader value) throws SQLException {
        setNClob(indexOf(name), value);
    }

    @Override
    public final <T> @Nullable T getObject(String name, Class<T> type) throws SQLException {
        return getObject(indexOf(name), type);
    }

    @Override
    public final void setObject(String name, @Nullable Object value, SQLType type, int scale) throws SQLException {
        setObject(indexOf(name), value, type, scale);
    }

    @Override
    public final void setObject(String name, @Nullable Object value, SQLType type) throws SQLException {
        setObject(indexOf(name), value, type);
    }

    @Override
    public final void registerOutParameter(String name, SQLType type) throws SQLException {
        registerOutParameter(indexOf(name), type);
    }

    @Override
    public final void registerOutParameter(String name, SQLType type, int scale) throws SQLException {
        registerOutParameter(indexOf(name), type, scale);
    }

    @Override
    public final void registerOutParameter(String name, SQLType type, @Nullable String typeName) throws SQLException {
        registerOutParameter(indexOf(name), type, typeName);
    }
}
