package io.github.sapdbjdbc.cli.script;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;

/** The text of a script, a piece at a time. */
public interface TextSource {
    /** Empty only at the end. */
    String read() throws IOException;

    static TextSource of(String text) {
        Queue<String> rest = new ArrayDeque<>(List.of(text));
        return () -> Objects.requireNonNullElse(rest.poll(), "");
    }
}
