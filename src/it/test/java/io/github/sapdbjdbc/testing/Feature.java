package io.github.sapdbjdbc.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What the sandbox lacks when it plays release 7.3, so that a test of it has to be skipped. */
public enum Feature {
    SCHEMAS("has no schemas apart from its users"),
    ROW_LIMITS("has neither LIMIT nor TOP"),
    FUNCTIONS("has no database functions"),
    NULLABLE_COLUMN("does not tell in its catalog whether a column with a default takes NULL"),
    SCRAM("has no logon but the crypted password"),
    ABANDONING_LONGS("can give up an unfinished LONG only with the session"),
    SINGLE_BYTE_ASCII("sends ASCII text as UCS-2, in twice as many packets"),
    MASS_TOTAL("has to answer each request of a mass query before the next");

    private final String lack;

    Feature(String lack) {
        this.lack = lack;
    }

    public boolean isPresent() {
        return !TestServer.isBefore76();
    }

    public void assume() {
        assumeIf(true);
    }

    /** For a test of which only some cases need it. */
    public void assumeIf(boolean needed) {
        assumeTrue(!needed || isPresent(), "release " + TestServer.release() + " " + lack);
    }

    public static void assumeRowLimitsFor(String sql) {
        ROW_LIMITS.assumeIf(sql.matches("(?is).*\\b(LIMIT|TOP|OFFSET|FETCH FIRST)\\b.*"));
    }
}
