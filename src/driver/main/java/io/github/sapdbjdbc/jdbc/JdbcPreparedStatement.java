package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.checkIndex;
import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.jdbc.keyset.KeyedTable;
import io.github.sapdbjdbc.jdbc.metadata.JdbcParameterMetaData;
import io.github.sapdbjdbc.jdbc.metadata.JdbcResultSetMetaData;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.PreparedQuery;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.ArgumentRows;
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
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Executes one parsed statement, singly or as a batch. The setters only collect values. */
public class JdbcPreparedStatement extends JdbcStatement implements PreparedStatement, SapDbPreparedStatement {
    /** A stream up to this long is copied when its row joins a batch, and can then travel with other rows. */
    private static final int BATCH_READ_AHEAD = 32 * 1024;

    private final PreparedQuery prepared;

    private final ResultPlan plan;
    private final Argument[] arguments;
    private final KeyRequest keyRequest;
    /** Whoever takes it out releases it, so that a close from another thread leaves a running batch alone. */
    private final AtomicReference<@Nullable ArgumentRows> batch = new AtomicReference<>();

    /** Those of the last execution's result. A procedure's cursor has no description before that. */
    private @Nullable Columns returned;

    JdbcPreparedStatement(
            JdbcConnection connection, String sql, ResultKind kind, KeyRequest keyRequest, boolean internal)
            throws SQLException {
        super(connection, kind, true);
        this.keyRequest = keyRequest;
        plan = connection.planner().prepare(context(), kind, required(sql, "the statement"), internal);
        prepared = Objects.requireNonNull(plan.prepared());
        requestKeys(keyRequest, prepared.sql());
        arguments = Argument.array(prepared.parameterCount());
    }

    final PreparedQuery prepared() {
        return prepared;
    }

    private Argument argument(int index) throws SQLException {
        checkOpen();
        return arguments[checkIndex(index, arguments.length, "parameter")];
    }

    @Override
    final SqlText translate(@Nullable String sql) throws SQLException {
        checkOpen();
        throw Errors.of(SqlState.CALL_OUT_OF_ORDER, "a prepared statement takes no other SQL text; use a Statement");
    }

    @Override
    final @Nullable String schema() {
        return prepared.schema();
    }

    private boolean run(Expecting expecting) throws SQLException {
        begin(prepared.sql(), expecting);
        Outcome outcome = session().statements().execute(prepared, arguments, cursorOptions());
        Cursor cursor = outcome.cursor();
        returned = cursor == null ? null : cursor.columns();
        return take(outcome, prepared.sql(), plan, expecting);
    }

    @Override
    public final boolean execute() throws SQLException {
        return run(Expecting.EITHER);
    }

    @Override
    public final ResultSet executeQuery() throws SQLException {
        run(Expecting.ROWS);
        return currentResult();
    }

    @Override
    public final int executeUpdate() throws SQLException {
        return narrow(executeLargeUpdate());
    }

    @Override
    public final long executeLargeUpdate() throws SQLException {
        run(Expecting.COUNT);
        return currentCount();
    }

    @Override
    public final void clearParameters() throws SQLException {
        checkOpen();
        for (Argument argument : arguments) {
            argument.clear();
        }
    }

    @Override
    public void addBatch() throws SQLException {
        checkOpen();
        prepared.checkAllSet(arguments);
        for (Argument argument : arguments) {
            session().statements().readAhead(argument, BATCH_READ_AHEAD);
        }
        ArgumentRows sets = batch.get();
        if (sets == null) {
            sets = new ArgumentRows();
            batch.set(sets);
        }
        sets.add(arguments);
    }

    @Override
    public final void clearBatch() throws SQLException {
        checkOpen();
        release(batch.getAndSet(null));
    }

    @Override
    final int[] runBatch() throws SQLException {
        ArgumentRows sets = batch.getAndSet(null);
        try {
            connection().namedResults().align(prepared.sql());
            return sets == null
                    ? new int[0]
                    : session()
                            .statements()
                            .executeBatch(prepared, sets, keyRequest.wanted() ? collectKeys(prepared.sql()) : null);
        } finally {
            release(sets);
        }
    }

    @Override
    public final ResultSet executeQueryBatch() throws SQLException {
        ArgumentRows sets = batch.getAndSet(null);
        try {
            begin(prepared.sql(), Expecting.ROWS);
            if (sets == null || !prepared.sql().verb().isQuery()) {
                throw Errors.of(
                        SqlState.CALL_OUT_OF_ORDER, "a query batch needs a query, and at least one call of addBatch");
            }
            if (plan.table() != null) {
                throw Errors.unsupported("a query batch cannot give an updatable result");
            }
            Rows rows = session().statements().executeQueryBatch(prepared, sets, cursorOptions());
            if (rows instanceof Cursor cursor) {
                take(new Outcome(cursor, -1, null, null), prepared.sql(), plan, Expecting.ROWS);
            } else {
                takeResult(plan.openCopy(this, rows));
            }
            return currentResult();
        } finally {
            release(sets);
        }
    }

    private static void release(@Nullable ArgumentRows sets) {
        if (sets != null) {
            sets.release();
        }
    }

    @Override
    public final @Nullable ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        Columns described = session().statements().columns(prepared);
        Columns columns = described != null ? described : returned;
        KeyedTable table = plan.table();
        return columns == null
                ? null
                : new JdbcResultSetMetaData(table == null ? columns : table.withoutKey(columns), plan.source());
    }

    @Override
    public final ParameterMetaData getParameterMetaData() throws SQLException {
        checkOpen();
        return new JdbcParameterMetaData(
                session().statements().parameters(prepared), session().format().floatAsDecimal());
    }

    @Override
    public final void close() {
        if (!wasClosed()) {
            super.close();
            release(batch.getAndSet(null));
            session().statements().close(prepared);
        }
    }

    /** Parameter values are left out, as they may be secret. */
    @Override
    public final String toString() {
        return prepared.sql().toString();
    }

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
