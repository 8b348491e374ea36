package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.Frame;
import io.github.sapdbjdbc.transport.Patience;
import io.github.sapdbjdbc.transport.Transport;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteOrder;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One kernel task: sends a request, waits for its reply within the limits, and cancels it. */
final class Link {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    /** A cancel that overtakes its request is lost, so one that has had no effect is repeated. */
    private static final int CANCEL_REPEAT_MILLIS = 1000;

    private final Transport transport;
    private final Observer observer;
    private final MessageWriter writer;
    private final int cancelSeconds;
    /** Held while a cancel is on its way, so that the next request waits and cannot be hit by it. */
    private final ReentrantLock gate = new ReentrantLock();

    private MessageCode code = MessageCode.LATIN1;
    private volatile @Nullable Caller waiting;
    private boolean inFlight;
    private boolean cancelSent;
    /** Set if a cancel may still be on its way, and could hit a later request. */
    private volatile @Nullable IOException strayCancel;

    private @Nullable Reply last;

    Link(Settings settings, Deadline deadline) throws IOException {
        observer = new Observer(settings);
        try {
            transport = Transport.open(settings, deadline);
        } catch (IOException e) {
            observer.closed();
            throw e;
        }
        int capacity = (transport.maxRequestLength() - Message.HEADER_BYTES) & ~7;
        writer = new MessageWriter(
                Frame.HEADER_BYTES,
                capacity,
                ByteOrder.BIG_ENDIAN,
                settings.get(Options.APPLICATION_VERSION) + settings.get(Options.APPLICATION));
        cancelSeconds = settings.get(Options.CANCEL_TIMEOUT);
    }

    Transport transport() {
        return transport;
    }

    Observer observer() {
        return observer;
    }

    void useCode(MessageCode code) {
        this.code = code;
    }

    MessageCode code() {
        return code;
    }

    int capacity() {
        return writer.capacity();
    }

    MessageWriter newRequest() {
        return writer.reset(code);
    }

    boolean isInFlight() {
        return inFlight;
    }

    /** Whether the last request was the target of a cancel. */
    boolean wasCancelled() {
        return cancelSent;
    }

    void send(Caller caller) throws IOException {
        int end = writer.finish();
        gate.lock();
        try {
            IOException stray = strayCancel;
            if (stray != null) {
                throw new IOException(
                        "a cancel was not confirmed and could hit another statement: " + stray.getMessage(), stray);
            }
            inFlight = true;
            cancelSent = false;
            waiting = caller;
            observer.sent(writer.bytes(), Frame.HEADER_BYTES, end - Frame.HEADER_BYTES);
            transport.send(writer.bytes(), end);
        } finally {
            gate.unlock();
        }
    }

    /**
     * @param limit after which the connection is given up
     * @param cancelAt after which the request is cancelled, whatever the caller's timeout
     */
    Reply receive(Caller caller, Deadline limit, Deadline cancelAt, int riders) throws IOException {
        if (last != null) {
            last.release();
            last = null;
        }
        waiting = caller;
        Deadline first = cancelAt.orEarlier(caller.deadline());
        byte[] bytes = transport.receive(first.equals(Deadline.NEVER) ? limit : new Watch(caller, limit, first));
        waiting = null;
        inFlight = false;
        observer.received(bytes, Frame.HEADER_BYTES, transport.receivedLength());
        Reply reply = new Reply(transport, Message.read(bytes, Frame.HEADER_BYTES, transport.receivedLength()), riders);
        last = reply;
        return reply;
    }

    /** From any thread. Does nothing unless the request in flight is that caller's. */
    void cancel(Caller caller) throws IOException {
        gate.lock();
        try {
            if (caller.cancel() && caller.equals(waiting)) {
                sendCancel(Deadline.inSeconds(cancelSeconds));
            }
        } finally {
            gate.unlock();
        }
    }

    private void sendCancel(Deadline deadline) throws IOException {
        cancelSent = true;
        try {
            transport.cancel(deadline);
        } catch (SocketTimeoutException e) {
            strayCancel = e;
            throw e;
        }
    }

    void close() {
        waiting = null;
        transport.close();
        observer.closed();
    }

    /** Cancels from the waiting thread itself, so that a timeout needs no thread of ours. */
    private final class Watch implements Patience {
        private final Caller caller;
        private Deadline limit;
        private Deadline nextCancel;

        Watch(Caller caller, Deadline limit, Deadline firstCancel) {
            this.caller = caller;
            this.limit = limit;
            this.nextCancel = firstCancel;
        }

        @Override
        public int millis() throws IOException {
            limit.millis();
            if (nextCancel.hasPassed()) {
                if (caller.deadline().hasPassed()) {
                    caller.markTimedOut();
                }
                limit = limit.orEarlier(Deadline.inSeconds(cancelSeconds));
                gate.lock();
                try {
                    sendCancel(limit);
                } catch (IOException e) {
                    LOG.debug("A cancel could not be sent", e);
                } finally {
                    gate.unlock();
                }
                nextCancel = Deadline.inMillis(CANCEL_REPEAT_MILLIS);
            }
            return limit.orEarlier(nextCancel).remainingMillis();
        }
    }
}
