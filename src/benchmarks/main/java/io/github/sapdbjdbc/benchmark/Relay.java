package io.github.sapdbjdbc.benchmark;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.transport.Frame;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Stands between client and server on the loopback interface, counts the requests, and holds each for a millisecond. */
final class Relay implements Closeable {
    private static final long DELAY_NANOS = 1_000_000;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final AtomicLong requests = new AtomicLong();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final String url;

    Relay(String serverUrl) throws IOException, SQLException {
        Settings server = Settings.of(JdbcUrl.parse(serverUrl), null);
        url = JdbcUrl.PREFIX + "//127.0.0.1:" + listener.getLocalPort() + "/"
                + server.url().database() + serverUrl.substring(serverUrl.indexOf('?'));
        threads.execute(() -> accept(server));
    }

    String url() {
        return url;
    }

    long count() {
        return requests.get();
    }

    private void accept(Settings server) {
        try {
            while (true) {
                Socket client = listener.accept();
                Socket kernel = new Socket(server.url().host(), server.port());
                threads.execute(() -> forward(client, kernel, true));
                threads.execute(() -> forward(kernel, client, false));
            }
        } catch (IOException closed) {
            threads.shutdownNow();
        }
    }

    /** Both drivers write their frame headers big-endian. */
    private void forward(Socket from, Socket to, boolean delaying) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(from.getInputStream());
            byte[] buffer = new byte[256 * 1024];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (delaying) {
                    long due = System.nanoTime() + DELAY_NANOS;
                    in.readFully(buffer, count, Math.max(0, Frame.HEADER_BYTES - count));
                    count = Math.max(count, Frame.HEADER_BYTES);
                    int length = ByteBuffer.wrap(buffer).getInt();
                    in.readFully(buffer, count, length - count);
                    count = length;
                    requests.incrementAndGet();
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException closed) {
            // A closed socket is how every connection ends.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
