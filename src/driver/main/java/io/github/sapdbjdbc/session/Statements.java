package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.api.StatementDescription;
import io.github.sapdbjdbc.batch.Batch;
import io.github.sapdbjdbc.batch.GeneratedKeys;
import io.github.sapdbjdbc.batch.MassQuery;
import io.github.sapdbjdbc.batch.PreparedBatch;
import io.github.sapdbjdbc.batch.QueryBatch;
import io.github.sapdbjdbc.batch.StatementBatch;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.cursor.CopiedRows;
import io.github.sapdbjdbc.cursor.CursorFactory;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.statement.BoundExecutor;
import io.github.sapdbjdbc.statement.DirectExecutor;
import io.github.sapdbjdbc.statement.ExecutionFactory;
import io.github.sapdbjdbc.statement.LiteralRules;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.OutcomeReader;
import io.github.sapdbjdbc.statement.Parameter;
import io.github.sapdbjdbc.statement.PreparedExecutor;
import io.github.sapdbjdbc.statement.PreparedQuery;
import io.github.sapdbjdbc.statement.QueryFactory;
import io.github.sapdbjdbc.statement.SessionState;
import io.github.sapdbjdbc.statement.StatementCache;
import io.github.sapdbjdbc.statement.StatementDescriber;
import io.github.sapdbjdbc.statement.StatementParser;
import io.github.sapdbjdbc.statement.StatementText;
import io.github.sapdbjdbc.statement.StatementValidator;
import io.github.sapdbjdbc.statement.UpdatableTable;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.transaction.Transaction;
import io.github.sapdbjdbc.transaction.Work;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentRows;
import io.github.sapdbjdbc.value.ValueFormat;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Joins the parts that deal with statements. Each of its operations is one call under the lock, in the right schema. */
public final class Statements {
    private final RequestPipeline pipeline;
    private final Transaction transaction;
    private final CallLock calls;
    /** A batch is too short to find its depth anew. */
    private final Window batchWindow;

    private final StatementEvents events;
    private final LongEngine longs;
    private final CursorFactory cursors;
    private final StatementText text;
    private final StatementCache cache;
    private final SessionState state;
    private final QueryFactory queries;
    private final ExecutionFactory executions;
    private final DirectExecutor direct;
    private final PreparedExecutor executor;
    private final StatementValidator validator;
    private final StatementDescriber describer;

    Statements(
            Settings settings, ValueFormat format, RequestPipeline pipeline, Transaction transaction, CallLock calls) {
        this.pipeline = pipeline;
        this.transaction = transaction;
        this.calls = calls;
        batchWindow = new Window(pipeline);
        events = new StatementEvents(settings.url().toString(), pipeline);
        longs = new LongEngine(pipeline, calls, settings.get(Options.PREFETCH));
        cursors = new CursorFactory(pipeline, calls, longs, settings.get(Options.PREFETCH));
        text = new StatementText(pipeline, settings.get(Options.SQL_MODE));
        cache = new StatementCache(settings);
        state = new SessionState(pipeline, calls, cache, this::queryValue);
        StatementParser parser = new StatementParser(pipeline, text, format);
        queries = new QueryFactory(parser, cache);
        executions = new ExecutionFactory(pipeline, text, cursors, new OutcomeReader(parser, cursors, state));
        direct = new DirectExecutor(transaction, executions, text);
        executor = new PreparedExecutor(
                transaction,
                direct,
                new BoundExecutor(pipeline, executions, longs),
                new LiteralRules(text, format, settings.get(Options.WRITE_LITERALS)));
        validator = new StatementValidator(pipeline, transaction, parser, queries);
        describer = new StatementDescriber(validator, format);
    }

    /**
     * Parses the statement, unless the cache knows it.
     *
     * @param schema one that {@link Session#chosenSchema()} has given at some time
     * @param internal whether the text is the driver's own, and so in INTERNAL mode whatever the session's
     */
    public PreparedQuery prepare(
            @Nullable String schema,
            StatementContext context,
            String sql,
            QueryFactory.Rewrite rewrite,
            boolean internal)
            throws SQLException {
        return call(schema, context, () -> queries.prepare(schema, context, sql, rewrite, internal));
    }

    /** As the application is shown them. For markers in expressions that can take a request. */
    public List<Parameter> parameters(PreparedQuery prepared) throws SQLException {
        return prepared.isDirect() || prepared.sql().isSound()
                ? prepared.parameters()
                : call(prepared.schema(), prepared.context(), prepared::typedParameters);
    }

    /** Null if there is no result, or its columns are not known before it is executed. */
    public @Nullable Columns columns(PreparedQuery prepared) throws SQLException {
        return prepared.isDirect() || !prepared.sql().verb().isQuery()
                ? null
                : call(prepared.schema(), prepared.context(), () -> Optional.ofNullable(prepared.columns()))
                        .orElse(null);
    }

    /** Sends nothing, and does not wait for another thread's call. */
    public void close(PreparedQuery prepared) {
        if (prepared.preparer().ownsIds()) {
            calls.whenFree(prepared.preparer()::close);
        }
    }

    public Outcome execute(StatementContext context, SqlText sql, CursorOptions options) throws SQLException {
        return recorded(
                state.chosenSchema(),
                context,
                sql,
                0,
                () -> direct.runWithKey(context, sql, options, calls.commitFlag()));
    }

    public Outcome execute(PreparedQuery prepared, Argument[] arguments, CursorOptions options) throws SQLException {
        prepared.checkAllSet(arguments);
        return recorded(prepared, 0, () -> executor.run(prepared, arguments, options, calls.commitFlag()));
    }

    public int[] executeBatch(StatementContext context, List<SqlText> statements) throws SQLException {
        return new Batch(
                        pipeline,
                        transaction,
                        batchWindow,
                        context,
                        new StatementBatch(direct, text, context, statements),
                        null)
                .execute(work -> recorded(state.chosenSchema(), context, statements.get(0), statements.size(), work));
    }

    public int[] executeBatch(PreparedQuery prepared, ArgumentRows rows, @Nullable GeneratedKeys keys)
            throws SQLException {
        return new Batch(
                        pipeline,
                        transaction,
                        batchWindow,
                        prepared.context(),
                        new PreparedBatch(executor, longs, prepared, rows, pipeline.kernel()),
                        keys)
                .execute(work -> recorded(prepared, rows.size(), work));
    }

    public Rows executeQueryBatch(PreparedQuery prepared, ArgumentRows rows, CursorOptions options)
            throws SQLException {
        if (prepared.sql().selectsInto()) {
            throw Errors.unsupported("a SELECT INTO cannot be a query batch");
        }
        return recorded(prepared, rows.size(), () -> {
            MassQuery mass = new MassQuery(pipeline, calls, batchWindow, executions, prepared, rows);
            return new QueryBatch(executor, cursors, mass, prepared, rows).run(options, calls.commitFlag());
        });
    }

    public List<CheckResult> check(List<String> statements, CheckLevel level) throws SQLException {
        StatementContext context = new StatementContext();
        return call(state.chosenSchema(), context, () -> validator.check(context, statements, level));
    }

    public StatementDescription describe(String sql, boolean internal) throws SQLException {
        StatementContext context = new StatementContext();
        return call(state.chosenSchema(), context, () -> describer.describe(context, sql, internal));
    }

    /** With its schema. Throws the kernel's error if it cannot be changed through a query. */
    public UpdatableTable describeUpdatable(StatementContext context, TableName name) throws SQLException {
        return call(state.chosenSchema(), context, () -> {
            UpdatableTable table = queries.describeUpdatable(context, name);
            return table.name().schema() != null ? table : table.in(state.schema());
        });
    }

    public CopiedRows newCopy(StatementContext context, Columns columns) {
        return cursors.newCopy(context, columns);
    }

    /** Reads a stream's start, and all of it if it may be reading a LONG through this very connection. */
    public void readAhead(Argument argument, int limit) throws SQLException {
        longs.readAhead(argument, limit);
    }

    private <T> T recorded(PreparedQuery prepared, int batchSize, Work<T> work) throws SQLException {
        return recorded(prepared.schema(), prepared.context(), prepared.sql(), batchSize, work);
    }

    /** A call that executes a statement, and that the flight recorder therefore hears of. */
    private <T> T recorded(@Nullable String schema, StatementContext context, SqlText sql, int batchSize, Work<T> work)
            throws SQLException {
        return events.around(context, sql, batchSize, () -> call(schema, context, work));
    }

    private <T> T call(@Nullable String schema, StatementContext context, Work<T> work) throws SQLException {
        return calls.run(context, () -> {
            state.use(schema);
            return work.run();
        });
    }

    private String queryValue(String sql) throws SQLException, IOException {
        return direct.queryValue(pipeline.ownContext(), sql, calls.commitFlag());
    }

    SessionState state() {
        return state;
    }

    Dialect dialect() {
        return text.dialect();
    }

    long catalogVersion() {
        return cache.version();
    }

    void closeAbandonedCursors() {
        cursors.openCursors().closeAbandoned();
    }

    /** Its parse ids and cursors are gone with it. */
    void forgetSession() {
        cache.clear();
        cursors.openCursors().loseAll();
    }
}
