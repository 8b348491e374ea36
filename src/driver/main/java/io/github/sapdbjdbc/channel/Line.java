package io.github.sapdbjdbc.channel;

/** What is known of the way to the server: how many requests it may hold, and how long it is. */
public final class Line {
    /** Each request that waits for a lock has to be cancelled on its own, so small packets do not make for more. */
    private static final int MAX_DEPTH = 64;

    private final int maxDepth;
    private long roundTripNanos;

    public Line(int maxBytesInFlight, int packetSize, long roundTripNanos) {
        maxDepth = Math.max(1, Math.min(MAX_DEPTH, maxBytesInFlight / Math.max(1, packetSize)));
        this.roundTripNanos = roundTripNanos;
    }

    public static Line oneAtATime() {
        return new Line(0, 0, 0);
    }

    public int maxDepth() {
        return maxDepth;
    }

    /** The shortest that has been seen, which has the least of the kernel's work in it. */
    long roundTripNanos() {
        return roundTripNanos;
    }

    void noteRoundTrip(long nanos) {
        roundTripNanos = Math.min(roundTripNanos, nanos);
    }
}
