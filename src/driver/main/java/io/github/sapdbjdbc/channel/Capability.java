package io.github.sapdbjdbc.channel;

import java.util.Set;

/** What some servers can do and others cannot. It comes with a release, or is granted at the logon. */
public enum Capability {
    /** One DROP PARSEID takes many ids. */
    MULTIPLE_DROP(0, 1),
    /** A cursor is forward-only unless the request says otherwise, and its first rows come with the query's reply. */
    FORWARD_ONLY_CURSORS(0, 5),
    /** ASCII columns travel as single bytes in a Unicode message too. */
    SINGLE_BYTE_ASCII(0, 6),
    /** Without them a schema is the user or group that owns it, and there is no current one. */
    SCHEMAS(70600),
    /** A session can go on in another message code than that of its logon. */
    CHANGE_OF_MESSAGE_CODE(70600),
    /** A FETCH with one marker brings whole rows. */
    FETCH_WITHOUT_COLUMN_LIST(70600),
    /** A statement can be given up in the middle of a LONG. */
    ABANDON_LONG(70600),
    /** The kernel adds up the rows of a mass command itself, and starts anew at each request that is marked as first. */
    MASS_TOTAL(70600),
    /** A cursor FOR UPDATE can be read with the mass flag, and so in blocks. */
    MASS_FETCH_FOR_UPDATE(70600),
    /** The catalog lists database functions. */
    FUNCTION_CATALOG(70600),
    /** The catalog has the sizes of tables and indexes. */
    SIZE_CATALOG(70600),
    /** The product version is spelled in capitals. */
    UPPER_CASE_VERSION(70600),
    /** A join can have 254 tables instead of 64. */
    WIDE_JOINS(70600),
    /** The clause is {@code LIMIT offset, n}, with a comma. */
    COMMA_IN_LIMIT(70601),
    /** A row can have 32 KB instead of 8. */
    WIDE_ROWS(70700),
    /** A statement can have 10,000 markers instead of 2,700. */
    MANY_MARKERS(70700);

    private static final int NO_FEATURE = 0;

    private final int since;
    private final int feature;

    Capability(int since) {
        this(since, NO_FEATURE);
    }

    Capability(int since, int feature) {
        this.since = since;
        this.feature = feature;
    }

    /** The number by which the logon asks for it. */
    public byte feature() {
        return (byte) feature;
    }

    boolean isIn(int version, Set<Integer> granted) {
        return version >= since && (feature == NO_FEATURE || granted.contains(feature));
    }
}
