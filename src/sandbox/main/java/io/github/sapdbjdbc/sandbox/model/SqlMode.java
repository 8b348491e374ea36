package io.github.sapdbjdbc.sandbox.model;

/** The dialects that the kernel speaks. */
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
