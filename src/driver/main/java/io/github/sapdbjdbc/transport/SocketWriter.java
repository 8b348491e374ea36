package io.github.sapdbjdbc.transport;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a socket without ever blocking its caller, who has to stay free to read replies and to keep the time. A socket
 * has no timeout for writing, so whatever may not fit the send buffer is left to a thread.
 */
final class SocketWriter {
    /** No operating system has a smaller send buffer. */
    private static final int SURE_ROOM = 4096;

    private static final int LINGER_SECONDS = 2;
    private static final int MAX_SPARE = 4;

    private final Socket plain;
    private final OutputStream out;
    private final AtomicInteger queued = new AtomicInteger();
    private final Queue<byte[]> spares = new ArrayBlockingQueue<>(MAX_SPARE);
    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            0, 1, LINGER_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), SocketWriter::newThread);
    private volatile @Nullable IOException failure;

    SocketWriter(Socket plain, OutputStream out) {
        this.plain = plain;
        this.out = out;
    }

    private static Thread newThread(Runnable work) {
        Thread writer = new Thread(null, work, "sapdb-jdbc writer", 0, false);
        writer.setDaemon(true);
        return writer;
    }

    /** @param backlog the most bytes of earlier writes that the send buffer can still hold */
    void write(byte[] bytes, int length, long backlog) throws IOException {
        IOException earlier = failure;
        if (earlier != null) {
            throw new IOException(earlier.getMessage(), earlier);
        }
        if (queued.get() == 0 && fits(backlog + length)) {
            out.write(bytes, 0, length);
            return;
        }
        byte[] spare = spares.poll();
        byte[] copy = spare != null && spare.length >= length ? spare : new byte[length];
        System.arraycopy(bytes, 0, copy, 0, length);
        queued.incrementAndGet();
        try {
            thread.execute(() -> writeQueued(copy, length));
        } catch (RejectedExecutionException e) {
            throw new IOException("the connection is closed", e);
        }
    }

    /** The operating system resizes the buffer as it sees fit. A quarter is left for TLS and its own bookkeeping. */
    private boolean fits(long bytes) throws IOException {
        return bytes <= SURE_ROOM || bytes <= plain.getSendBufferSize() * 3L / 4;
    }

    /** A socket that fails here also fails whoever waits for the reply. */
    private void writeQueued(byte[] bytes, int length) {
        try {
            if (failure == null) {
                out.write(bytes, 0, length);
            }
        } catch (IOException e) {
            failure = e;
        } finally {
            spares.offer(bytes);
            queued.decrementAndGet();
        }
    }

    /** The thread ends as soon as the socket is closed too. */
    void close() {
        thread.shutdown();
    }
}
