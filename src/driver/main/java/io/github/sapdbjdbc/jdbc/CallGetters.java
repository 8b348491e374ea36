package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The getters of a callable statement, which convert as those of a result set do. */
abstract class CallGetters extends CallByName {
    CallGetters(JdbcConnection connection, String sql, ResultKind kind) throws SQLException {
        super(connection, sql, kind);
    }

    /** A result that stands on the one row of output values. */
    abstract ResultSet outputs() throws SQLException;

    /** The place of a parameter among the outputs. */
    abstract int column(int index) throws SQLException;

    @Override
    public final @Nullable String getString(int index) throws SQLException {
        return outputs().getString(column(index));
    }

    @Override
    public final boolean getBoolean(int index) throws SQLException {
        return outputs().getBoolean(column(index));
    }

    @Override
    public final byte getByte(int index) throws SQLException {
        return outputs().getByte(column(index));
    }

    @Override
    public final short getShort(int index) throws SQLException {
        return outputs().getShort(column(index));
    }

    @Override
    public final int getInt(int index) throws SQLException {
        return outputs().getInt(column(index));
    }

    @Override
    public final long getLong(int index) throws SQLException {
        return outputs().getLong(column(index));
    }

    @Override
    public final float getFloat(int index) throws SQLException {
        return outputs().getFloat(column(index));
    }

    @Override
    public final double getDouble(int index) throws SQLException {
        return outputs().getDouble(column(index));
    }

    @Override
    @Deprecated
    public final @Nullable BigDecimal getBigDecimal(int index, int scale) throws SQLException {
        return outputs().getBigDecimal(column(index), scale);
    }

    @Override
    public final byte @Nullable [] getBytes(int index) throws SQLException {
        return outputs().getBytes(column(index));
    }

    @Override
    public final @Nullable Date getDate(int index) throws SQLException {
        return outputs().getDate(column(index));
    }

    @Override
    public final @Nullable Time getTime(int index) throws SQLException {
        return outputs().getTime(column(index));
    }

    @Override
    public final @Nullable Timestamp getTimestamp(int index) throws SQLException {
        return outputs().getTimestamp(column(index));
    }

    @Override
    public final @Nullable BigDecimal getBigDecimal(int index) throws SQLException {
        return outputs().getBigDecimal(column(index));
    }

    @Override
    public final @Nullable Ref getRef(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("REF values");
    }

    @Override
    public final @Nullable Blob getBlob(int index) throws SQLException {
        return outputs().getBlob(column(index));
    }

    @Override
    public final @Nullable Clob getClob(int index) throws SQLException {
        return outputs().getClob(column(index));
    }

    @Override
    public final @Nullable Array getArray(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("arrays");
    }

    @Override
    public final @Nullable Date getDate(int index, @Nullable Calendar calendar) throws SQLException {
        return outputs().getDate(column(index), calendar);
    }

    @Override
    public final @Nullable Time getTime(int index, @Nullable Calendar calendar) throws SQLException {
        return outputs().getTime(column(index), calendar);
    }

    @Override
    public final @Nullable Timestamp getTimestamp(int index, @Nullable Calendar calendar) throws SQLException {
        return outputs().getTimestamp(column(index), calendar);
    }

    @Override
    public final @Nullable URL getURL(int index) throws SQLException {
        return outputs().getURL(column(index));
    }

    @Override
    public final @Nullable RowId getRowId(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("ROWID values");
    }

    @Override
    public final @Nullable NClob getNClob(int index) throws SQLException {
        return outputs().getNClob(column(index));
    }

    @Override
    public final @Nullable SQLXML getSQLXML(int index) throws SQLException {
        checkOpen();
        throw Errors.noSuchThing("XML type");
    }

    @Override
    public final @Nullable String getNString(int index) throws SQLException {
        return outputs().getNString(column(index));
    }

    @Override
    public final @Nullable Reader getNCharacterStream(int index) throws SQLException {
        return outputs().getNCharacterStream(column(index));
    }

    @Override
    public final @Nullable Reader getCharacterStream(int index) throws SQLException {
        return outputs().getCharacterStream(column(index));
    }

    @Override
    public final <T> @Nullable T getObject(int index, Class<T> type) throws SQLException {
        return outputs().getObject(column(index), type);
    }
}
