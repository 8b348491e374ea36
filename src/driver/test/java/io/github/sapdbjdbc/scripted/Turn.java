package io.github.sapdbjdbc.scripted;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One line of a script: the request that is expected, and when and how it is answered. */
public final class Turn {
    /** What another thread would do while the driver waits. */
    public interface Action {
        void run() throws Exception;
    }

    final String request;
    long delayMillis;
    int cancelsNeeded;
    Action meanwhile = () -> {};
    byte[] reply;
    IOException failure;

    Turn(String request) {
        this.request = request;
    }

    /** Counted from when the request was sent. */
    public Turn after(long millis) {
        delayMillis = millis;
        return this;
    }

    public Turn afterCancels(int count) {
        cancelsNeeded = count;
        return this;
    }

    /** Runs once, as the driver starts to wait for this reply. */
    public Turn meanwhile(Action action) {
        meanwhile = action;
        return this;
    }

    public void reply(Answer... segments) {
        reply(Answer.message(ByteOrder.BIG_ENDIAN, segments));
    }

    public void reply(byte[] message) {
        reply = message;
    }

    public void fail(IOException instead) {
        failure = instead;
    }

    public void neverReply() {
        reply = null;
        failure = null;
    }

    boolean matches(String actual) {
        return actual.matches(
                Arrays.stream(request.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining("[^|]*")));
    }
}
