package io.github.sapdbjdbc.session;

import org.jspecify.annotations.Nullable;

/** A read that was sent before the application asked for it, so that the kernel works while the application does. */
final class Prefetch {
    private @Nullable Reply reply;
    private boolean unwanted;

    /** Null while it is in flight, and for good if it had to be withdrawn. */
    @Nullable
    Reply reply() {
        return reply;
    }

    void arrive(Reply answer) {
        if (!unwanted) {
            reply = answer.keep();
        }
    }

    void discard() {
        unwanted = true;
        if (reply != null) {
            reply.release();
            reply = null;
        }
    }
}
