package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.transport.ServerHangUp;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The requests in flight on one connection, whose replies come in order. Its methods need the call lock, but for those
 * that only hand out a part.
 */
public final class RequestPipeline {
    /** Room for the headers and small parts around a statement's text or row, and for a FETCH behind it. */
    public static final int OVERHEAD = 512;

    /** After this long a session may have been dropped, which is worth a millisecond to find out before a request goes. */
    static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final ConnectionState connection;
    private final TimeLimits limits;
    private final ErrorTranslator errors;
    private final Deque<Request> inFlight = new ArrayDeque<>();
    /** Those whose replies had to leave the socket for the heap. An application can forget a result that has some. */
    private final Set<Request> kept = Collections.newSetFromMap(new WeakHashMap<>());

    private final DeferredCommands deferred = new DeferredCommands();
    private final TransactionState transaction = new TransactionState();
    private final StatementContext ownContext = new StatementContext();
    private boolean callAnswered;
    private boolean lastWasCancelled;
    private long lastRequestNanos;
    private long requestCount;
    private int generation;

    public RequestPipeline(ConnectionState connection, TimeLimits limits, ErrorTranslator errors) {
        this.connection = connection;
        this.limits = limits;
        this.errors = errors;
        lastRequestNanos = limits.clock().nanos();
    }

    public ConnectionState connection() {
        return connection;
    }

    public TimeLimits limits() {
        return limits;
    }

    public ErrorTranslator errors() {
        return errors;
    }

    public MessageText text() {
        return errors.text();
    }

    public DeferredCommands deferred() {
        return deferred;
    }

    public ServerCapabilities kernel() {
        return connection.kernel();
    }

    /** For the connection's own requests, which no statement's cancel or timeout may stop. Holds its warnings. */
    public StatementContext ownContext() {
        return ownContext;
    }

    /** The bytes that the segments of a request can take. */
    public int capacity() {
        return connection.channel().capacity();
    }

    public MessageCode code() {
        return connection.channel().code();
    }

    Line line() {
        return connection.channel().line();
    }

    /** The most requests that may be in flight now. Replies that are kept on the heap count against it. */
    int maxDepth() {
        if (!kept.isEmpty()) {
            kept.removeIf(request -> !request.holdsReply());
        }
        return Math.max(1, line().maxDepth() - kept.size());
    }

    /** Starts a request that needs at least the given room. Deferred closes and drops go in front of it. */
    public MessageWriter begin(StatementContext context, int room) throws IOException, SQLException {
        drain(context);
        return beginDrained(context, room);
    }

    /** Waits for the requests that were sent ahead, and throws if one of them has lost the transaction. */
    public void drain(StatementContext context) throws IOException, SQLException {
        drainPending(context);
        transaction.throwUntoldRollback();
    }

    private MessageWriter beginDrained(StatementContext context, int room) throws IOException, SQLException {
        if (!inFlight.isEmpty()) {
            throw new IOException("an earlier request was broken off before its reply came");
        }
        context.checkNotInterrupted();
        PacketChannel channel = connection.channel();
        if (channel.transport().hasHungUp(limits.clock().nanos() - lastRequestNanos > IDLE_NANOS)) {
            throw new IdleDrop();
        }
        boolean multipleDrop = kernel().has(Capability.MULTIPLE_DROP);
        while (true) {
            MessageWriter out = channel.newRequest();
            if (deferred.write(out, room, multipleDrop, text())) {
                return out;
            }
            deferred.write(channel.newRequest(), 0, multipleDrop, text());
            exchange(context, TransactionEffect.NONE);
        }
    }

    /** Starts a request without deferred commands. It can be written while another is in flight. */
    public MessageWriter beginBare() {
        deferred.leaveBehind();
        return connection.channel().newRequest();
    }

    /** Sends the request that has been begun, and returns its reply. */
    public Reply exchange(StatementContext context, TransactionEffect effect) throws IOException, SQLException {
        return receive(send(context, effect), context);
    }

    /** The sender has to {@link #receive} the reply within the same call. */
    Request send(StatementContext context, TransactionEffect effect) throws IOException {
        PacketChannel channel = connection.channel();
        int cancels = channel.awaitCancel(limits.newTimer(channel, null, context, Withdrawal.NEVER));
        lastRequestNanos = limits.clock().nanos();
        Request request = new Request(effect, deferred.markSent(), lastRequestNanos, inFlight.size() + 1, cancels);
        inFlight.add(request);
        requestCount++;
        channel.send(context);
        return request;
    }

    /** The reply is valid until the next is received. Only an error that ends the session is thrown here. */
    Reply receive(Request request, StatementContext context) throws IOException, SQLException {
        Reply reply = readReply(request, context, Withdrawal.NEVER);
        callAnswered = true;
        return reply;
    }

    /** Like {@link #receive}, but cancels the request if it takes long. */
    Reply withdraw(Request request, StatementContext context) throws IOException, SQLException {
        Withdrawal unwanted = lastWasCancelled ? Withdrawal.UNWANTED_FOLLOWER : Withdrawal.UNWANTED;
        return readReply(request, context, request.isWanted() ? Withdrawal.WANTED : unwanted);
    }

    /** Sends the request, and leaves its reply for {@link #await} or the next {@link #begin}. */
    Request sendAhead(StatementContext context, TransactionEffect effect) throws IOException {
        Request request = send(context, effect);
        request.markAhead();
        return request;
    }

    /** For the first of the requests that were sent ahead. Null if it has been withdrawn. The caller releases the reply. */
    @Nullable
    Reply await(Request request, StatementContext context) throws IOException, SQLException {
        if (request.isAhead()) {
            Reply reply = receive(request, context);
            // A cancel that was meant for an earlier request is not this call's.
            if (lastWasCancelled && !context.isInterrupted()) {
                request.markWithdrawn();
            } else {
                request.keep(reply);
            }
        }
        return request.handOver();
    }

    /** Takes the replies to requests that were sent ahead off the line, and keeps them for their senders. */
    private void drainPending(StatementContext context) throws IOException, SQLException {
        while (!inFlight.isEmpty() && inFlight.getFirst().isAhead()) {
            // Each can wait for a lock. A call that has been stopped leaves them to the next.
            context.checkNotInterrupted();
            Request request = inFlight.getFirst();
            long rollbacksBefore = transaction.rollbackCount();
            boolean hadWork = transaction.isOpen();
            Reply reply = withdraw(request, context);
            if (lastWasCancelled) {
                request.markWithdrawn();
            } else {
                request.keep(reply);
                kept.add(request);
            }
            if (transaction.rollbackCount() != rollbacksBefore && hadWork) {
                transaction.setUntoldRollback(errors.failure(reply.segment(0), context, null));
            }
        }
    }

    /** Before a rollback, to which it makes no difference whether a prefetch has lost the transaction. */
    public void discardPrefetchError() throws IOException, SQLException {
        drainPending(ownContext);
        transaction.setUntoldRollback(null);
    }

    /** The request leaves the queue only once its reply is known to be sound; until then its fate is open. */
    private Reply readReply(Request request, StatementContext context, Withdrawal withdrawal)
            throws IOException, SQLException {
        if (!request.equals(inFlight.peek())) {
            throw new IllegalStateException("replies come in the order of their requests");
        }
        request.markAwaited();
        PacketChannel channel = connection.channel();
        Reply reply;
        try {
            reply = channel.receive(
                    context, limits.newTimer(channel, request, context, withdrawal), request.deferredSegments());
        } catch (ServerHangUp e) {
            throw e.isIdleTimeout() ? new IdleDrop() : e;
        }
        line().noteRoundTrip(limits.clock().nanos() - request.sentNanos());
        int cancelled = 0;
        List<Segment> segments = reply.allSegments();
        for (int i = 0; i < segments.size(); i++) {
            inspect(segments.get(i), i == 0, context);
            int code = segments.get(i).sqlCode();
            cancelled += code == SqlCode.CANCELLED || SqlCode.isLockTimeout(code) ? 1 : 0;
        }
        lastWasCancelled = cancelled > 0 && channel.mayBeCancelled(request);
        if (!channel.accountForCancels(request, cancelled)) {
            reply.markMayHideCancel();
        }
        transaction.answered(inFlight.remove().effect());
        return reply;
    }

    /** Acts on what concerns the session, and leaves a statement's own error to its sender. */
    private void inspect(Segment segment, boolean first, StatementContext context) throws IOException, SQLException {
        if (segment.isRequest() || (!segment.message().order().equals(ByteOrder.BIG_ENDIAN) && !segment.hasFailed())) {
            throw new ProtocolException("the answer is no reply to our request");
        }
        int code = segment.sqlCode();
        if (code == SqlCode.OK) {
            return;
        }
        boolean raisedByStop = segment.has(WarningFlag.RAISED_BY_STOP);
        if (first && !raisedByStop && SqlCode.isIdleTimeout(code)) {
            throw new IdleDrop();
        }
        if (SqlCode.endsSession(code, raisedByStop)) {
            throw end(errors.failure(segment, context, null));
        }
        if (SqlCode.endsTransaction(code, raisedByStop)) {
            transaction.noteRollback();
        }
    }

    /** Sends a statement of the driver's own, and throws if it fails. */
    public Segment command(String command, int segmentMode, int flags, TransactionEffect effect)
            throws SQLException, IOException {
        MessageWriter out = begin(ownContext, roomFor(command));
        text().write(out.segment(MessageType.DBS, segmentMode, flags), PartKind.COMMAND, command);
        Segment answer = exchange(ownContext, effect).segment(0);
        errors.check(answer, ownContext, null);
        return answer;
    }

    /** The most characters that a request holds. */
    public int maxTextLength() {
        return (capacity() - OVERHEAD) / code().bytesPerCharacter();
    }

    /** The room that a request with this text needs. */
    public int roomFor(String statement) throws SQLException {
        if (statement.length() > maxTextLength()) {
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX,
                    "a statement of " + statement.length() + " characters is longer than a packet, which holds "
                            + maxTextLength() + "; pass long values as parameters");
        }
        return OVERHEAD + statement.length() * code().bytesPerCharacter();
    }

    /** Whether the kernel answers. The transaction, and what is still to be told of it, stay as they are. */
    public boolean ping() throws IOException, SQLException {
        drainPending(ownContext);
        beginDrained(ownContext, OVERHEAD).segment(MessageType.HELLO, SegmentMode.SESSION, 0);
        return exchange(ownContext, TransactionEffect.NONE).segment(0).sqlCode() == SqlCode.OK;
    }

    public void startCall(StatementContext context) {
        limits.startCall(context);
        transaction.startCall();
        callAnswered = false;
    }

    /** After an {@link IdleDrop}: whether the call can start over in a new session with nothing lost or repeated. */
    public boolean isCallRepeatable() {
        return !connection.isClosed() && !callAnswered && !isTransactionOpen();
    }

    /** Goes on with a new session. */
    public void resume(PacketChannel channel, ServerCapabilities kernel) {
        connection.replace(channel, kernel);
        generation++;
        deferred.clear();
        inFlight.forEach(Request::markWithdrawn);
        inFlight.clear();
        lastRequestNanos = limits.clock().nanos();
    }

    /** Counts the sessions that have been replaced. */
    public int generation() {
        return generation;
    }

    /** Closes the connection after an I/O or protocol error, and says what became of the work. */
    public SQLException fail(IOException e) {
        boolean commitInFlight = !(e instanceof IdleDrop)
                && inFlight.stream().anyMatch(request -> request.effect().mayCommit());
        ConnectionLoss loss = transaction.callMayHaveCommitted() || commitInFlight
                ? ConnectionLoss.OUTCOME_UNKNOWN
                : transaction.isOpen() ? ConnectionLoss.ROLLED_BACK : ConnectionLoss.NO_WORK;
        return end(loss.toError(e, connection.isClosed()));
    }

    /** Closes the connection, and returns the reason. */
    public SQLException end(SQLException reason) {
        transaction.noteRollback();
        connection.end(reason);
        return reason;
    }

    /** A prefetch that is still in flight may have taken locks. */
    public boolean isTransactionOpen() {
        Request last = inFlight.peekLast();
        return transaction.isOpen() || (last != null && last.isAhead() && last.effect() == TransactionEffect.WORK);
    }

    public long requestCount() {
        return requestCount;
    }

    /** For a rollback that no reply has told of. */
    public void noteRollback() {
        transaction.noteRollback();
    }

    /** How often the kernel has rolled back on its own. */
    public long rollbackCount() {
        return transaction.rollbackCount();
    }
}
