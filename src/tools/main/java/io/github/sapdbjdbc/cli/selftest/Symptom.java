package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.api.SapDbError;
import java.sql.SQLException;
import java.util.stream.Stream;

/** Describes an exception without its message, which can name a host, a user or a value in any spelling. */
public final class Symptom {
    private static final String PROJECT = "io.github.sapdbjdbc.";

    private Symptom() {}

    public static String of(Throwable e) {
        if (e instanceof Verdict) {
            return String.valueOf(e.getMessage());
        }
        if (e instanceof SQLException sql) {
            String codes = "error " + sql.getErrorCode() + ", state " + state(sql);
            if (e instanceof SapDbError error) {
                int position = error.getStatus().errorPosition();
                return codes + (position > 1 ? ", at " + position : "");
            }
            return codes + origin(e);
        }
        return e.getClass().getSimpleName() + origin(e);
    }

    static String state(SQLException e) {
        String state = String.valueOf(e.getSQLState());
        return state.matches("[0-9A-Z]{5}") ? state : "unknown";
    }

    static boolean isConnectionLoss(Throwable e) {
        return e instanceof SQLException sql && state(sql).startsWith("08");
    }

    /** The driver's errors share one code, so the line tells them apart. */
    private static String origin(Throwable e) {
        return Stream.of(e.getStackTrace())
                .filter(call -> call.getClassName().startsWith(PROJECT)
                        && !call.getClassName().startsWith(PROJECT + "error."))
                .findFirst()
                .map(call -> ", from " + call.getFileName() + ":" + call.getLineNumber())
                .orElse("");
    }
}
