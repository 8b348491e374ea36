package io.github.sapdbjdbc.transport;

import java.io.IOException;

/** Decides how long a thread may block. It is asked again each time that it has run out, and may act in between. */
@FunctionalInterface
public interface WaitPolicy {

    /** Something that blocks, but not on a socket. */
    interface Event {
        boolean happensWithin(long millis) throws InterruptedException;
    }

    /**
     * The milliseconds to wait next, 0 for no limit.
     *
     * @throws SocketTimeoutException to give up
     */
    int millis() throws IOException;

    /** A reply has begun to arrive, so the kernel is done with its request. */
    default void noteArrival() {}

    /** Like a read from a socket, the wait outlasts an interrupt, which is kept for the application. */
    default void await(Event event) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                int millis = millis();
                try {
                    if (event.happensWithin(millis == 0 ? Integer.MAX_VALUE : millis)) {
                        return;
                    }
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
