package io.github.sapdbjdbc.channel;

import org.jspecify.annotations.Nullable;

/** A request that has been sent. One that was sent ahead also keeps its reply until its sender asks for it. */
public final class Request {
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
    private State state = State.AWAITED;
    private boolean wanted = true;
    private @Nullable Reply reply;

    Request(TransactionEffect effect, int deferredSegments) {
        this.effect = effect;
        this.deferredSegments = deferredSegments;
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

    @Nullable
    Reply reply() {
        return state == State.ANSWERED ? reply : null;
    }

    /** Its sender no longer wants the reply, whether or not that has come. */
    public void discard() {
        wanted = false;
        if (reply != null) {
            reply.release();
            reply = null;
        }
    }
}
