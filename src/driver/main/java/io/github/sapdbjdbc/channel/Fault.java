package io.github.sapdbjdbc.channel;

/** What the kernels of some releases get wrong. docs/protocol.md also lists the faults that are assumed of all. */
public enum Fault {
    /** In a Unicode database the EXECUTE of a parsed EXPLAIN fails, and can end the session. */
    PARSED_EXPLAIN_FAILS(0, 70600),
    /** A deleted LONG comes as "all" of nothing, which by the 7.3 specification is an empty one. */
    DELETED_LONG_READS_EMPTY(70600, Integer.MAX_VALUE),
    /** A catalog search with wildcards silently skips a schema in which another transaction has uncommitted DDL. */
    SEARCH_SKIPS_LOCKED_SCHEMA(70600, Integer.MAX_VALUE);

    private final int first;
    private final int last;

    Fault(int first, int last) {
        this.first = first;
        this.last = last;
    }

    boolean isIn(int version) {
        return version >= first && version <= last;
    }
}
