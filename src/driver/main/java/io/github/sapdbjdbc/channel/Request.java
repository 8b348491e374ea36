package io.github.sapdbjdbc.channel;

import org.jspecify.annotations.Nullable;

/** A request that has been sent. One that was sent ahead also keeps its reply until its sender asks for it. */
final class Request {
    private enum State {
        /** In flight, and a thread is about to read its reply. */
        AWAITED,
        /** In flight, while the application does something else. */
        AHEAD,
        ANSWERED,
        /** Cancelled to make way for another, or lost with its session. It has to be repeated. */
        WITHDRAWN
    }

    private final TransactionEffect effect;
    private final int deferredSegments;
    private final long sentNanos;
    private final int place;
    private final int cancelsBefore;
    private State state = State.AWAITED;
    private boolean wanted = true;
    private @Nullable Reply reply;

    Request(TransactionEffect effect, int deferredSegments, long sentNanos, int place, int cancelsBefore) {
        this.effect = effect;
        this.deferredSegments = deferredSegments;
        this.sentNanos = sentNanos;
        this.place = place;
        this.cancelsBefore = cancelsBefore;
    }

    long sentNanos() {
        return sentNanos;
    }

    /** In the queue when it was sent, from 1. */
    int place() {
        return place;
    }

    /** The channel's count of cancels when it was sent. Any later one may have hit it. */
    int cancelsBefore() {
        return cancelsBefore;
    }

    TransactionEffect effect() {
        return effect;
    }

    /** How many closes and drops travel in front of its own segments. */
    int deferredSegments() {
        return deferredSegments;
    }

    boolean isAhead() {
        return state == State.AHEAD;
    }

    void markAhead() {
        state = State.AHEAD;
    }

    void markAwaited() {
        state = State.AWAITED;
    }

    void markWithdrawn() {
        state = State.WITHDRAWN;
    }

    void keep(Reply answer) {
        state = State.ANSWERED;
        reply = wanted ? answer.keep() : null;
    }

    boolean isWanted() {
        return wanted;
    }

    boolean holdsReply() {
        return reply != null;
    }

    @Nullable
    Reply handOver() {
        Reply answer = reply;
        reply = null;
        return answer;
    }

    /** Its sender no longer wants the reply, whether or not that has come. */
    void discard() {
        wanted = false;
        if (reply != null) {
            reply.release();
            reply = null;
        }
    }
}
