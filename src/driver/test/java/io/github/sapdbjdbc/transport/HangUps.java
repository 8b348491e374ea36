package io.github.sapdbjdbc.transport;

/** Lets tests of other packages play the listener, whose hang-ups only this package can create. */
public final class HangUps {
    private HangUps() {}

    public static ServerHangUp idleTimeout() {
        return new ServerHangUp(3);
    }

    public static ServerHangUp crash() {
        return new ServerHangUp(4);
    }
}
