package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.proxy.FrameProxy;
import io.github.sapdbjdbc.proxy.Interceptor;
import io.github.sapdbjdbc.proxy.Latency;
import io.github.sapdbjdbc.proxy.Tunnel;
import io.github.sapdbjdbc.transport.Frame;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;

/** A proxy that delays every request, and sees how many a client has in flight. */
public final class LongLine implements AutoCloseable {
    private static final int CLASS_OFFSET = 5;
    private static final int FRAMES_TO_COME_OFFSET = 7;

    private final FrameProxy proxy;
    private final Duration delay;
    private final AtomicInteger deepest = new AtomicInteger();
    private final AtomicInteger requests = new AtomicInteger();

    public LongLine(String url, int millis) throws IOException, SQLException {
        this(url, millis, ServerSocketFactory.getDefault());
    }

    public LongLine(String url, int millis, ServerSocketFactory sockets) throws IOException, SQLException {
        delay = Duration.ofMillis(millis);
        proxy = new FrameProxy(url, Gauge::new, sockets);
    }

    public String url() {
        return proxy.url();
    }

    /** Each option is {@code name=value}. */
    public Connection connect(String... options) throws SQLException {
        Connection connection = DriverManager.getConnection(proxy.url() + "&" + String.join("&", options));
        takeDeepest();
        takeRequests();
        return connection;
    }

    /** The most requests that one connection has had in flight since the last call, or since the logon. */
    public int takeDeepest() {
        return deepest.getAndSet(0);
    }

    public int takeRequests() {
        return requests.getAndSet(0);
    }

    public void awaitAllClosed() {
        Threads.await("the driver has closed its sockets").until(() -> proxy.openTunnels() == 0);
    }

    @Override
    public void close() throws IOException {
        proxy.close();
    }

    private final class Gauge implements Interceptor {
        private final Latency latency = new Latency(delay);
        private final AtomicInteger inFlight = new AtomicInteger();

        @Override
        public void onRequest(byte[] frame, Tunnel tunnel) {
            if (frame[CLASS_OFFSET] == Frame.DATA) {
                requests.incrementAndGet();
                deepest.accumulateAndGet(inFlight.incrementAndGet(), Math::max);
            }
            latency.onRequest(frame, tunnel);
        }

        @Override
        public void onReply(byte[] frame, Tunnel tunnel) throws IOException {
            if (frame[CLASS_OFFSET] == Frame.DATA_REPLY && frame[FRAMES_TO_COME_OFFSET] == 0) {
                inFlight.decrementAndGet();
            }
            tunnel.toClient(frame);
        }

        @Override
        public void afterLastRequest() {
            latency.afterLastRequest();
        }
    }
}
