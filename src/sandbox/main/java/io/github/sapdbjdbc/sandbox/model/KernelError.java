package io.github.sapdbjdbc.sandbox.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An error on its way into a reply. */
public final class KernelError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final @Nullable Problem problem;
    private final int code;
    private final String text;
    private int position = 1;

    KernelError(@Nullable Problem problem, int code, String text) {
        super(text, null, false, false);
        this.problem = problem;
        this.code = code;
        this.text = text;
    }

    /** The error that a routine raises with STOP. */
    public static KernelError stop(int code, String text) {
        return new KernelError(null, code, text);
    }

    public KernelError at(int position) {
        this.position = position;
        return this;
    }

    public boolean is(Problem other) {
        return problem == other;
    }

    public boolean isStop() {
        return problem == null;
    }

    public int code(SqlMode mode) {
        return problem == null ? code : problem.code(mode);
    }

    public String text() {
        return text;
    }

    public int position() {
        return position;
    }

    public String state() {
        for (Problem known : Problem.values()) {
            if (known.code == code && !known.state.isEmpty()) {
                return known.state;
            }
        }
        int number = Math.abs(code);
        char letter = code <= -9001 && code >= -9799 ? 'S' : "IOPQ".charAt(Math.min(number / 10_000, 3));
        return String.format(Locale.ROOT, "%c%04d", letter, number % 10_000);
    }
}
