package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.channel.ConnectionState;
import io.github.sapdbjdbc.channel.ErrorTranslator;
import io.github.sapdbjdbc.channel.IdleDrop;
import io.github.sapdbjdbc.channel.MessageText;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.ServerCapabilities;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TimeLimits;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.logon.Logon;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.statement.SessionState;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.transaction.Transaction;
import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.SocketTransport;
import io.github.sapdbjdbc.transport.Transport;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.ValueFormat;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection as the JDBC classes see it. It joins the parts of a session, and replaces one that was dropped. */
public final class Session {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    private final Settings settings;
    private final Transport.Dialer dialer;
    private final SqlMode sqlMode;
    private final ValueFormat format;
    private final ConnectionState connection;
    private final TimeLimits limits;
    private final RequestPipeline pipeline;
    private final Transaction transaction;
    private final CallLock calls;
    private final Statements statements;
    private final SessionState state;

    private Session(Settings settings, Transport.Dialer dialer, Clock clock, Deadline deadline) throws SQLException {
        this.settings = settings;
        this.dialer = dialer;
        sqlMode = settings.get(Options.SQL_MODE);
        format = new ValueFormat(
                CodePage.of(settings.get(Options.CHARSET)),
                settings.get(Options.SPACE_OPTION),
                settings.get(Options.FLOAT_AS_DECIMAL));
        MessageText text = new MessageText(format.codePage());
        Logon.Result logon = new Logon(settings, dialer, text, settings.get(Options.ISOLATION), clock, deadline).run();
        connection = new ConnectionState(logon.channel(), logon.kernel());
        limits = new TimeLimits(settings, clock);
        pipeline = new RequestPipeline(connection, limits, new ErrorTranslator(settings, text));
        transaction = new Transaction(pipeline, sqlMode, settings.get(Options.AUTOCOMMIT));
        calls = new CallLock(pipeline, transaction, this::renew, this::closeAbandonedCursors);
        statements = new Statements(settings, format, pipeline, transaction, calls);
        state = statements.state();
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
                session.limits.limitTo(deadline);
                session.setSchema(schema.get());
                session.limits.limitTo(Deadline.NEVER);
            }
            return session;
        } catch (SQLException | RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Logs on again, after the kernel has dropped the idle session. */
    private void renew(IdleDrop drop) throws SQLException, IOException {
        if (!settings.get(Options.RECONNECT)) {
            throw drop;
        }
        LOG.info("The kernel has dropped the idle session with {}; logging on again", settings.url());
        Deadline outer = limits.callLimit();
        Deadline deadline = outer.orEarlier(Deadline.inSeconds(limits.clock(), settings.loginTimeoutSeconds()));
        try {
            Logon.Result logon =
                    new Logon(settings, dialer, pipeline.text(), state.isolation(), limits.clock(), deadline).run();
            statements.forgetSession();
            pipeline.resume(logon.channel(), logon.kernel());
            limits.limitTo(deadline);
            state.restore();
        } catch (SQLException e) {
            throw pipeline.end(Errors.of(
                    SqlState.CONNECTION_LOST,
                    e.getErrorCode(),
                    "the idle session was dropped, and a new one could not be set up: " + e.getMessage(),
                    e));
        } finally {
            limits.limitTo(outer);
        }
        ownContext()
                .warn(
                        Errors.warning(
                                SqlState.WARNING,
                                "the idle session was dropped and has been replaced; its temporary tables and cursors are gone"));
    }

    private void closeAbandonedCursors() {
        statements.closeAbandonedCursors();
    }

    public Statements statements() {
        return statements;
    }

    /** Whether any thread is within a call. */
    public boolean isBusy() {
        return calls.isBusy();
    }

    public void commit() throws SQLException {
        perform(transaction::commit);
    }

    public void rollback() throws SQLException {
        perform(transaction::rollback);
    }

    /** Sends SAVEPOINT or one of its kin, in the one mode in which all versions know them. */
    public void savepointCommand(String text) throws SQLException {
        perform(() -> pipeline.command(text, SegmentMode.ORACLE, 0, TransactionEffect.WORK));
    }

    public boolean isAutoCommit() {
        return transaction.isAutoCommit();
    }

    public void setAutoCommit(boolean on) throws SQLException {
        perform(() -> transaction.setAutoCommit(on));
    }

    public int isolation() {
        return state.isolation();
    }

    public void setIsolation(int level) throws SQLException {
        perform(() -> state.setIsolation(level));
    }

    public String schema() throws SQLException {
        return calls.run(ownContext(), state::schema);
    }

    /** The current schema, at the cost of no request; null for the one that the session began in. */
    public @Nullable String chosenSchema() {
        return state.chosenSchema();
    }

    /** The name of what {@link #chosenSchema()} has given at some time. */
    public String schemaName(@Nullable String chosen) throws SQLException {
        return chosen != null ? chosen : calls.run(ownContext(), state::initialSchema);
    }

    /** Null is the schema that the session began in. */
    public void setSchema(@Nullable String name) throws SQLException {
        perform(() -> state.setSchema(name));
    }

    private interface Action {
        void run() throws SQLException, IOException;
    }

    private void perform(Action action) throws SQLException {
        calls.run(ownContext(), () -> {
            action.run();
            return this;
        });
    }

    /** Changes whenever this session has changed its schema or the catalog. */
    public long catalogVersion() {
        return statements.catalogVersion();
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
        connection.onLoss(listener);
    }

    public void abort() {
        connection.abort();
    }

    public void cancel(StatementContext context) throws SQLException {
        connection.cancel(context, limits.cancelDeadline());
    }

    public boolean isClosed() {
        return connection.isClosed();
    }

    public void checkOpen() throws SQLException {
        connection.checkOpen();
    }

    public int networkTimeoutMillis() {
        return limits.networkTimeoutMillis();
    }

    public void setNetworkTimeoutMillis(int millis) {
        limits.setNetworkTimeoutMillis(millis);
    }

    /** The holder of the connection's own warnings. */
    public StatementContext ownContext() {
        return pipeline.ownContext();
    }

    public Settings settings() {
        return settings;
    }

    public ServerCapabilities kernel() {
        return pipeline.kernel();
    }

    public SqlMode sqlMode() {
        return sqlMode;
    }

    public ValueFormat format() {
        return format;
    }

    public Dialect dialect() {
        return statements.dialect();
    }
}
