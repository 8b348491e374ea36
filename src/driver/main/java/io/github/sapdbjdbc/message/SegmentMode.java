package io.github.sapdbjdbc.message;

/** The SQL mode of one request segment. */
public final class SegmentMode {
    public static final int SESSION = 1;
    public static final int INTERNAL = 2;
    public static final int ANSI = 3;
    public static final int DB2 = 4;
    public static final int ORACLE = 5;

    private SegmentMode() {}
}
