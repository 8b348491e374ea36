package io.github.sapdbjdbc.transport;

import io.github.sapdbjdbc.config.Settings;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.net.ssl.SSLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A transport over TCP, with TLS if wanted. */
public final class SocketTransport implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger(SocketTransport.class);
    /** What a write takes of the send buffer beside its bytes. */
    private static final int WRITE_OVERHEAD = 1024;

    private final Listener listener;
    private final SocketStream stream;
    private final ConnectBody agreed;
    private final int task;
    private final int maxRequestLength;
    private final FrameReader frames;
    private int unanswered;
    /** Among the requests since nothing was unanswered. */
    private int longestRequest;

    private boolean hungUp;
    private volatile boolean cancelAtLarge;

    private SocketTransport(Listener listener, SocketStream stream, ByteBuffer connectReply) throws IOException {
        this.listener = listener;
        this.stream = stream;
        agreed = ConnectBody.read(connectReply);
        task = Frame.sender(connectReply);
        maxRequestLength = agreed.maxRequestLength();
        frames = new FrameReader(stream, connectReply.order(), Frame.HEADER_BYTES + agreed.maxDataLength());
    }

    public static SocketTransport open(Settings settings, Deadline deadline) throws IOException {
        Listener listener = new Listener(settings);
        SocketStream stream = listener.dial(deadline);
        try {
            ConnectBody offered;
            try {
                offered = inquire(listener, stream, Frame.INFO_KEEP_SOCKET, deadline);
            } catch (EOFException | SocketException | ServerHangUp e) {
                // Listeners before 7.6 know only the inquiry after which they close the socket.
                stream.close();
                try (SocketStream once = listener.dial(deadline)) {
                    offered = inquire(listener, once, Frame.INFO, deadline);
                }
                stream = listener.dial(deadline);
            }
            ConnectBody wanted = offered.accepted(settings.maxBytesInFlight());
            try {
                return connect(listener, stream, wanted, deadline);
            } catch (EOFException | SocketException | ServerHangUp e) {
                if (wanted.equals(offered.accepted(0)) || (e instanceof ServerHangUp hangUp && hangUp.isTemporary())) {
                    throw e;
                }
                LOG.debug("The listener has refused a segment size of {}", wanted.maxSegmentSize(), e);
                stream.close();
                stream = listener.dial(deadline);
                return connect(listener, stream, offered.accepted(0), deadline);
            }
        } catch (IOException | RuntimeException e) {
            stream.close();
            throw e;
        }
    }

    private static SocketTransport connect(Listener listener, SocketStream stream, ConnectBody body, Deadline deadline)
            throws IOException {
        listener.send(stream, Frame.CONNECT, body, 0);
        return new SocketTransport(listener, stream, listener.receive(stream, Frame.CONNECT_REPLY, deadline));
    }

    private static ConnectBody inquire(Listener listener, SocketStream stream, int messageClass, Deadline deadline)
            throws IOException {
        listener.send(stream, messageClass, ConnectBody.INQUIRY, 0);
        return ConnectBody.read(listener.receive(stream, Frame.INFO_REPLY, deadline));
    }

    @Override
    public ConnectBody agreed() {
        return agreed;
    }

    @Override
    public int maxRequestLength() {
        return maxRequestLength;
    }

    @Override
    public void send(byte[] frame, int end) throws IOException {
        if (hungUp) {
            throw new EOFException("the server has ended the connection");
        }
        Frame.writeHeader(frame, end, Frame.DATA, task, 0);
        try {
            stream.write(frame, end, (long) unanswered * (longestRequest + WRITE_OVERHEAD));
        } catch (IOException e) {
            // The reply to an earlier request may tell why. Reading meets the same failure after that.
            if (unanswered == 0) {
                throw e;
            }
            LOG.debug("A request could not be sent", e);
        }
        longestRequest = unanswered++ == 0 ? end : Math.max(longestRequest, end);
    }

    @Override
    public void sendTwice(byte[] frame, int end) throws IOException {
        Frame.writeHeader(frame, end, Frame.DATA, task, 0);
        byte[] both = Arrays.copyOf(frame, 2 * end);
        System.arraycopy(frame, 0, both, end, end);
        stream.write(both, both.length, 0);
        unanswered += 2;
    }

    @Override
    public void forgetDroppedRequest() {
        unanswered--;
    }

    @Override
    public byte[] receive(WaitPolicy wait) throws IOException {
        byte[] buffer = frames.read(wait);
        if (--unanswered <= 0 && frames.hasSurplus()) {
            // The last reply of a session and the listener's goodbye can arrive as one.
            hungUp = true;
            if (!frames.surplusIsRelease()) {
                throw new ProtocolException("the server sent more than one reply");
            }
        }
        return buffer;
    }

    @Override
    public int receivedLength() {
        return frames.messageLength();
    }

    @Override
    public void recycle(byte[] buffer) {
        frames.recycle(buffer);
    }

    @Override
    public boolean hasHungUp(boolean probe) {
        try {
            hungUp = hungUp || (probe && stream.readSome(new byte[1], 0, 1, 1) != 0);
        } catch (IOException e) {
            hungUp = true;
        }
        return hungUp;
    }

    @Override
    public void cancel(Deadline deadline) throws IOException {
        boolean earlierAtLarge = cancelAtLarge;
        try (SocketStream second = listener.dial(deadline)) {
            listener.send(second, Frame.CANCEL, ConnectBody.INQUIRY, task);
            cancelAtLarge = true;
            awaitClose(second, deadline);
        }
        // The listener has passed the cancel on, but the kernel may not have seen it yet. It has when it answers this.
        try (SocketStream third = listener.dial(deadline)) {
            inquire(listener, third, Frame.INFO, deadline);
        } catch (ServerHangUp e) {
            // A kernel without a free task refuses, which is an answer too.
            if (!e.isTemporary()) {
                throw e;
            }
        }
        cancelAtLarge = earlierAtLarge;
    }

    private static void awaitClose(SocketStream stream, Deadline deadline) throws IOException {
        byte[] ignored = new byte[Frame.HEADER_BYTES];
        try {
            for (int count = 0; count >= 0; ) {
                count = stream.readSome(ignored, 0, ignored.length, deadline.millis());
            }
        } catch (SocketException | SSLException reset) {
            // The listener is done with the socket, which is all that was waited for.
        }
    }

    @Override
    public boolean isCancelAtLarge() {
        return cancelAtLarge;
    }

    @Override
    public void release() throws IOException {
        byte[] frame = new byte[Frame.HEADER_BYTES];
        Frame.writeHeader(frame, frame.length, Frame.RELEASE, task, 0);
        stream.write(frame, frame.length, 0);
    }

    /** A cancel that is under way ends first, since the task may be a stranger's from now on. */
    @Override
    public void close() {
        listener.close();
        stream.close();
    }
}
