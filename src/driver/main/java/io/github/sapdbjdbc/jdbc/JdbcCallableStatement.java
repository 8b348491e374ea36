package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.Parameter;
import io.github.sapdbjdbc.value.ArgumentConversion;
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
import java.sql.ResultSet;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call of a procedure or function, or a SELECT INTO. Its getters convert as those of a result set do. */
public final class JdbcCallableStatement extends JdbcPreparedStatement
        implements CallableStatement, SapDbPreparedStatement {

    private final CallOutputs outputs;

    JdbcCallableStatement(JdbcConnection connection, String sql, ResultKind kind) throws SQLException {
        super(connection, sql, kind, KeyRequest.NONE, false);
        outputs = new CallOutputs(prepared());
    }

    @Override
    void reset() throws SQLException {
        super.reset();
        outputs.reset();
    }

    @Override
    boolean take(Outcome outcome, SqlText sql, ResultPlan plan, Expecting expecting) throws SQLException {
        Rows values = outcome.outputs();
        outputs.take(values == null ? null : new JdbcResultSet(connection(), this, values, ResultKind.FORWARD));
        return super.take(outcome, sql, plan, expecting);
    }

    private ResultSet outputRow() throws SQLException {
        checkOpen();
        return outputs.row();
    }

    /** Takes the name that the procedure declares, or that of a marker such as {@code :name}. */
    private int indexOf(String name) throws SQLException {
        checkOpen();
        required(name, "the name of the parameter");
        List<String> formal = session().statements().parameters(prepared()).stream()
                .map(Parameter::name)
                .toList();
        for (List<String> names : List.of(formal, prepared().sql().parameterNames())) {
            String spelling = names.contains(name) ? name : Names.normalize(name);
            int index = name.isEmpty() ? -1 : names.indexOf(spelling);
            if (index >= 0 && index != names.lastIndexOf(spelling)) {
                throw Errors.of(
                        SqlState.INVALID_INDEX,
                        "several markers belong to the parameter " + name + "; use their indexes");
            }
            if (index >= 0) {
                return index + 1;
            }
        }
        throw Errors.of(SqlState.INVALID_INDEX, "the statement has no marker for a parameter named " + name);
    }

    @Override
    public void registerOutParameter(int index, int type) throws SQLException {
        checkOpen();
        outputs.register(index, type);
    }

    /** A value keeps the scale that the procedure declares. */
    @Override
    public void registerOutParameter(int index, int type, int scale) throws SQLException {
        registerOutParameter(index, type);
    }

    @Override
    public void registerOutParameter(int index, int type, @Nullable String typeName) throws SQLException {
        registerOutParameter(index, type);
    }

    @Override
    public void registerOutParameter(int index, SQLType type) throws SQLException {
        checkOpen();
        registerOutParameter(index, ArgumentConversion.code(type));
    }

    @Override
    public void registerOutParameter(int index, SQLType type, int scale) throws SQLException {
        registerOutParameter(index, type);
    }

    @Override
    public void registerOutParameter(int index, SQLType type, @Nullable String typeName) throws SQLException {
        registerOutParameter(index, type);
    }

    @Override
    public @Nullable Object getObject(int index) throws SQLException {
        checkOpen();
        return outputs.getObject(index);
    }

    @Override
    public @Nullable Object getObject(int index, @Nullable Map<String, Class<?>> types) throws SQLException {
        return getObject(index);
    }

    @Override
    public boolean wasNull() throws SQLException {
        return outputRow().wasNull();
    }

    @Override
    public @Nullable String getString(int index) throws SQLException {
        return outputRow().getString(outputs.column(index));
    }

    @Override
    public boolean getBoolean(int index) throws SQLException {
        return outputRow().getBoolean(outputs.column(index));
    }

    @Override
    public byte getByte(int index) throws SQLException {
        return outputRow().getByte(outputs.column(index));
    }

    @Override
    public short getShort(int index) throws SQLException {
        return outputRow().getShort(outputs.column(index));
    }

    @Override
    public int getInt(int index) throws SQLException {
        return outputRow().getInt(outputs.column(index));
    }

    @Override
    public long getLong(int index) throws SQLException {
        return outputRow().getLong(outputs.column(index));
    }

    @Override
    public float getFloat(int index) throws SQLException {
        return outputRow().getFloat(outputs.column(index));
    }

    @Override
    public double getDouble(int index) throws SQLException {
        return outputRow().getDouble(outputs.column(index));
    }

    @Override
    @Deprecated
    public @Nullable BigDecimal getBigDecimal(int index, int scale) throws SQLException {
        return outputRow().getBigDecimal(outputs.column(index), scale);
    }

    @Override
    public byte @Nullable [] getBytes(int index) throws SQLException {
        return outputRow().getBytes(outputs.column(index));
    }

    @Override
    public @Nullable Date getDate(int index) throws SQLException {
        return outputRow().getDate(outputs.column(index));
    }

    @Override
    public @Nullable Time getTime(int index) throws SQLException {
        return outputRow().getTime(outputs.column(index));
    }

    @Override
    public @Nullable Timestamp getTimestamp(int index) throws SQLException {
        return outputRow().getTimestamp(outputs.column(index));
    }

    @Override
    public @Nullable BigDecimal getBigDecimal(int index) throws SQLException {
        return outputRow().getBigDecimal(outputs.column(index));
    }

    @Override
    public @Nullable Ref getRef(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("REF values");
    }

    @Override
    public @Nullable Blob getBlob(int index) throws SQLException {
        return outputRow().getBlob(outputs.column(index));
    }

    @Override
    public @Nullable Clob getClob(int index) throws SQLException {
        return outputRow().getClob(outputs.column(index));
    }

    @Override
    public @Nullable Array getArray(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("arrays");
    }

    @Override
    public @Nullable Date getDate(int index, @Nullable Calendar calendar) throws SQLException {
        return outputRow().getDate(outputs.column(index), calendar);
    }

    @Override
    public @Nullable Time getTime(int index, @Nullable Calendar calendar) throws SQLException {
        return outputRow().getTime(outputs.column(index), calendar);
    }

    @Override
    public @Nullable Timestamp getTimestamp(int index, @Nullable Calendar calendar) throws SQLException {
        return outputRow().getTimestamp(outputs.column(index), calendar);
    }

    @Override
    public @Nullable URL getURL(int index) throws SQLException {
        return outputRow().getURL(outputs.column(index));
    }

    @Override
    public @Nullable RowId getRowId(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("ROWID values");
    }

    @Override
    public @Nullable NClob getNClob(int index) throws SQLException {
        return outputRow().getNClob(outputs.column(index));
    }

    @Override
    public @Nullable SQLXML getSQLXML(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("XML type");
    }

    @Override
    public @Nullable String getNString(int index) throws SQLException {
        return outputRow().getNString(outputs.column(index));
    }

    @Override
    public @Nullable Reader getNCharacterStream(int index) throws SQLException {
        return outputRow().getNCharacterStream(outputs.column(index));
    }

    @Override
    public @Nullable Reader getCharacterStream(int index) throws SQLException {
        return outputRow().getCharacterStream(outputs.column(index));
    }

    @Override
    public <T> @Nullable T getObject(int index, Class<T> type) throws SQLException {
        return outputRow().getObject(outputs.column(index), type);
    }

    @Override
    public void registerOutParameter(String name, int type) throws SQLException {
        registerOutParameter(indexOf(name), type);
    }

    @Override
    public void registerOutParameter(String name, int type, int scale) throws SQLException {
        registerOutParameter(indexOf(name), type, scale);
    }

    @Override
    public void registerOutParameter(String name, int type, @Nullable String typeName) throws SQLException {
        registerOutParameter(indexOf(name), type, typeName);
    }

    @Override
    public void setURL(String name, @Nullable URL value) throws SQLException {
        setURL(indexOf(name), value);
    }

    @Override
    public void setNull(String name, int type) throws SQLException {
        setNull(indexOf(name), type);
    }

    @Override
    public void setBoolean(String name, boolean value) throws SQLException {
        setBoolean(indexOf(name), value);
    }

    @Override
    public void setByte(String name, byte value) throws SQLException {
        setByte(indexOf(name), value);
    }

    @Override
    public void setShort(String name, short value) throws SQLException {
        setShort(indexOf(name), value);
    }

    @Override
    public void setInt(String name, int value) throws SQLException {
        setInt(indexOf(name), value);
    }

    @Override
    public void setLong(String name, long value) throws SQLException {
        setLong(indexOf(name), value);
    }

    @Override
    public void setFloat(String name, float value) throws SQLException {
        setFloat(indexOf(name), value);
    }

    @Override
    public void setDouble(String name, double value) throws SQLException {
        setDouble(indexOf(name), value);
    }

    @Override
    public void setBigDecimal(String name, @Nullable BigDecimal value) throws SQLException {
        setBigDecimal(indexOf(name), value);
    }

    @Override
    public void setString(String name, @Nullable String value) throws SQLException {
        setString(indexOf(name), value);
    }

    @Override
    public void setBytes(String name, byte @Nullable [] value) throws SQLException {
        setBytes(indexOf(name), value);
    }

    @Override
    public void setDate(String name, @Nullable Date value) throws SQLException {
        setDate(indexOf(name), value);
    }

    @Override
    public void setTime(String name, @Nullable Time value) throws SQLException {
        setTime(indexOf(name), value);
    }

    @Override
    public void setTimestamp(String name, @Nullable Timestamp value) throws SQLException {
        setTimestamp(indexOf(name), value);
    }

    @Override
    public void setAsciiStream(String name, @Nullable InputStream value, int length) throws SQLException {
        setAsciiStream(indexOf(name), value, length);
    }

    @Override
    public void setBinaryStream(String name, @Nullable InputStream value, int length) throws SQLException {
        setBinaryStream(indexOf(name), value, length);
    }

    @Override
    public void setObject(String name, @Nullable Object value, int type, int scale) throws SQLException {
        setObject(indexOf(name), value, type, scale);
    }

    @Override
    public void setObject(String name, @Nullable Object value, int type) throws SQLException {
        setObject(indexOf(name), value, type);
    }

    @Override
    public void setObject(String name, @Nullable Object value) throws SQLException {
        setObject(indexOf(name), value);
    }

    @Override
    public void setCharacterStream(String name, @Nullable Reader value, int length) throws SQLException {
        setCharacterStream(indexOf(name), value, length);
    }

    @Override
    public void setDate(String name, @Nullable Date value, @Nullable Calendar calendar) throws SQLException {
        setDate(indexOf(name), value, calendar);
    }

    @Override
    public void setTime(String name, @Nullable Time value, @Nullable Calendar calendar) throws SQLException {
        setTime(indexOf(name), value, calendar);
    }

    @Override
    public void setTimestamp(String name, @Nullable Timestamp value, @Nullable Calendar calendar) throws SQLException {
        setTimestamp(indexOf(name), value, calendar);
    }

    @Override
    public void setNull(String name, int type, @Nullable String typeName) throws SQLException {
        setNull(indexOf(name), type, typeName);
    }

    @Override
    public @Nullable String getString(String name) throws SQLException {
        return getString(indexOf(name));
    }

    @Override
    public boolean getBoolean(String name) throws SQLException {
        return getBoolean(indexOf(name));
    }

    @Override
    public byte getByte(String name) throws SQLException {
        return getByte(indexOf(name));
    }

    @Override
    public short getShort(String name) throws SQLException {
        return getShort(indexOf(name));
    }

    @Override
    public int getInt(String name) throws SQLException {
        return getInt(indexOf(name));
    }

    @Override
    public long getLong(String name) throws SQLException {
        return getLong(indexOf(name));
    }

    @Override
    public float getFloat(String name) throws SQLException {
        return getFloat(indexOf(name));
    }

    @Override
    public double getDouble(String name) throws SQLException {
        return getDouble(indexOf(name));
    }

    @Override
    public byte @Nullable [] getBytes(String name) throws SQLException {
        return getBytes(indexOf(name));
    }

    @Override
    public @Nullable Date getDate(String name) throws SQLException {
        return getDate(indexOf(name));
    }

    @Override
    public @Nullable Time getTime(String name) throws SQLException {
        return getTime(indexOf(name));
    }

    @Override
    public @Nullable Timestamp getTimestamp(String name) throws SQLException {
        return getTimestamp(indexOf(name));
    }

    @Override
    public @Nullable Object getObject(String name) throws SQLException {
        return getObject(indexOf(name));
    }

    @Override
    public @Nullable BigDecimal getBigDecimal(String name) throws SQLException {
        return getBigDecimal(indexOf(name));
    }

    @Override
    public @Nullable Object getObject(String name, @Nullable Map<String, Class<?>> types) throws SQLException {
        return getObject(indexOf(name), types);
    }

    @Override
    public @Nullable Ref getRef(String name) throws SQLException {
        return getRef(indexOf(name));
    }

    @Override
    public @Nullable Blob getBlob(String name) throws SQLException {
        return getBlob(indexOf(name));
    }

    @Override
    public @Nullable Clob getClob(String name) throws SQLException {
        return getClob(indexOf(name));
    }

    @Override
    public @Nullable Array getArray(String name) throws SQLException {
        return getArray(indexOf(name));
    }

    @Override
    public @Nullable Date getDate(String name, @Nullable Calendar calendar) throws SQLException {
        return getDate(indexOf(name), calendar);
    }

    @Override
    public @Nullable Time getTime(String name, @Nullable Calendar calendar) throws SQLException {
        return getTime(indexOf(name), calendar);
    }

    @Override
    public @Nullable Timestamp getTimestamp(String name, @Nullable Calendar calendar) throws SQLException {
        return getTimestamp(indexOf(name), calendar);
    }

    @Override
    public @Nullable URL getURL(String name) throws SQLException {
        return getURL(indexOf(name));
    }

    @Override
    public @Nullable RowId getRowId(String name) throws SQLException {
        return getRowId(indexOf(name));
    }

    @Override
    public void setRowId(String name, @Nullable RowId value) throws SQLException {
        setRowId(indexOf(name), value);
    }

    @Override
    public void setNString(String name, @Nullable String value) throws SQLException {
        setNString(indexOf(name), value);
    }

    @Override
    public void setNCharacterStream(String name, @Nullable Reader value, long length) throws SQLException {
        setNCharacterStream(indexOf(name), value, length);
    }

    @Override
    public void setNClob(String name, @Nullable NClob value) throws SQLException {
        setNClob(indexOf(name), value);
    }

    @Override
    public void setClob(String name, @Nullable Reader value, long length) throws SQLException {
        setClob(indexOf(name), value, length);
    }

    @Override
    public void setBlob(String name, @Nullable InputStream value, long length) throws SQLException {
        setBlob(indexOf(name), value, length);
    }

    @Override
    public void setNClob(String name, @Nullable Reader value, long length) throws SQLException {
        setNClob(indexOf(name), value, length);
    }

    @Override
    public @Nullable NClob getNClob(String name) throws SQLException {
        return getNClob(indexOf(name));
    }

    @Override
    public void setSQLXML(String name, @Nullable SQLXML value) throws SQLException {
        setSQLXML(indexOf(name), value);
    }

    @Override
    public @Nullable SQLXML getSQLXML(String name) throws SQLException {
        return getSQLXML(indexOf(name));
    }

    @Override
    public @Nullable String getNString(String name) throws SQLException {
        return getNString(indexOf(name));
    }

    @Override
    public @Nullable Reader getNCharacterStream(String name) throws SQLException {
        return getNCharacterStream(indexOf(name));
    }

    @Override
    public @Nullable Reader getCharacterStream(String name) throws SQLException {
        return getCharacterStream(indexOf(name));
    }

    @Override
    public void setBlob(String name, @Nullable Blob value) throws SQLException {
        setBlob(indexOf(name), value);
    }

    @Override
    public void setClob(String name, @Nullable Clob value) throws SQLException {
        setClob(indexOf(name), value);
    }

    @Override
    public void setAsciiStream(String name, @Nullable InputStream value, long length) throws SQLException {
        setAsciiStream(indexOf(name), value, length);
    }

    @Override
    public void setBinaryStream(String name, @Nullable InputStream value, long length) throws SQLException {
        setBinaryStream(indexOf(name), value, length);
    }

    @Override
    public void setCharacterStream(String name, @Nullable Reader value, long length) throws SQLException {
        setCharacterStream(indexOf(name), value, length);
    }

    @Override
    public void setAsciiStream(String name, @Nullable InputStream value) throws SQLException {
        setAsciiStream(indexOf(name), value);
    }

    @Override
    public void setBinaryStream(String name, @Nullable InputStream value) throws SQLException {
        setBinaryStream(indexOf(name), value);
    }

    @Override
    public void setCharacterStream(String name, @Nullable Reader value) throws SQLException {
        setCharacterStream(indexOf(name), value);
    }

    @Override
    public void setNCharacterStream(String name, @Nullable Reader value) throws SQLException {
        setNCharacterStream(indexOf(name), value);
    }

    @Override
    public void setClob(String name, @Nullable Reader value) throws SQLException {
        setClob(indexOf(name), value);
    }

    @Override
    public void setBlob(String name, @Nullable InputStream value) throws SQLException {
        setBlob(indexOf(name), value);
    }

    @Override
    public void setNClob(String name, @Nullable Reader value) throws SQLException {
        setNClob(indexOf(name), value);
    }

    @Override
    public <T> @Nullable T getObject(String name, Class<T> type) throws SQLException {
        return getObject(indexOf(name), type);
    }

    @Override
    public void setObject(String name, @Nullable Object value, SQLType type, int scale) throws SQLException {
        setObject(indexOf(name), value, type, scale);
    }

    @Override
    public void setObject(String name, @Nullable Object value, SQLType type) throws SQLException {
        setObject(indexOf(name), value, type);
    }

    @Override
    public void registerOutParameter(String name, SQLType type) throws SQLException {
        registerOutParameter(indexOf(name), type);
    }

    @Override
    public void registerOutParameter(String name, SQLType type, int scale) throws SQLException {
        registerOutParameter(indexOf(name), type, scale);
    }

    @Override
    public void registerOutParameter(String name, SQLType type, @Nullable String typeName) throws SQLException {
        registerOutParameter(indexOf(name), type, typeName);
    }
}
