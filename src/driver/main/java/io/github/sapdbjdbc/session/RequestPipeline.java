package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.ServerHangUp;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The strict turns of request and reply on one connection, and what becomes of them when the connection fails. All but
 * {@link #cancel}, {@link #abort} and {@link #isClosed} need the session's lock.
 */
final class RequestPipeline {
    private static final Logger LOG = LoggerFactory.getLogger(RequestPipeline.class);
    /** After this long a session may have been dropped, which is worth a millisecond to find out before a request goes. */
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);
    /** A prefetch that takes longer than this probably waits for a lock, and must not hold up another statement. */
    private static final int PREFETCH_PATIENCE_MILLIS = 1000;

    /** The kernel has dropped the session, and the request provably did not run. */
    static final class IdleDrop extends IOException {
        private static final long serialVersionUID = 1;

        IdleDrop() {
            super("the server has dropped the session while it was idle");
        }
    }

    private final MessageText messageText;
    private final ErrorTranslator errors;
    private final Clock clock;
    private final int cancelSeconds;
    private final DeferredCommands deferred = new DeferredCommands();

    private volatile PacketChannel channel;
    private volatile boolean closed;
    private volatile int networkTimeoutMillis;
    private volatile @Nullable SQLException endedBy;
    private volatile Consumer<SQLException> lossListener = reason -> {};
    private boolean multipleDrop;
    private Deadline callLimit = Deadline.NEVER;

    /** Whose call is running. The driver's own requests within it are bounded by its timeout too. */
    private StatementContext owner = new StatementContext();

    private boolean callAnswered;
    private boolean callMayHaveCommitted;

    private int ridersWritten;
    private int ridersInFlight;
    private TransactionEffect stakeInFlight = TransactionEffect.NONE;
    private @Nullable Prefetch prefetch;
    private long lastRequestNanos;
    private int generation;
    private long requestCount;
    private long rollbackCount;
    private boolean transactionOpen;
    /** The error with which a prefetch has lost the transaction, until the application has been told. */
    private @Nullable SQLException untoldRollback;

    RequestPipeline(
            Logon.Result logon, MessageText messageText, ErrorTranslator errors, Settings settings, Clock clock) {
        this.clock = clock;
        lastRequestNanos = clock.nanos();
        this.channel = logon.channel();
        this.multipleDrop = logon.kernel().has(ServerCapabilities.MULTIPLE_DROP);
        this.messageText = messageText;
        this.errors = errors;
        this.networkTimeoutMillis = settings.get(Options.NETWORK_TIMEOUT);
        this.cancelSeconds = settings.get(Options.CANCEL_TIMEOUT);
    }

    /** Goes on with a new session. */
    void resume(Logon.Result logon) {
        channel.close();
        channel = logon.channel();
        generation++;
        multipleDrop = logon.kernel().has(ServerCapabilities.MULTIPLE_DROP);
        deferred.clear();
        prefetch = null;
        stakeInFlight = TransactionEffect.NONE;
        lastRequestNanos = clock.nanos();
        if (closed) {
            channel.close();
        }
    }

    /** Counts the sessions that have been replaced. */
    int generation() {
        return generation;
    }

    /** Keeps a descriptor of an earlier session from the kernel, to which it could mean anything. */
    void checkLongIsFrom(int itsGeneration) throws SQLException {
        if (itsGeneration != generation) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    "the LONG value is gone with the idle session that the kernel dropped");
        }
    }

    void startCall(StatementContext context) {
        owner = context;
        callAnswered = false;
        callMayHaveCommitted = false;
    }

    /** After an {@link IdleDrop}: whether the call can start over in a new session with nothing lost or repeated. */
    boolean isCallRepeatable() {
        return !closed && !callAnswered && !isTransactionOpen();
    }

    DeferredCommands deferred() {
        return deferred;
    }

    Clock clock() {
        return clock;
    }

    int capacity() {
        return channel.capacity();
    }

    MessageCode code() {
        return channel.code();
    }

    /** Starts a request that needs at least the given room. Waiting closes and drops go in front of it. */
    MessageWriter begin(StatementContext context, int room) throws IOException, SQLException {
        settle(context);
        SQLException rollback = untoldRollback;
        if (rollback != null) {
            // The application must not go on, or commit, as if its transaction were still there.
            untoldRollback = null;
            throw rollback;
        }
        return beginSettled(context, room);
    }

    /** Whether the kernel answers. The transaction, and what is still to be told of it, stay as they are. */
    boolean ping(StatementContext context) throws IOException, SQLException {
        settle(context);
        beginSettled(context, Session.OVERHEAD).segment(MessageType.HELLO, SegmentMode.SESSION, 0);
        return exchange(context, TransactionEffect.NONE).segment(0).sqlCode() == SqlCode.OK;
    }

    private MessageWriter beginSettled(StatementContext context, int room) throws IOException, SQLException {
        context.checkNotInterrupted();
        if (channel.transport().hasHungUp(clock.nanos() - lastRequestNanos > IDLE_NANOS)) {
            throw new IdleDrop();
        }
        while (true) {
            MessageWriter out = channel.newRequest();
            if (deferred.write(out, room, multipleDrop, messageText)) {
                ridersWritten = out.segmentCount();
                return out;
            }
            deferred.write(channel.newRequest(), 0, multipleDrop, messageText);
            ridersWritten = 0;
            exchange(context, TransactionEffect.NONE);
        }
    }

    /** Starts a request that nothing may ride with. It can be written while another is in flight. */
    MessageWriter beginBare() {
        deferred.leaveBehind();
        ridersWritten = 0;
        return channel.newRequest();
    }

    Reply exchange(StatementContext context, TransactionEffect effect) throws IOException, SQLException {
        send(context, effect);
        return receive(context);
    }

    void send(StatementContext context, TransactionEffect effect) throws IOException {
        if (channel.isInFlight()) {
            throw new IOException("an earlier request was broken off before its reply came");
        }
        RequestTimer watch = watch(context, Deadline.NEVER);
        channel.awaitCancel(watch);
        deferred.markSent();
        ridersInFlight = ridersWritten;
        requestCount++;
        stakeInFlight = effect;
        lastRequestNanos = clock.nanos();
        channel.send(context, watch);
    }

    /** The reply is valid until the next is received. Only an error that ends the session is thrown here. */
    Reply receive(StatementContext context) throws IOException, SQLException {
        Reply reply = receive(context, Deadline.NEVER);
        callAnswered = true;
        return reply;
    }

    private RequestTimer watch(StatementContext context, Deadline withdrawAt) {
        return new RequestTimer(clock, channel, context, owner, limit(), withdrawAt, cancelSeconds);
    }

    private Deadline limit() {
        return callLimit.orEarlier(Deadline.inMillis(clock, networkTimeoutMillis));
    }

    private Reply receive(StatementContext context, Deadline withdrawAt) throws IOException, SQLException {
        Reply reply;
        try {
            reply = channel.receive(context, watch(context, withdrawAt), ridersInFlight);
        } catch (ServerHangUp e) {
            throw e.isIdleTimeout() ? new IdleDrop() : e;
        }
        List<Segment> segments = reply.allSegments();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            if (segment.isRequest()
                    || (!segment.message().order().equals(ByteOrder.BIG_ENDIAN) && !segment.hasFailed())) {
                throw new ProtocolException("the answer is no reply to our request");
            }
            if (segment.sqlCode() != SqlCode.OK) {
                noteError(segment, i == 0, context);
            }
        }
        transactionOpen = stakeInFlight == TransactionEffect.NONE ? transactionOpen : !stakeInFlight.endsTransaction();
        callMayHaveCommitted |= stakeInFlight.mayCommit();
        stakeInFlight = TransactionEffect.NONE;
        return reply;
    }

    private void noteError(Segment segment, boolean first, StatementContext context) throws IOException, SQLException {
        boolean raisedByStop = segment.has(WarningFlag.RAISED_BY_STOP);
        if (first && !raisedByStop && SqlCode.isIdleTimeout(segment.sqlCode())) {
            throw new IdleDrop();
        }
        if (SqlCode.endsSession(segment.sqlCode(), raisedByStop)) {
            throw end(errors.failure(segment, context, null, false));
        }
        if (SqlCode.endsTransaction(segment.sqlCode(), raisedByStop)) {
            rollbackCount++;
        }
    }

    /** Sends the request, and leaves its reply for {@link #await} or the next {@link #begin}. */
    Prefetch sendAhead(StatementContext context, TransactionEffect effect) throws IOException {
        send(context, effect);
        Prefetch sent = new Prefetch();
        prefetch = sent;
        return sent;
    }

    /** Null if the prefetch was withdrawn and has to be repeated. The caller releases the reply. */
    @Nullable
    Reply await(Prefetch wanted, StatementContext context) throws IOException, SQLException {
        if (wanted.equals(prefetch)) {
            prefetch = null;
            wanted.arrive(receive(context, Deadline.NEVER));
        }
        return wanted.reply();
    }

    /** Before a rollback, to which it makes no difference whether a prefetch has lost the transaction. */
    void forgivePrefetch(StatementContext context) throws IOException, SQLException {
        settle(context);
        untoldRollback = null;
    }

    /** Takes the reply to a prefetch off the line, and keeps it for whoever sent it. */
    private void settle(StatementContext context) throws IOException, SQLException {
        Prefetch pending = prefetch;
        if (pending == null) {
            return;
        }
        prefetch = null;
        long rollbacksBefore = rollbackCount;
        boolean hadWork = transactionOpen;
        Reply reply = receive(context, Deadline.inMillis(clock, PREFETCH_PATIENCE_MILLIS));
        int code = reply.segment(0).sqlCode();
        if (!(channel.wasCancelled() && (code == SqlCode.CANCELLED || SqlCode.isLockTimeout(code)))) {
            pending.arrive(reply);
        }
        if (rollbackCount != rollbacksBefore && hadWork) {
            untoldRollback = errors.failure(reply.segment(0), context, null, false);
        }
    }

    /** Closes the connection after an I/O or protocol error, and says what became of the work. */
    SQLException fail(IOException e) {
        boolean unknown = callMayHaveCommitted || (stakeInFlight.mayCommit() && !(e instanceof IdleDrop));
        String cause = closed
                ? "it was closed by another thread"
                : e instanceof ProtocolException
                        ? "the server broke the protocol: " + e.getMessage()
                        : String.valueOf(e.getMessage());
        String fate = unknown
                ? "; it is unknown whether the last change was committed"
                : transactionOpen ? "; the open transaction is rolled back" : "";
        int code = e instanceof ServerHangUp hangUp
                ? hangUp.sqlCode()
                : e instanceof IdleDrop ? 700 : ServerHangUp.LINE_DOWN_CODE;
        return end(Errors.of(
                unknown ? SqlState.OUTCOME_UNKNOWN : SqlState.CONNECTION_LOST,
                code,
                "the connection is lost: " + cause + fate,
                e));
    }

    SQLException end(SQLException reason) {
        LOG.debug("The connection has ended", reason);
        boolean first = !closed;
        if (first) {
            endedBy = reason;
        }
        rollbackCount++;
        abort();
        if (first) {
            lossListener.accept(reason);
        }
        return reason;
    }

    void onLoss(Consumer<SQLException> listener) {
        lossListener = listener;
    }

    void checkOpen() throws SQLException {
        if (closed) {
            throw Errors.of(SqlState.CONNECTION_CLOSED, "the connection is closed", endedBy);
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** The kernel rolls back when it sees the socket close. */
    void abort() {
        closed = true;
        channel.close();
    }

    /** For a session that the kernel has already ended. */
    void release() {
        try {
            channel.transport().release();
        } catch (IOException e) {
            LOG.debug("The listener had already closed the socket", e);
        }
        abort();
    }

    void cancel(StatementContext context) throws SQLException {
        context.cancel();
        try {
            channel.cancelFor(
                    context,
                    Deadline.inSeconds(clock, cancelSeconds).orEarlier(Deadline.inMillis(clock, networkTimeoutMillis)));
        } catch (IOException e) {
            if (!closed) {
                throw Errors.of(SqlState.GENERAL, "the cancel could not be delivered: " + e.getMessage(), e);
            }
        }
    }

    /** Bounds all waiting from now on, on top of the network timeout. */
    void limitTo(Deadline deadline) {
        callLimit = deadline;
    }

    Deadline callLimit() {
        return callLimit;
    }

    int networkTimeoutMillis() {
        return networkTimeoutMillis;
    }

    void setNetworkTimeoutMillis(int millis) {
        networkTimeoutMillis = millis;
    }

    /** A prefetch that is still in flight may have taken locks. */
    boolean isTransactionOpen() {
        return transactionOpen || (prefetch != null && stakeInFlight == TransactionEffect.WORK);
    }

    long requestCount() {
        return requestCount;
    }

    /** For a rollback that no reply has told of. */
    void noteRollback() {
        rollbackCount++;
    }

    /** How often the kernel has rolled back on its own. */
    long rollbackCount() {
        return rollbackCount;
    }
}
