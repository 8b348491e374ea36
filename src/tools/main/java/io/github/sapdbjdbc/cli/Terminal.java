package io.github.sapdbjdbc.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** All that a command touches of the process around it. */
interface Terminal {
    /** The standard streams, in the order of their descriptors. */
    enum Stream {
        IN,
        OUT,
        ERR
    }

    InputStream in();

    /** Unlike a PrintWriter, it tells of a full disk. */
    Writer out();

    PrintWriter err();

    boolean isTerminal(Stream stream);

    @Nullable
    String variable(String name);

    /** Asks without echo; null if there is nobody to ask. */
    @Nullable
    String askSecret(String prompt) throws IOException;

    default void println(String line) throws IOException {
        out().write(line + System.lineSeparator());
    }
}
