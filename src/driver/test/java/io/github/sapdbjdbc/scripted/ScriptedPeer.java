package io.github.sapdbjdbc.scripted;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.transport.ConnectBody;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.Frame;
import io.github.sapdbjdbc.transport.Transport;
import io.github.sapdbjdbc.transport.WaitPolicy;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** A kernel task that follows a script, in the test's own thread. Where a socket would block, it moves a fake clock. */
public final class ScriptedPeer implements Transport {
    /** The room for the segments of a request; small, so that little data fills it. */
    public static final int CAPACITY = 4096;

    private static final long FOREVER_MILLIS = 3_600_000;
    private static final byte GARBAGE = (byte) 0xEE;

    /** What becomes of a cancel. */
    public enum Cancels {
        CONFIRMED,
        /** It cannot be sent at all. */
        REFUSED,
        /** It takes effect, but the driver is not told. */
        UNCONFIRMED
    }

    private static final class Running {
        final Turn turn;
        final long dueAt;
        int cancels;

        Running(Turn turn, long earliest) {
            this.turn = turn;
            dueAt = earliest + turn.delayMillis;
        }

        /** Until the outcome, unless a cancel comes first. */
        long millisLeft(long now) {
            boolean comes = (turn.reply != null || turn.failure != null) && cancels >= turn.cancelsNeeded;
            return comes ? Math.max(0, dueAt - now) : FOREVER_MILLIS;
        }
    }

    private final FakeClock clock;
    private final RequestReader reader = new RequestReader();
    private final Queue<Turn> script = new ArrayDeque<>();
    private final Queue<Running> unanswered = new ArrayDeque<>();
    private final Set<byte[]> lent = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Long> cancelTimes = new ArrayList<>();

    private Cancels cancels = Cancels.CONFIRMED;
    private boolean cancelAtLarge;
    private boolean hungUp;
    private boolean hangUpSeen;
    private boolean released;
    private boolean closed;
    private int receivedLength;
    private long roundTripMillis;
    private int deepest;
    private Function<String, Turn> allowed;
    /** Kept for {@link #verify}, since the driver may swallow it or fail in another way over it. */
    private AssertionError firstViolation;

    public ScriptedPeer(FakeClock clock) {
        this.clock = clock;
    }

    /** Adds to the script a request as {@link RequestReader} puts it. A star stands for any text within a segment. */
    public Turn expect(String request) {
        Turn turn = new Turn(request);
        script.add(turn);
        return turn;
    }

    /** Answers any number of such requests, whenever the script expects no other. */
    public void allow(String request, Consumer<Turn> outcome) {
        allow(request, (turn, actual) -> outcome.accept(turn));
    }

    /** Likewise, with an outcome that depends on the request. */
    public void allow(String request, BiConsumer<Turn, String> outcome) {
        allowed = actual -> {
            Turn turn = new Turn(request);
            outcome.accept(turn, actual);
            return turn;
        };
    }

    /** Fails unless exactly the requests of the script have come so far. */
    public void verify() {
        if (firstViolation != null) {
            throw new AssertionError(firstViolation.getMessage(), firstViolation);
        }
        if (!script.isEmpty()) {
            throw new AssertionError("missing request: " + script.element().request);
        }
    }

    /** Closes the far end while nothing is asked, which only a probe or the next request finds out. */
    public void hangUp() {
        hungUp = true;
    }

    /** Delays every reply, as a long line does. */
    public void setRoundTrip(long millis) {
        roundTripMillis = millis;
    }

    /** The most requests that were in flight since the last call. */
    public int takeDeepest() {
        int depth = deepest;
        deepest = 0;
        return depth;
    }

    public void setCancels(Cancels fate) {
        cancels = fate;
    }

    /** The clock's milliseconds at each attempt to cancel. */
    public List<Long> cancelTimes() {
        return List.copyOf(cancelTimes);
    }

    /** All that has been sent for the LONG with that index. */
    public byte[] longData(int index) {
        return reader.longData(index);
    }

    public int unansweredRequests() {
        return unanswered.size();
    }

    public int unrecycledBuffers() {
        return lent.size();
    }

    public boolean isReleased() {
        return released;
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public ConnectBody agreed() {
        return new ConnectBody(maxRequestLength(), maxRequestLength(), maxRequestLength(), 0, List.of());
    }

    @Override
    public int maxRequestLength() {
        return Message.HEADER_BYTES + CAPACITY;
    }

    @Override
    public void send(byte[] frame, int end) throws IOException {
        if (closed || hungUp) {
            throw new SocketException("Broken pipe");
        }
        String request;
        try {
            request = reader.read(Message.read(frame, Frame.HEADER_BYTES, end - Frame.HEADER_BYTES));
        } catch (ProtocolException e) {
            throw violation("malformed request: " + e.getMessage());
        }
        if (script.isEmpty() && allowed != null) {
            script.add(allowed.apply(request));
        }
        Turn next = script.peek();
        if (next == null || !next.matches(request)) {
            throw violation("unexpected request: " + request + "\n          expected: "
                    + (next == null ? "none" : next.request));
        }
        unanswered.add(new Running(script.remove(), clock.millis() + roundTripMillis));
        deepest = Math.max(deepest, unanswered.size());
    }

    @Override
    public void sendTwice(byte[] frame, int end) throws IOException {
        send(frame, end);
        send(frame, end);
    }

    @Override
    public void forgetDroppedRequest() {
        throw violation("this listener drops no request");
    }

    @Override
    public byte[] receive(WaitPolicy wait) throws IOException {
        Running running = unanswered.peek();
        if (running == null) {
            throw violation("the driver waits for a reply without a request");
        }
        runMeanwhile(running.turn);
        await(running, wait);
        unanswered.remove();
        if (running.turn.failure != null) {
            throw running.turn.failure;
        }
        return lend(running.turn.reply);
    }

    private void runMeanwhile(Turn turn) {
        try {
            turn.meanwhile.run();
        } catch (Exception e) {
            throw violation("the action during " + turn.request + " has thrown " + e);
        }
    }

    private void await(Running running, WaitPolicy wait) throws IOException {
        long start = clock.millis();
        while (true) {
            if (closed) {
                throw new SocketException("Socket closed");
            }
            // The policy may cancel, so it is asked first.
            int allowed = wait.millis();
            long left = running.millisLeft(clock.millis());
            long waited = allowed == 0 ? left : Math.min(allowed, left);
            clock.advance(waited);
            if (clock.millis() - start >= FOREVER_MILLIS) {
                throw violation("the driver waits forever for the reply to " + running.turn.request);
            }
            if (waited == left) {
                return;
            }
        }
    }

    private byte[] lend(byte[] message) {
        // Reused buffers are longer than their message.
        byte[] buffer = new byte[Frame.HEADER_BYTES + message.length + 64];
        Arrays.fill(buffer, GARBAGE);
        System.arraycopy(message, 0, buffer, Frame.HEADER_BYTES, message.length);
        receivedLength = message.length;
        lent.add(buffer);
        try {
            reader.learn(Message.read(message, 0, message.length));
        } catch (ProtocolException brokenOnPurpose) {
            // It is for the driver to refuse.
        }
        return buffer;
    }

    @Override
    public int receivedLength() {
        return receivedLength;
    }

    @Override
    public void recycle(byte[] buffer) {
        if (!lent.remove(buffer)) {
            throw violation("a buffer is recycled that the driver does not own");
        }
        Arrays.fill(buffer, GARBAGE);
    }

    @Override
    public boolean hasHungUp(boolean probe) {
        hangUpSeen |= probe && hungUp;
        return hangUpSeen;
    }

    @Override
    public void cancel(Deadline deadline) throws IOException {
        cancelTimes.add(clock.millis());
        if (cancels == Cancels.REFUSED) {
            throw new SocketException("Connection refused");
        }
        if (!unanswered.isEmpty()) {
            unanswered.element().cancels++;
        }
        if (cancels == Cancels.UNCONFIRMED) {
            cancelAtLarge = true;
            throw new SocketTimeoutException("the cancel was not confirmed");
        }
    }

    @Override
    public boolean isCancelAtLarge() {
        return cancelAtLarge;
    }

    @Override
    public void release() {
        released = true;
    }

    @Override
    public void close() {
        closed = true;
    }

    private AssertionError violation(String message) {
        AssertionError error = new AssertionError(message);
        if (firstViolation == null) {
            firstViolation = error;
        }
        return error;
    }
}
