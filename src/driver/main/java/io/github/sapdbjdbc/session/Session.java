package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.SocketTransport;
import io.github.sapdbjdbc.transport.Transport;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.ValueFormat;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection as the JDBC classes see it. It joins the parts of a session, and replaces one that was dropped. */
public final class Session {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    /** Room for the headers and small parts around a statement's text or row, and for a FETCH behind it. */
    static final int OVERHEAD = 512;

    /** Work that talks to the kernel. */
    interface Work<T> {
        T run() throws SQLException, IOException;
    }

    final RequestPipeline pipeline;
    final MessageText messageText;
    final ErrorTranslator errors;
    final StatementCache cache;
    final OpenCursors cursors;
    /** Streams over LONG values that will need further requests. */
    final Set<Object> longReaders = Collections.newSetFromMap(new WeakHashMap<>());

    private final Settings settings;
    private final Transport.Dialer dialer;
    private final SqlMode sqlMode;
    private final ValueFormat format;
    private final boolean prefetches;
    private final Transaction transaction;
    private final SessionState scope;
    private final CallLock calls;
    /** For the connection's own requests, which no statement's cancel or timeout may stop. Holds its warnings. */
    private final StatementContext self = new StatementContext();

    private volatile ServerCapabilities kernel;

    private Session(Settings settings, Transport.Dialer dialer, Clock clock, Deadline deadline) throws SQLException {
        this.settings = settings;
        this.dialer = dialer;
        sqlMode = settings.get(Options.SQL_MODE);
        prefetches = settings.get(Options.PREFETCH);
        format = new ValueFormat(
                CodePage.of(settings.get(Options.CHARSET)),
                settings.get(Options.SPACE_OPTION),
                settings.get(Options.FLOAT_AS_DECIMAL));
        messageText = new MessageText(format.codePage());
        errors = new ErrorTranslator(settings, messageText);
        int isolation = settings.get(Options.ISOLATION);
        Logon.Result logon = new Logon(settings, dialer, messageText, isolation, deadline).run();
        kernel = logon.kernel();
        pipeline = new RequestPipeline(logon, messageText, errors, settings, clock);
        cache = new StatementCache(settings, pipeline.deferred(), new StatementCache.Scope(null, isolation));
        cursors = new OpenCursors(pipeline.deferred());
        transaction = new Transaction(this, pipeline, settings.get(Options.AUTOCOMMIT));
        scope = new SessionState(this, isolation);
        calls = new CallLock(this, pipeline, transaction);
    }

    public static Session open(Settings settings) throws SQLException {
        return open(settings, SocketTransport::open, Clock.SYSTEM);
    }

    public static Session open(Settings settings, Transport.Dialer dialer, Clock clock) throws SQLException {
        Deadline deadline = Deadline.inSeconds(clock, settings.loginTimeoutSeconds());
        Session session = new Session(settings, dialer, clock, deadline);
        try {
            Optional<String> schema = settings.find(Options.SCHEMA);
            if (schema.isPresent()) {
                session.pipeline.limitTo(deadline);
                session.setSchema(schema.get());
                session.pipeline.limitTo(Deadline.NEVER);
            }
            return session;
        } catch (SQLException | RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Logs on again, after the kernel has dropped the idle session. */
    void renew() throws SQLException, IOException {
        LOG.info("The kernel has dropped the idle session with {}; logging on again", settings.url());
        Deadline outer = pipeline.callLimit();
        Deadline deadline = outer.orEarlier(Deadline.inSeconds(pipeline.clock(), settings.loginTimeoutSeconds()));
        try {
            Logon.Result logon = new Logon(settings, dialer, messageText, scope.isolation(), deadline).run();
            cache.clear();
            cursors.loseAll();
            pipeline.resume(logon);
            kernel = logon.kernel();
            pipeline.limitTo(deadline);
            scope.restore();
        } catch (SQLException e) {
            throw pipeline.end(Errors.of(
                    SqlState.CONNECTION_LOST,
                    e.getErrorCode(),
                    "the idle session was dropped, and a new one could not be set up: " + e.getMessage(),
                    e));
        } finally {
            pipeline.limitTo(outer);
        }
        self.warn(Errors.warning(
                SqlState.WARNING,
                "the idle session was dropped and has been replaced; its temporary tables and cursors are gone"));
    }

    /** Runs one call of the application under the lock. In autocommit mode it leaves no transaction open. */
    <T> T call(StatementContext context, Work<T> work) throws SQLException {
        return calls.run(context, work);
    }

    /** A call that has statements parsed. Their names are read in a schema that {@link #chosenSchema} has given. */
    <T> T callIn(@Nullable String schema, StatementContext context, Work<T> work) throws SQLException {
        return calls.run(context, () -> {
            scope.use(schema);
            return work.run();
        });
    }

    /** Runs something under the lock that needs no request. */
    void locally(Runnable action) {
        calls.locally(action);
    }

    /** Like {@link #locally}, but leaves it to the next call if another thread has the lock. */
    void whenFree(Runnable action) {
        calls.whenFree(action);
    }

    /** Whether any thread is within a call. */
    public boolean isBusy() {
        return calls.isBusy();
    }

    /** While a LONG is being sent, the kernel takes no other request. */
    void setStreaming(boolean streaming) {
        calls.setStreaming(streaming);
    }

    /**
     * The flag that commits a statement, or releases the locks of a FETCH or GETVAL. A request that fails with it rolls
     * back, which in ANSI and DB2 mode closes every cursor; there the call ends with a COMMIT of its own.
     */
    int commitFlag() {
        return transaction.isAutoCommit() && !calls.isNested() && !sqlMode.isStandard() ? SegmentFlags.COMMIT : 0;
    }

    static TransactionEffect readStake(int flag) {
        return flag == 0 ? TransactionEffect.WORK : TransactionEffect.END;
    }

    TransactionEffect effect(Verb verb, int commitFlag) {
        if (commitFlag != 0) {
            return verb.isQuery() ? TransactionEffect.END : TransactionEffect.COMMIT;
        }
        return verb.isQuery() || verb.changesRows() ? TransactionEffect.WORK : TransactionEffect.WORK_OR_COMMIT;
    }

    /** Sends a statement of the driver's own, and throws if it fails. */
    Segment command(String text, int segmentMode, int flags, TransactionEffect effect)
            throws SQLException, IOException {
        MessageWriter out = pipeline.begin(self, StatementText.room(this, text));
        messageText.write(out.segment(MessageType.DBS, segmentMode, flags), PartKind.COMMAND, text);
        Segment answer = pipeline.exchange(self, effect).segment(0);
        errors.check(answer, self, null);
        return answer;
    }

    void commitNow() throws SQLException, IOException {
        transaction.commitNow();
    }

    /** In ORACLE mode DDL commits first; but if its grammar is wrong, the kernel rolls back instead and does not say so. */
    void commitBeforeDdl(SqlText sql) throws SQLException, IOException {
        if (sqlMode == SqlMode.ORACLE && sql.isDdl() && pipeline.isTransactionOpen()) {
            commitNow();
        }
    }

    void rollbackKeepingCursors() throws SQLException, IOException {
        transaction.rollbackKeepingCursors();
    }

    public void commit() throws SQLException {
        perform(transaction::commit);
    }

    public void rollback() throws SQLException {
        perform(transaction::rollback);
    }

    /** Sends SAVEPOINT or one of its kin, in the one mode in which all versions know them. */
    public void savepointCommand(String text) throws SQLException {
        call(self, () -> command(text, SegmentMode.ORACLE, 0, TransactionEffect.WORK));
    }

    public boolean isAutoCommit() {
        return transaction.isAutoCommit();
    }

    public void setAutoCommit(boolean on) throws SQLException {
        perform(() -> transaction.setAutoCommit(on));
    }

    public int isolation() {
        return scope.isolation();
    }

    public void setIsolation(int level) throws SQLException {
        perform(() -> scope.setIsolation(level));
    }

    public String schema() throws SQLException {
        return call(self, scope::schema);
    }

    /** The current schema, at the cost of no request; null for the one that the session began in. */
    public @Nullable String chosenSchema() {
        return scope.chosenSchema();
    }

    /** That of the running statement, in the same terms. */
    @Nullable
    String kernelSchema() {
        return scope.kernelSchema();
    }

    /** The name of what {@link #chosenSchema()} has given at some time. */
    public String schemaName(@Nullable String chosen) throws SQLException {
        return chosen != null ? chosen : call(self, scope::initialSchema);
    }

    /** Null is the schema that the session began in. */
    public void setSchema(@Nullable String name) throws SQLException {
        perform(() -> scope.setSchema(name));
    }

    private interface Action {
        void run() throws SQLException, IOException;
    }

    private void perform(Action action) throws SQLException {
        call(self, () -> {
            action.run();
            return this;
        });
    }

    /** Changes whenever this session has changed its schema or the catalog. */
    public long catalogVersion() {
        return cache.version();
    }

    /** Follows what a successful statement of the application's has done to the session. */
    void noteEffect(int function, SqlText sql) {
        if (function == FunctionCode.COMMIT_RELEASE || function == FunctionCode.ROLLBACK_RELEASE) {
            pipeline.release();
        } else if (sql.changesCatalog()) {
            // The kernel would ask for a new PARSE at the next EXECUTE, but descriptions are handed out before that.
            cache.clear();
        } else if (sql.verb() == Verb.OTHER) {
            scope.follow(sql);
        }
    }

    /** Leaves the transaction as it is. A server that does not answer in time costs the connection. */
    public boolean isValid(int seconds) {
        return calls.isValid(seconds);
    }

    /** Rolls back. It does not wait for a statement that another thread is running. */
    public void close() {
        calls.close();
    }

    /** The one listener hears of the error that ends the connection before it is thrown, and not of close or abort. */
    public void onLoss(Consumer<SQLException> listener) {
        pipeline.onLoss(listener);
    }

    public void abort() {
        pipeline.abort();
    }

    public void cancel(StatementContext context) throws SQLException {
        pipeline.cancel(context);
    }

    public boolean isClosed() {
        return pipeline.isClosed();
    }

    public void checkOpen() throws SQLException {
        pipeline.checkOpen();
    }

    public int networkTimeoutMillis() {
        return pipeline.networkTimeoutMillis();
    }

    public void setNetworkTimeoutMillis(int millis) {
        pipeline.setNetworkTimeoutMillis(millis);
    }

    /** The holder of the connection's own warnings. */
    public StatementContext self() {
        return self;
    }

    public Settings settings() {
        return settings;
    }

    public ServerCapabilities kernel() {
        return kernel;
    }

    public SqlMode sqlMode() {
        return sqlMode;
    }

    public ValueFormat format() {
        return format;
    }

    public Dialect dialect() {
        return new Dialect(kernel.version() > 70600, true, sqlMode == SqlMode.INTERNAL);
    }

    boolean prefetches() {
        // A COMMIT behind a prefetch would wait for it.
        return prefetches && !(sqlMode.isStandard() && isAutoCommit());
    }

    /** Reads a stream's start, and all of it if it may be reading a LONG through this very connection. */
    public void readAhead(Argument argument, int limit) throws SQLException {
        argument.readAhead(limit);
        if (argument.isStream() && !longReaders.isEmpty()) {
            argument.stream().spool();
        }
    }
}
