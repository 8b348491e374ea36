package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.trace.ConnectEvent;
import io.github.sapdbjdbc.trace.FlightRecording;
import io.github.sapdbjdbc.trace.PacketTrace;
import io.github.sapdbjdbc.trace.RoundTripEvent;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log, the packet trace and the flight recorder of the life of one socket and of every message on it. */
public final class ConnectionTracer {
    private static final Logger LOG = LoggerFactory.getLogger(ConnectionTracer.class);

    private final String url;
    private final @Nullable PacketTrace trace;
    private volatile @Nullable ConnectEvent connecting;
    /** Those of the requests in flight; empty for one that was sent while nothing was recorded. */
    private final Queue<Optional<RoundTripEvent>> roundTrips = new ArrayDeque<>();

    /** Made before the socket is opened. */
    ConnectionTracer(Settings settings) {
        url = settings.url().toString();
        connecting = FlightRecording.isPossible() ? ConnectEvent.start(url) : null;
        trace = settings.traceFile()
                .map(file -> PacketTrace.open(file, url, settings.get(Options.CHARSET)))
                .orElse(null);
    }

    public void loggedOn(ServerCapabilities kernel) {
        LOG.debug("Logged on to {}: {}", url, kernel);
        finishConnecting(kernel.logonMethod());
    }

    void sent(byte[] bytes, int start, int length) {
        if (LOG.isTraceEnabled()) {
            LOG.trace("Sent {} bytes", length);
        }
        if (trace != null) {
            trace.sent(bytes, start, length);
        }
        roundTrips.add(Optional.ofNullable(FlightRecording.isPossible() ? RoundTripEvent.start(url, length) : null));
    }

    void received(byte[] bytes, int start, int length) {
        Optional<RoundTripEvent> roundTrip = roundTrips.remove();
        if (roundTrip.isPresent()) {
            roundTrip.get().finish(length);
        }
        if (trace != null) {
            trace.received(bytes, start, length);
        }
        if (LOG.isTraceEnabled()) {
            LOG.trace("Received {} bytes", length);
        }
    }

    /** From any thread, and maybe more than once. */
    void closed() {
        LOG.debug("Closed the socket to {}", url);
        finishConnecting(null);
        if (trace != null) {
            trace.close();
        }
    }

    private void finishConnecting(@Nullable String logonMethod) {
        ConnectEvent event = connecting;
        connecting = null;
        if (event != null) {
            event.finish(logonMethod);
        }
    }
}
