package io.github.sapdbjdbc.config;

/** The dialect of a session. */
public enum SqlMode {
    INTERNAL,
    ORACLE,
    ANSI,
    DB2;

    /** These modes refuse a SELECT outside a cursor declaration, and close cursors at a commit. */
    public boolean isStandard() {
        return this == ANSI || this == DB2;
    }
}
