package io.github.sapdbjdbc.sandbox.model;

/** The SQL modes, in the order of their numbers in a segment header, which start at 2. */
public enum SqlMode {
    INTERNAL,
    ANSI,
    DB2,
    ORACLE;

    /** ANSI and DB2 share their rules for cursors. */
    public boolean isStandard() {
        return this == ANSI || this == DB2;
    }
}
