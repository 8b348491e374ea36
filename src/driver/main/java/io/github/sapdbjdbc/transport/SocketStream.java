package io.github.sapdbjdbc.transport;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.slf4j.LoggerFactory;

/** One socket, with TLS if wanted, whose reads are bounded by a {@link WaitPolicy}. */
final class SocketStream implements ByteSource, Closeable {
    private final TimedSocket plain;
    private final InputStream in;
    private final SocketWriter writer;

    private SocketStream(TimedSocket plain, Socket carrier) throws IOException {
        this.plain = plain;
        this.in = carrier.getInputStream();
        this.writer = new SocketWriter(plain, carrier.getOutputStream());
    }

    /** What has to pass on a new socket before the first frame. */
    interface Handshake {
        /** Returns the socket that carries the frames. */
        Socket perform(TimedSocket connected) throws IOException;
    }

    /** Closing the socket from another thread ends the attempt. */
    static SocketStream dial(TimedSocket socket, InetSocketAddress address, Handshake handshake, Deadline deadline)
            throws IOException {
        try {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            socket.connect(address, deadline.millis());
            socket.allowReadsFor(deadline.millis());
            return new SocketStream(socket, handshake.perform(socket));
        } catch (IOException | RuntimeException e) {
            close(socket);
            throw e;
        }
    }

    /** As {@link SocketWriter#write}. After a failure the stream has to be closed. */
    void write(byte[] bytes, int length, long backlog) throws IOException {
        writer.write(bytes, length, backlog);
    }

    @Override
    public int readSome(byte[] buffer, int offset, int length, int millis) throws IOException {
        plain.allowReadsFor(millis);
        try {
            return in.read(buffer, offset, length);
        } catch (SocketTimeoutException e) {
            return 0;
        }
    }

    /** Closes the plain socket, which unlike a TLS socket never waits for a thread that is using it. */
    @Override
    public void close() {
        close(plain);
        writer.close();
    }

    static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(SocketStream.class).debug("A socket could not be closed", e);
        }
    }
}
