package io.github.sapdbjdbc.channel;

/**
 * How many requests one kind of work keeps in flight: a multiple of those that it gets through in the time of a round
 * trip. So the depth grows while the wait is the network's, and stays at one behind a slow kernel or a slow application.
 */
public final class Window {
    /** The factor by which the depth can grow with each round trip. */
    private static final double GAIN = 3;

    /** Rounded down, this gives a second request once the network has a tenth of the time. */
    private static final double BASE = 1.7;

    private final RequestPipeline pipeline;
    private int depth = 1;
    private long lastAnsweredNanos;

    public Window(RequestPipeline pipeline) {
        this.pipeline = pipeline;
    }

    int depth() {
        return Math.min(depth, pipeline.maxDepth());
    }

    /** Its sender is about to use the reply. */
    void answered(Request request) {
        Line line = pipeline.line();
        lastAnsweredNanos = pipeline.limits().clock().nanos();
        long nanos = Math.max(1, lastAnsweredNanos - request.sentNanos());
        int fitting = (int) Math.min(line.maxDepth(), BASE + GAIN * request.place() * line.roundTripNanos() / nanos);
        // A queue that was not full says nothing against its depth.
        depth = request.place() >= depth() ? fitting : Math.max(depth, fitting);
    }

    /** A listener that has dropped the session resets the socket over a second request, which can destroy its reason. */
    void resetIfIdle() {
        if (pipeline.limits().clock().nanos() - lastAnsweredNanos > RequestPipeline.IDLE_NANOS) {
            reset();
        }
    }

    /** For work that has wasted what it sent. */
    void reset() {
        depth = 1;
    }
}
