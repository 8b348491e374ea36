package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.ValueFormat;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection as the JDBC classes see it: its lock, its transaction and its settings. */
public final class Session {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final int CLOSE_SECONDS = 10;
    /** Room for the headers and small parts around a statement's text or row, and for a FETCH behind it. */
    static final int OVERHEAD = 512;

    /** Work that talks to the kernel. */
    interface Work<T> {
        T run() throws SQLException, IOException;
    }

    final Conversation conversation;
    final WireText wireText;
    final Diagnostics diagnostics;
    final StatementCache cache;
    final OpenCursors cursors;
    /** Streams over LONG values that will need further requests. */
    final Set<Object> longReaders = Collections.newSetFromMap(new WeakHashMap<>());

    private final ReentrantLock lock = new ReentrantLock();
    private final Settings settings;
    private final SqlMode sqlMode;
    private final ValueFormat format;
    private final boolean prefetches;
    /** For the connection's own requests, which no statement's cancel or timeout may stop. Holds its warnings. */
    private final Caller self = new Caller();

    private KernelInfo kernel;
    private volatile boolean autoCommit;
    private volatile int isolation;
    private @Nullable String chosenSchema;
    private @Nullable String initialSchema;
    private long requestsAtLastEnd;
    private boolean streaming;

    private Session(Settings settings) throws SQLException {
        this.settings = settings;
        sqlMode = settings.get(Options.SQL_MODE);
        autoCommit = settings.get(Options.AUTOCOMMIT);
        isolation = settings.get(Options.ISOLATION);
        prefetches = settings.get(Options.PREFETCH);
        format = new ValueFormat(
                CodePage.of(settings.get(Options.CHARSET)),
                settings.get(Options.SPACE_OPTION),
                settings.get(Options.FLOAT_AS_DECIMAL));
        wireText = new WireText(format.codePage());
        diagnostics = new Diagnostics(settings, wireText);
        Logon.Result logon = new Logon(settings, wireText, isolation).run();
        kernel = logon.kernel();
        conversation = new Conversation(logon, wireText, diagnostics, settings.get(Options.NETWORK_TIMEOUT));
        cache = new StatementCache(settings, conversation.riders(), new StatementCache.Scope(null, isolation));
        cursors = new OpenCursors(conversation.riders());
    }

    public static Session open(Settings settings) throws SQLException {
        Session session = new Session(settings);
        try {
            Optional<String> schema = settings.find(Options.SCHEMA);
            if (schema.isPresent()) {
                session.conversation.limitTo(Deadline.inSeconds(settings.loginTimeoutSeconds()));
                session.setSchema(schema.get());
                session.conversation.limitTo(Deadline.NEVER);
            }
            return session;
        } catch (SQLException e) {
            session.close();
            throw e;
        }
    }

    /** Runs one call of the application under the lock. In autocommit mode it leaves no transaction open. */
    <T> T call(Caller caller, Work<T> work) throws SQLException {
        lock.lock();
        caller.enter();
        try {
            conversation.checkOpen();
            if (streaming) {
                throw Errors.of(
                        SqlState.CALL_OUT_OF_ORDER,
                        "a stream parameter used its own connection while it was being sent");
            }
            cursors.closeAbandoned();
            return lock.getHoldCount() > 1 ? work.run() : runAndComplete(work);
        } catch (IOException e) {
            throw conversation.fail(e);
        } finally {
            caller.leave();
            lock.unlock();
        }
    }

    private <T> T runAndComplete(Work<T> work) throws SQLException, IOException {
        T result;
        try {
            result = runOrRenew(work);
        } catch (SQLException | RuntimeException e) {
            if (autoCommit && conversation.isTransactionOpen() && !isClosed()) {
                rollbackKeepingCursors();
            }
            throw e;
        }
        if (autoCommit && conversation.isTransactionOpen() && !isClosed()) {
            commitNow();
        }
        return result;
    }

    private <T> T runOrRenew(Work<T> work) throws SQLException, IOException {
        long requestsBefore = conversation.requestCount();
        try {
            return work.run();
        } catch (Conversation.IdleDrop e) {
            if (!settings.get(Options.RECONNECT)
                    || conversation.isTransactionOpen()
                    || conversation.requestCount() > requestsBefore + 1) {
                throw e;
            }
            renew();
            return work.run();
        }
    }

    private void renew() throws SQLException, IOException {
        LOG.info("The kernel has dropped the idle session with {}; logging on again", settings.url());
        try {
            Logon.Result logon = new Logon(settings, wireText, isolation).run();
            cache.clear();
            cursors.loseAll();
            conversation.resume(logon);
            kernel = logon.kernel();
            if (chosenSchema != null) {
                sendSchema(chosenSchema);
            }
        } catch (SQLException e) {
            throw conversation.end(Errors.of(
                    SqlState.CONNECTION_LOST,
                    e.getErrorCode(),
                    "the idle session was dropped, and a new one could not be set up: " + e.getMessage(),
                    e));
        }
        self.warn(Errors.warning(
                SqlState.WARNING,
                "the idle session was dropped and has been replaced; its temporary tables and cursors are gone"));
    }

    /** Runs something under the lock that needs no request. */
    void locally(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    /** While a LONG is being sent, the kernel takes no other request. */
    void setStreaming(boolean streaming) {
        this.streaming = streaming;
    }

    /** The flag that commits a statement of the application's, where that does no harm to cursors. */
    int commitFlag() {
        return autoCommit && !sqlMode.isStandard() && lock.getHoldCount() == 1 ? SegmentFlags.COMMIT : 0;
    }

    /** The flag that releases the locks of a FETCH or GETVAL. */
    int readFlag() {
        return autoCommit && lock.getHoldCount() == 1 ? SegmentFlags.COMMIT : 0;
    }

    static Stake readStake(int flag) {
        return flag == 0 ? Stake.WORK : Stake.END;
    }

    Stake stake(Verb verb, int commitFlag) {
        if (commitFlag != 0) {
            return verb.isQuery() ? Stake.END : Stake.COMMIT;
        }
        return verb.isQuery() || verb.changesRows() ? Stake.WORK : Stake.WORK_OR_COMMIT;
    }

    /** Sends a statement of the driver's own, and throws if it fails. */
    Segment command(String text, int segmentMode, int flags, Stake stake) throws SQLException, IOException {
        MessageWriter out = conversation.begin(self, StatementText.room(this, text, 0));
        wireText.write(out.segment(MessageType.DBS, segmentMode, flags), PartKind.COMMAND, text);
        Segment answer = conversation.exchange(self, stake).segment(0);
        diagnostics.check(answer, self, null);
        return answer;
    }

    void commitNow() throws SQLException, IOException {
        // In INTERNAL mode a commit closes no cursor, whatever the mode of its query.
        command("COMMIT WORK", SegmentMode.INTERNAL, 0, conversation.isTransactionOpen() ? Stake.COMMIT : Stake.END);
        requestsAtLastEnd = conversation.requestCount();
    }

    void rollbackKeepingCursors() throws SQLException, IOException {
        command("ROLLBACK WORK", SegmentMode.ORACLE, 0, Stake.END);
    }

    public void commit() throws SQLException {
        call(self, () -> {
            if (conversation.requestCount() != requestsAtLastEnd) {
                commitNow();
            }
            return this;
        });
    }

    public void rollback() throws SQLException {
        call(self, () -> {
            if (conversation.requestCount() != requestsAtLastEnd) {
                conversation.forgivePrefetch();
                command("ROLLBACK WORK", SegmentMode.SESSION, 0, Stake.END);
                requestsAtLastEnd = conversation.requestCount();
            }
            return this;
        });
    }

    /** Sends SAVEPOINT or one of its kin, in the one mode in which all versions know them. */
    public void savepointCommand(String text) throws SQLException {
        call(self, () -> command(text, SegmentMode.ORACLE, 0, Stake.WORK));
    }

    public boolean isAutoCommit() {
        return autoCommit;
    }

    public void setAutoCommit(boolean on) throws SQLException {
        call(self, () -> {
            if (on && !autoCommit) {
                commit();
            }
            autoCommit = on;
            return this;
        });
    }

    public int isolation() {
        return isolation;
    }

    public void setIsolation(int level) throws SQLException {
        if (!Isolation.isLevel(level)) {
            throw Errors.invalidArgument(level + " is not an isolation level that SAP DB has");
        }
        call(self, () -> {
            if (level != isolation) {
                command("SET ISOLATION LEVEL " + Isolation.toKernel(level), SegmentMode.INTERNAL, 0, Stake.NONE);
                enterScope(chosenSchema, level);
            }
            return this;
        });
    }

    public String schema() throws SQLException {
        return call(self, () -> {
            if (chosenSchema != null) {
                return chosenSchema;
            }
            if (initialSchema == null) {
                initialSchema = DirectStatement.queryText(
                        this,
                        self,
                        kernel.isAtLeast76() ? "SELECT CURRENT_SCHEMA FROM DUAL" : "SELECT USERGROUP FROM DUAL");
            }
            return initialSchema;
        });
    }

    /** Null is the schema that the session began in. Before 7.6 there is no current schema, and JDBC says to ignore the call. */
    public void setSchema(@Nullable String name) throws SQLException {
        call(self, () -> {
            if (!kernel.isAtLeast76()
                    || Objects.equals(name, chosenSchema)
                    || (chosenSchema == null && Objects.equals(name, initialSchema))) {
                return this;
            }
            String wanted = name != null
                    ? name
                    : initialSchema != null ? initialSchema : Names.normalize(settings.get(Options.USER));
            try {
                sendSchema(wanted);
            } catch (SQLSyntaxErrorException e) {
                if (Names.normalize(wanted).equals(wanted)) {
                    throw e;
                }
                wanted = Names.normalize(wanted);
                sendSchema(wanted);
            }
            enterScope(wanted.equals(initialSchema) ? null : wanted, isolation);
            return this;
        });
    }

    /** Changes whenever this session has changed its schema or the catalog. */
    public long catalogVersion() {
        return cache.version();
    }

    private void sendSchema(String name) throws SQLException, IOException {
        command("SET CURRENT_SCHEMA = " + Names.quote(name), SegmentMode.INTERNAL, readFlag(), Stake.NONE);
    }

    private void enterScope(@Nullable String schema, int level) {
        chosenSchema = schema;
        isolation = level;
        cache.enter(new StatementCache.Scope(schema, level));
    }

    /** Follows what a successful statement of the application's has done to the session. */
    void noteEffect(int function, SqlText sql) {
        if (function == FunctionCode.COMMIT_RELEASE || function == FunctionCode.ROLLBACK_RELEASE) {
            conversation.release();
        } else if (sql.changesCatalog()) {
            // The kernel would ask for a new PARSE at the next EXECUTE, but descriptions are handed out before that.
            cache.clear();
        } else if (sql.verb() == Verb.OTHER) {
            Tokens tokens = new Tokens(sql.text());
            Token last = tokens.get(tokens.size() - 1);
            if (function == FunctionCode.SET_SCHEMA && last.isName()) {
                enterScope(last.name(), isolation);
            } else if (tokens.get(0).is("SET")
                    && tokens.get(1).is("ISOLATION")
                    && last.text().matches("[0-9]{1,2}")) {
                enterScope(chosenSchema, Isolation.toJdbc(Integer.parseInt(last.text())));
            }
        }
    }

    /** Leaves the transaction as it is. A server that does not answer in time costs the connection. */
    public boolean isValid(int seconds) {
        Deadline deadline = Deadline.inSeconds(seconds);
        try {
            if (isClosed() || !lock.tryLock(seconds == 0 ? Long.MAX_VALUE : seconds, TimeUnit.SECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        try {
            conversation.limitTo(deadline);
            return runOrRenew(() -> {
                conversation.begin(self, OVERHEAD).segment(MessageType.HELLO, SegmentMode.SESSION, 0);
                return conversation.exchange(self, Stake.NONE).segment(0).sqlCode() == SqlCode.OK;
            });
        } catch (IOException e) {
            LOG.debug("The connection is not valid", conversation.fail(e));
            return false;
        } catch (SQLException e) {
            LOG.debug("The connection is not valid", e);
            return false;
        } finally {
            conversation.limitTo(Deadline.NEVER);
            lock.unlock();
        }
    }

    /** Rolls back. It does not wait for a statement that another thread is running. */
    public void close() {
        if (!isClosed() && !streaming && lock.tryLock()) {
            try {
                conversation.limitTo(Deadline.inSeconds(CLOSE_SECONDS));
                conversation.riders().clear();
                conversation.forgivePrefetch();
                command("ROLLBACK WORK RELEASE", SegmentMode.INTERNAL, 0, Stake.END);
                conversation.release();
            } catch (IOException | SQLException e) {
                LOG.debug("The session could not be released; closing the socket does the same", e);
            } finally {
                lock.unlock();
            }
        }
        abort();
    }

    public void abort() {
        conversation.abort();
    }

    public void cancel(Caller caller) throws SQLException {
        conversation.cancel(caller);
    }

    public boolean isClosed() {
        return conversation.isClosed();
    }

    public void checkOpen() throws SQLException {
        conversation.checkOpen();
    }

    public int networkTimeoutMillis() {
        return conversation.networkTimeoutMillis();
    }

    public void setNetworkTimeoutMillis(int millis) {
        conversation.setNetworkTimeoutMillis(millis);
    }

    /** The holder of the connection's own warnings. */
    public Caller self() {
        return self;
    }

    public Settings settings() {
        return settings;
    }

    public KernelInfo kernel() {
        return kernel;
    }

    public SqlMode sqlMode() {
        return sqlMode;
    }

    public ValueFormat format() {
        return format;
    }

    public Dialect dialect() {
        return new Dialect(kernel.version() > 70600, true);
    }

    boolean prefetches() {
        return prefetches;
    }

    /** Reads a stream's start, and all of it if it may be reading a LONG through this very connection. */
    public void readAhead(Argument argument, int limit) throws SQLException {
        argument.readAhead(limit);
        if (argument.isStream() && !longReaders.isEmpty()) {
            argument.stream().spool();
        }
    }
}
