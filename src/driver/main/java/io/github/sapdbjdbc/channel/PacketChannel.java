package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.Frame;
import io.github.sapdbjdbc.transport.Transport;
import io.github.sapdbjdbc.transport.WaitPolicy;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One kernel task: sends requests, takes their replies, and cancels the one that is running. */
public final class PacketChannel {
    private final Transport transport;
    private final ConnectionTracer tracer;
    private final MessageWriter writer;
    /** Held while a cancel is on its way, so that the next request waits and cannot be hit by it. */
    private final ReentrantLock gate = new ReentrantLock();

    private MessageCode code = MessageCode.LATIN1;
    private Line line = Line.oneAtATime();
    /** Whose cancel applies to the requests in flight; null while none is being sent or waited for. */
    private volatile @Nullable StatementContext waiting;

    private final AtomicInteger cancels = new AtomicInteger();
    /** How many of them a reply has reported, or can no longer hit a request. */
    private int cancelsAccountedFor;

    private @Nullable Reply last;

    public PacketChannel(Settings settings, Transport.Dialer dialer, Deadline deadline) throws IOException {
        tracer = new ConnectionTracer(settings);
        try {
            transport = dialer.open(settings, deadline);
        } catch (IOException | RuntimeException e) {
            tracer.closed();
            throw e;
        }
        int capacity = (transport.maxRequestLength() - Message.HEADER_BYTES) & ~7;
        writer = new MessageWriter(
                Frame.HEADER_BYTES,
                capacity,
                ByteOrder.BIG_ENDIAN,
                settings.get(Options.APPLICATION_VERSION) + settings.get(Options.APPLICATION));
        writer.shareWithReply(transport.agreed().minReplySize());
    }

    public Transport transport() {
        return transport;
    }

    public ConnectionTracer tracer() {
        return tracer;
    }

    public void useCode(MessageCode code) {
        this.code = code;
    }

    public MessageCode code() {
        return code;
    }

    public void useLine(Line probed) {
        line = probed;
    }

    Line line() {
        return line;
    }

    int capacity() {
        return writer.capacity();
    }

    public MessageWriter newRequest() {
        return writer.reset(code);
    }

    private boolean isInFlight() {
        return waiting != null;
    }

    /** Whether a cancel was sent behind it. That ends whichever request is running when it arrives. */
    boolean mayBeCancelled(Request request) {
        return cancels.get() != request.cancelsBefore();
    }

    /** Takes the segments of its reply that report a cancel. Says whether every cancel sent behind it has been reported. */
    boolean accountForCancels(Request request, int reported) {
        int sent = cancels.get();
        cancelsAccountedFor = Math.min(sent, Math.max(cancelsAccountedFor, request.cancelsBefore()) + reported);
        return cancelsAccountedFor == sent;
    }

    /** Returns the count of cancels once none of them can hit the next request. */
    int awaitCancel(WaitPolicy wait) throws IOException {
        takeGate(wait);
        try {
            checkNoCancelAtLarge();
            return cancels.get();
        } finally {
            gate.unlock();
        }
    }

    private void takeGate(WaitPolicy wait) throws IOException {
        if (!gate.tryLock()) {
            wait.await(millis -> gate.tryLock(millis, TimeUnit.MILLISECONDS));
        }
    }

    private void checkNoCancelAtLarge() throws IOException {
        if (transport.isCancelAtLarge()) {
            throw new IOException("the server has not confirmed a cancel, which could now hit another statement");
        }
    }

    public void send(StatementContext context) throws IOException {
        int end = writer.finish();
        tracer.sent(writer.bytes(), Frame.HEADER_BYTES, end - Frame.HEADER_BYTES);
        waiting = context;
        transport.send(writer.bytes(), end);
    }

    /** The caller need not be the sender. */
    public Reply receive(StatementContext context, WaitPolicy wait, int deferredSegments) throws IOException {
        if (last != null) {
            last.release();
            last = null;
        }
        waiting = context;
        byte[] bytes = transport.receive(wait);
        waiting = null;
        tracer.received(bytes, Frame.HEADER_BYTES, transport.receivedLength());
        Reply reply = new Reply(
                transport, Message.read(bytes, Frame.HEADER_BYTES, transport.receivedLength()), deferredSegments);
        last = reply;
        return reply;
    }

    /**
     * From any thread. Does nothing unless the requests in flight are those of the caller's cancelled call.
     *
     * <p>The thread that waits for the reply may see the call cancelled and send first. The outcome must not depend on
     * which of the two is faster, so this one waits its turn, and fails if the other's cancel has gone astray.
     */
    void cancelFor(StatementContext context, Deadline deadline) throws IOException {
        if (!isCancelDue(context)) {
            return;
        }
        takeGate(deadline);
        try {
            if (isCancelDue(context)) {
                sendCancel(deadline);
            } else {
                checkNoCancelAtLarge();
            }
        } finally {
            gate.unlock();
        }
    }

    private boolean isCancelDue(StatementContext context) {
        return context.equals(waiting) && context.isCancelled();
    }

    /** From the thread that waits for the reply. Does nothing while another thread is sending a cancel. */
    void cancel(Deadline deadline) throws IOException {
        if (gate.tryLock()) {
            try {
                if (isInFlight()) {
                    sendCancel(deadline);
                }
            } finally {
                gate.unlock();
            }
        }
    }

    private void sendCancel(Deadline deadline) throws IOException {
        cancels.incrementAndGet();
        transport.cancel(deadline);
    }

    public void close() {
        transport.close();
        tracer.closed();
    }
}
