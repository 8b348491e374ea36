package io.github.sapdbjdbc.channel;

import java.io.IOException;

/** The kernel has dropped the session, and the request provably did not run. */
public final class IdleDrop extends IOException {
    static final int SQL_CODE = 700;

    private static final long serialVersionUID = 1;

    IdleDrop() {
        super("the server has dropped the session while it was idle");
    }
}
