package io.github.sapdbjdbc.message;

/** The switches of a request segment, as bits of one int. The command options lie in its second byte. */
public final class SegmentFlags {
    // Bit n is byte 16 + n of the segment header.
    public static final int COMMIT = 1;
    public static final int IGNORE_COST_WARNING = 1 << 1;
    public static final int WITH_INFO = 1 << 3;
    public static final int MASS = 1 << 4;
    public static final int PARSE_AGAIN = 1 << 5;

    public static final int NO_IMPLICIT_FETCH = 0x01 << 8;
    public static final int SCROLLABLE = 0x02 << 8;

    static final int SWITCHES_OFFSET = 16;
    static final int SWITCH_COUNT = 6;
    static final int OPTIONS_OFFSET = 22;

    private SegmentFlags() {}
}
