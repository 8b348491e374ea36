package io.github.sapdbjdbc.proxy;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Passes each request on a fixed time after it came. As on a long wire, requests in flight wait side by side. */
public final class Latency implements Interceptor {
    private final long nanos;
    /** One thread and equal delays keep the order. */
    private final ScheduledExecutorService wire =
            Executors.newSingleThreadScheduledExecutor(task -> Daemons.create("latency", task));

    public Latency(Duration latency) {
        nanos = latency.toNanos();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // a failure closes the tunnel
    public void onRequest(byte[] frame, Tunnel tunnel) {
        wire.schedule(() -> deliver(frame, tunnel), nanos, TimeUnit.NANOSECONDS);
    }

    /** What was sent before the close still arrives. */
    @Override
    public void afterLastRequest() {
        wire.shutdown();
        try {
            wire.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void deliver(byte[] frame, Tunnel tunnel) {
        try {
            tunnel.toServer(frame);
        } catch (IOException serverIsGone) {
            tunnel.close();
        }
    }
}
