package io.github.sapdbjdbc.transport;

import io.github.sapdbjdbc.config.Settings;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.net.ssl.SSLException;

/** The connection to one kernel task. It carries a request, then its reply, and knows nothing of what they hold. */
public final class Transport implements Closeable {
    private final Listener listener;
    private final Wire wire;
    private final ConnectBody agreed;
    private final ByteOrder serverOrder;
    private final int task;
    private final int maxRequestLength;
    private final int maxFrameLength;
    private final ReplyBuffers buffers;
    private int receivedLength;
    private boolean hungUp;
    private volatile boolean cancelAtLarge;

    private Transport(Listener listener, Wire wire, ByteBuffer connectReply) throws IOException {
        this.listener = listener;
        this.wire = wire;
        agreed = ConnectBody.read(connectReply);
        serverOrder = connectReply.order();
        task = Frame.sender(connectReply);
        maxRequestLength = agreed.maxRequestLength();
        maxFrameLength = Frame.HEADER_BYTES + agreed.maxDataLength();
        buffers = new ReplyBuffers(maxFrameLength);
    }

    public static Transport open(Settings settings, Deadline deadline) throws IOException {
        Listener listener = new Listener(settings);
        Wire wire = listener.dial(deadline);
        try {
            ConnectBody offered;
            try {
                offered = inquire(listener, wire, Frame.INFO_KEEP_SOCKET, deadline);
            } catch (EOFException | SocketException | ServerHangUp e) {
                // Listeners before 7.6 know only the inquiry after which they close the socket.
                wire.close();
                try (Wire once = listener.dial(deadline)) {
                    offered = inquire(listener, once, Frame.INFO, deadline);
                }
                wire = listener.dial(deadline);
            }
            listener.send(wire, Frame.CONNECT, offered.accepted(), 0);
            return new Transport(listener, wire, listener.receive(wire, Frame.CONNECT_REPLY, deadline));
        } catch (IOException | RuntimeException e) {
            wire.close();
            throw e;
        }
    }

    private static ConnectBody inquire(Listener listener, Wire wire, int messageClass, Deadline deadline)
            throws IOException {
        listener.send(wire, messageClass, ConnectBody.INQUIRY, 0);
        return ConnectBody.read(listener.receive(wire, Frame.INFO_REPLY, deadline));
    }

    public ConnectBody agreed() {
        return agreed;
    }

    /** The longest message that can be sent. */
    public int maxRequestLength() {
        return maxRequestLength;
    }

    /** Sends the message that lies behind {@link Frame#HEADER_BYTES} free bytes. The buffer is free again afterwards. */
    public void send(byte[] frame, int end, Patience patience) throws IOException {
        if (hungUp) {
            throw new EOFException("the server has ended the connection");
        }
        Frame.writeHeader(frame, end, Frame.DATA, task, 0);
        wire.write(frame, end, patience);
    }

    /**
     * Returns a buffer with the next message behind {@link Frame#HEADER_BYTES} bytes, joined if it came in pieces. The
     * buffer is the caller's until it is given to {@link #recycle}.
     */
    public byte[] receive(Patience patience) throws IOException {
        byte[] buffer = buffers.take(0);
        int filled = wire.read(buffer, 0, Frame.HEADER_BYTES, buffer.length, patience);
        ByteBuffer header = ByteBuffer.wrap(buffer).order(serverOrder);
        int end = Frame.check(header, Frame.DATA_REPLY, maxFrameLength);
        int total = Frame.total(header);
        if (total > buffer.length) {
            byte[] first = buffer;
            buffer = buffers.take(total);
            System.arraycopy(first, 0, buffer, 0, filled);
            buffers.give(first);
        }
        filled = wire.read(buffer, filled, end, end, patience);
        while (end < total) {
            // What was read past this piece starts with the next one's header, which is cut out.
            byte[] next = new byte[Frame.HEADER_BYTES];
            int early = Math.min(filled - end, next.length);
            System.arraycopy(buffer, end, next, 0, early);
            System.arraycopy(buffer, end + early, buffer, end, filled - end - early);
            wire.read(next, early, next.length, next.length, patience);
            int payload =
                    Frame.check(ByteBuffer.wrap(next).order(serverOrder), Frame.DATA_REPLY, total) - Frame.HEADER_BYTES;
            if (payload == 0 || payload > total - end) {
                throw new ProtocolException("the pieces of a reply do not add up");
            }
            end += payload;
            filled = wire.read(buffer, filled - early, end, end, patience);
        }
        // The last reply of a session and the listener's goodbye can arrive as one.
        hungUp = filled != total;
        if (hungUp && !Frame.startsRelease(buffer, total, filled - total)) {
            throw new ProtocolException("the server sent more than one reply");
        }
        receivedLength = total - Frame.HEADER_BYTES;
        return buffer;
    }

    /** The length of the message that was received last. */
    public int receivedLength() {
        return receivedLength;
    }

    public void recycle(byte[] buffer) {
        buffers.give(buffer);
    }

    /**
     * Whether the server, which never speaks unasked, has done so or closed the socket.
     *
     * @param probe whether to spend a millisecond on finding out
     */
    public boolean hasHungUp(boolean probe) {
        try {
            hungUp = hungUp || (probe && wire.readSome(new byte[1], 0, 1, 1) != 0);
        } catch (IOException e) {
            hungUp = true;
        }
        return hungUp;
    }

    /** Asks the kernel to stop the running request, and returns once it has taken note. One at a time. */
    public void cancel(Deadline deadline) throws IOException {
        boolean earlierAtLarge = cancelAtLarge;
        try (Wire second = listener.dial(deadline)) {
            listener.send(second, Frame.CANCEL, ConnectBody.INQUIRY, task);
            cancelAtLarge = true;
            awaitClose(second, deadline);
        }
        // The listener has passed the cancel on, but the kernel may not have seen it yet. It has when it answers this.
        try (Wire third = listener.dial(deadline)) {
            inquire(listener, third, Frame.INFO, deadline);
        } catch (ServerHangUp e) {
            // A kernel without a free task refuses, which is an answer too.
            if (!e.isTemporary()) {
                throw e;
            }
        }
        cancelAtLarge = earlierAtLarge;
    }

    private static void awaitClose(Wire wire, Deadline deadline) throws IOException {
        byte[] ignored = new byte[Frame.HEADER_BYTES];
        try {
            for (int count = 0; count >= 0; ) {
                count = wire.readSome(ignored, 0, ignored.length, deadline.millis());
            }
        } catch (SocketException | SSLException reset) {
            // The listener is done with the socket, which is all that was waited for.
        }
    }

    /** Whether a cancel was sent and never confirmed, so that it could still hit any request. */
    public boolean isCancelAtLarge() {
        return cancelAtLarge;
    }

    /** Says goodbye to the listener, which does not answer. */
    public void release() throws IOException {
        byte[] frame = new byte[Frame.HEADER_BYTES];
        Frame.writeHeader(frame, frame.length, Frame.RELEASE, task, 0);
        wire.write(frame, frame.length, Deadline.NEVER);
    }

    /**
     * May be called from any thread, and makes a blocked read fail. A cancel that is under way ends first, since the task
     * may be a stranger's from now on.
     */
    @Override
    public void close() {
        listener.close();
        wire.close();
    }
}
