package io.github.sapdbjdbc.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Ends a command with a message and an exit code. */
final class Exit extends Exception {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int USAGE = 2;
    static final int NO_CONNECTION = 3;
    static final int BAD_FILE = 4;

    private static final long serialVersionUID = 1;

    private final int code;

    Exit(int code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    static Exit badFile(Object file, IOException e) {
        String cause = e instanceof NoSuchFileException
                ? "there is no such file"
                : e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
        return new Exit(BAD_FILE, file + ": " + cause, e);
    }

    /** The kernel's or driver's words, without the prefix that is there for log files. */
    static String describe(SQLException e) {
        return String.valueOf(e.getMessage()).replaceFirst("^SAP DBTech JDBC: ", "");
    }

    int code() {
        return code;
    }
}
