package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Batch;
import io.github.sapdbjdbc.session.Columns;
import io.github.sapdbjdbc.session.Cursor;
import io.github.sapdbjdbc.session.Outcome;
import io.github.sapdbjdbc.session.PreparedQuery;
import io.github.sapdbjdbc.session.QueryBatch;
import io.github.sapdbjdbc.session.Rows;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentRows;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Executes one parsed statement with the values that were set, singly or as a batch. */
class JdbcPreparedStatement extends ParameterSetters implements SapDbPreparedStatement {
    /** A stream up to this long is copied when its row joins a batch, and can then travel with other rows. */
    private static final int BATCH_READ_AHEAD = 32 * 1024;

    final PreparedQuery prepared;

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
        super(connection, kind);
        this.keyRequest = keyRequest;
        plan = ResultPlan.prepare(this, required(sql, "the statement"), internal);
        prepared = Objects.requireNonNull(plan.prepared());
        keyRequest.check(connection, prepared.sql());
        context.setWantsKeys(keyRequest.wanted());
        arguments = Argument.array(prepared.parameterCount());
        poolable = true;
    }

    @Override
    final Argument argument(int index) throws SQLException {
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
        Outcome outcome = prepared.execute(arguments, cursorOptions());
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
            session.readAhead(argument, BATCH_READ_AHEAD);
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
            connection.namedResults.align(prepared.sql());
            return sets == null
                    ? new int[0]
                    : Batch.execute(prepared, sets, keyRequest.wanted() ? collectKeys(prepared.sql()) : null);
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
            Rows rows = QueryBatch.execute(prepared, sets, cursorOptions());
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
        Columns described = prepared.columns();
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
                prepared.typedParameters(), session.format().floatAsDecimal());
    }

    @Override
    public final void close() {
        if (!closed) {
            super.close();
            release(batch.getAndSet(null));
            prepared.close();
        }
    }

    /** Parameter values are left out, as they may be secret. */
    @Override
    public final String toString() {
        return prepared.sql().toString();
    }
}
