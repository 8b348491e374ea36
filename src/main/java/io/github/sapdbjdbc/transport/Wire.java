package io.github.sapdbjdbc.transport;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One socket, with TLS if wanted, whose reads are bounded by a {@link Patience}. */
final class Wire implements Closeable {
    /** Holds any request, and only one is in flight; so a write never blocks, and needs no timer thread. */
    private static final int SEND_BUFFER = 256 * 1024;

    private final Socket plain;
    private final InputStream in;
    private final OutputStream out;

    private Wire(Socket plain, Socket carrier) throws IOException {
        this.plain = plain;
        this.in = carrier.getInputStream();
        this.out = carrier.getOutputStream();
    }

    static Wire dial(InetSocketAddress address, String host, @Nullable Tls tls, Deadline deadline) throws IOException {
        Socket socket = new Socket();
        try {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            socket.setSendBufferSize(SEND_BUFFER);
            socket.connect(address, deadline.millis());
            socket.setSoTimeout(deadline.millis());
            return new Wire(socket, tls == null ? socket : tls.handshake(socket, host, address.getPort()));
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    void write(byte[] bytes, int length) throws IOException {
        out.write(bytes, 0, length);
    }

    /** Reads to at least {@code needed} and at most {@code limit}, and returns how far the buffer is filled. */
    int read(byte[] buffer, int filled, int needed, int limit, Patience patience) throws IOException {
        while (filled < needed) {
            int count = readSome(buffer, filled, limit - filled, patience.millis());
            if (count < 0) {
                throw new EOFException("the server closed the connection");
            }
            filled += count;
        }
        return filled;
    }

    /** 0 if the time ran out, -1 at the end of the stream. */
    int readSome(byte[] buffer, int offset, int length, int millis) throws IOException {
        plain.setSoTimeout(millis);
        try {
            return in.read(buffer, offset, length);
        } catch (SocketTimeoutException e) {
            return 0;
        }
    }

    /** Closes the plain socket, which unlike a TLS socket never waits for a thread that is using it. */
    @Override
    public void close() {
        try {
            plain.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Wire.class).debug("A socket could not be closed", e);
        }
    }
}
