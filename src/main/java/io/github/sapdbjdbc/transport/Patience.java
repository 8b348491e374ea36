package io.github.sapdbjdbc.transport;

import java.io.IOException;

/** Decides how long a read may block. It is asked again each time that it has run out, and may act in between. */
@FunctionalInterface
public interface Patience {

    /**
     * The milliseconds to wait next, 0 for no limit.
     *
     * @throws SocketTimeoutException to give up
     */
    int millis() throws IOException;
}
