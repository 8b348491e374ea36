package io.github.sapdbjdbc.cli.selftest;

/** Ends a check. Its message is printed, so it holds no text that has come from the server. */
final class Verdict extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean skipped;

    private Verdict(boolean skipped, String reason) {
        super(reason);
        this.skipped = skipped;
    }

    static Verdict failed(String reason) {
        return new Verdict(false, reason);
    }

    static Verdict skipped(String reason) {
        return new Verdict(true, reason);
    }

    boolean isSkipped() {
        return skipped;
    }
}
