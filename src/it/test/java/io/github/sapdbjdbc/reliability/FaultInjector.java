package io.github.sapdbjdbc.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.proxy.Interceptor;
import io.github.sapdbjdbc.proxy.Tunnel;
import io.github.sapdbjdbc.reliability.Fault.Kind;
import io.github.sapdbjdbc.reliability.Fault.Point;
import io.github.sapdbjdbc.transport.Frame;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** Carries out the faults of one connection through the {@link FaultProxy}. */
final class FaultInjector implements Interceptor {
    private static final int TRICKLE_MILLIS = 100;
    private static final short IDLE_TIMEOUT = 3;

    @SuppressWarnings("ArrayRecordComponent") // identity is meant
    private record Exchange(byte[] request, Fault fault) {}

    private final Function<byte[], Fault> faults;
    /** Replies come in the order of the requests, which is how each meets its own fault. */
    private final Queue<Exchange> inFlight = new ConcurrentLinkedQueue<>();

    private int replyBytesSeen;
    private volatile boolean broken;

    FaultInjector(Function<byte[], Fault> faults) {
        this.faults = faults;
    }

    @Override
    public void onRequest(byte[] frame, Tunnel tunnel) throws IOException {
        if (broken) {
            return;
        }
        Fault fault = faults.apply(frame);
        if (fault.kind() == Kind.ANSWER) {
            inFlight.add(new Exchange(frame, fault));
            sendDueAnswers(tunnel);
        } else if (fault.kind() == Kind.IDLE_DROP) {
            tunnel.toClient(goodbye(IDLE_TIMEOUT, tunnel.serverOrder()));
            breakOff(Kind.CUT, tunnel);
        } else if (fault.kind() == Kind.NONE || fault.point().isAfterRunning()) {
            inFlight.add(new Exchange(frame, fault));
            tunnel.toServer(frame);
        } else {
            tunnel.toServer(Arrays.copyOf(frame, fault.point() == Point.WITHIN_REQUEST ? frame.length / 2 : 0));
            breakOff(fault.kind(), tunnel);
        }
    }

    @Override
    public void onReply(byte[] frame, Tunnel tunnel) throws IOException {
        if (broken) {
            return;
        }
        Exchange exchange = inFlight.peek();
        if (exchange == null) {
            // A goodbye comes unasked.
            tunnel.toClient(frame);
            return;
        }
        passReply(frame, exchange.fault(), tunnel);
        if (endsReply(frame, tunnel.serverOrder())) {
            inFlight.remove(exchange);
            sendDueAnswers(tunnel);
        }
    }

    @Override
    public void afterLastReply(Tunnel tunnel) throws IOException {
        if (!broken) {
            tunnel.shutdownReplies();
        }
    }

    private void passReply(byte[] frame, Fault fault, Tunnel tunnel) throws IOException {
        switch (fault.kind()) {
            case NONE, ANSWER, IDLE_DROP -> tunnel.toClient(frame);
            case GOODBYE -> {
                byte[] goodbye = goodbye((short) 0, tunnel.serverOrder());
                tunnel.toClient(ByteBuffer.allocate(frame.length + goodbye.length)
                        .put(frame)
                        .put(goodbye)
                        .array());
                breakOff(Kind.CUT, tunnel);
            }
            case DRIBBLE -> sendInPieces(frame, at -> 1 + at / 3, 1, tunnel);
            case TRICKLE -> sendInPieces(frame, at -> 1, TRICKLE_MILLIS, tunnel);
            case CUT, RESET, STALL -> {
                tunnel.toClient(Arrays.copyOf(frame, fault.point() == Point.WITHIN_REPLY ? frame.length - 1 : 0));
                breakOff(fault.kind(), tunnel);
            }
        }
    }

    private static void sendInPieces(byte[] frame, IntUnaryOperator sizeAt, int pauseMillis, Tunnel tunnel)
            throws IOException {
        try {
            for (int at = 0, end; at < frame.length; at = end) {
                end = Math.min(frame.length, at + sizeAt.applyAsInt(at));
                tunnel.toClient(Arrays.copyOfRange(frame, at, end));
                Thread.sleep(pauseMillis);
            }
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }

    /** Each frame of a split reply gives the length of the whole, with one header. */
    private boolean endsReply(byte[] frame, ByteOrder order) {
        replyBytesSeen += frame.length - Frame.HEADER_BYTES;
        if (Frame.HEADER_BYTES + replyBytesSeen
                < ByteBuffer.wrap(frame).order(order).getInt(20)) {
            return false;
        }
        replyBytesSeen = 0;
        return true;
    }

    /** The proxy's own answer must not overtake the replies to earlier requests. */
    private synchronized void sendDueAnswers(Tunnel tunnel) throws IOException {
        for (Exchange next = inFlight.peek();
                !broken && next != null && next.fault().kind() == Kind.ANSWER;
                next = inFlight.peek()) {
            inFlight.remove(next);
            tunnel.toClient(errorReply(next.request(), next.fault().sqlCode(), tunnel.serverOrder()));
        }
    }

    private void breakOff(Kind kind, Tunnel tunnel) throws IOException {
        broken = true;
        if (kind == Kind.RESET) {
            tunnel.reset();
        } else if (kind == Kind.CUT) {
            tunnel.shutdownReplies();
            tunnel.closeServerSide();
        }
    }

    private static byte[] goodbye(short returnCode, ByteOrder order) {
        byte[] frame = new byte[Frame.HEADER_BYTES];
        Frame.writeHeader(frame, frame.length, Frame.RELEASE, 0, 0);
        ByteBuffer.wrap(frame).order(order).putShort(16, returnCode);
        return frame;
    }

    /** One segment without parts. */
    private static byte[] errorReply(byte[] request, int sqlCode, ByteOrder order) {
        int segment = Frame.HEADER_BYTES + Message.HEADER_BYTES;
        byte[] reply = new byte[segment + Segment.HEADER_BYTES];
        System.arraycopy(request, 0, reply, 0, segment);
        ByteBuffer.wrap(reply)
                .order(order)
                .putInt(0, reply.length)
                .put(5, (byte) Frame.DATA_REPLY)
                .putInt(20, reply.length)
                .order(ByteOrder.BIG_ENDIAN)
                .putShort(Frame.HEADER_BYTES + 22, (short) 1)
                .putInt(segment, Segment.HEADER_BYTES)
                .put(segment + 12, (byte) 2)
                .put(segment + 13, "I0000".getBytes(UTF_8))
                .putShort(segment + 18, (short) sqlCode);
        return reply;
    }
}
