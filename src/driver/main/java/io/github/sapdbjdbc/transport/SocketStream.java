package io.github.sapdbjdbc.transport;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One socket, with TLS if wanted, whose reads are bounded by a {@link WaitPolicy}. */
final class SocketStream implements ByteSource, Closeable {
    /** Holds any request of the usual packet size, and only one is in flight; so such a write never blocks. */
    private static final int SEND_BUFFER = 256 * 1024;

    private final TimedSocket plain;
    private final InputStream in;
    private final OutputStream out;
    /** What the operating system has granted, less a margin for TLS and its own bookkeeping. */
    private final int sendRoom;

    private SocketStream(TimedSocket plain, Socket carrier) throws IOException {
        this.plain = plain;
        this.in = carrier.getInputStream();
        this.out = carrier.getOutputStream();
        this.sendRoom = plain.getSendBufferSize() / 4 * 3;
    }

    /** Closing the socket from another thread ends the attempt. */
    static SocketStream dial(
            TimedSocket socket, InetSocketAddress address, String host, @Nullable Tls tls, Deadline deadline)
            throws IOException {
        try {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            socket.setSendBufferSize(SEND_BUFFER);
            socket.connect(address, deadline.millis());
            socket.allowReadsFor(deadline.millis());
            return new SocketStream(socket, tls == null ? socket : tls.handshake(socket, host, address.getPort()));
        } catch (IOException | RuntimeException e) {
            close(socket);
            throw e;
        }
    }

    /** After a failure the stream has to be closed. */
    void write(byte[] bytes, int length, WaitPolicy wait) throws IOException {
        if (length <= sendRoom) {
            out.write(bytes, 0, length);
        } else {
            writeOnOwnThread(bytes, length, wait);
        }
    }

    /** A socket has no timeout for writing. The thread ends with the write, at the latest when the stream is closed. */
    private void writeOnOwnThread(byte[] bytes, int length, WaitPolicy wait) throws IOException {
        AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
        Thread writer = new Thread(
                () -> {
                    try {
                        out.write(bytes, 0, length);
                    } catch (IOException e) {
                        failure.set(e);
                    }
                },
                "sapdb-jdbc writer");
        writer.setDaemon(true);
        writer.start();
        wait.await(millis -> {
            writer.join(millis);
            return !writer.isAlive();
        });
        IOException e = failure.get();
        if (e != null) {
            throw new IOException(e.getMessage(), e);
        }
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
    }

    static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(SocketStream.class).debug("A socket could not be closed", e);
        }
    }
}
