package io.github.sapdbjdbc.message;

/** The kinds of part that a driver meets, and the attributes of a part. */
public final class PartKind {
    public static final int PARAMETER_HINTS = 1;
    public static final int COLUMN_NAMES = 2;
    public static final int COMMAND = 3;
    public static final int DATA = 5;
    public static final int ERROR_TEXT = 6;
    public static final int PARSE_ID = 10;
    public static final int RESULT_COUNT = 12;
    public static final int CURSOR_NAME = 13;
    public static final int SHORT_INFO = 14;
    public static final int USER_INFO = 15;
    public static final int LONG_DATA = 18;
    public static final int TABLE_NAME = 19;
    public static final int SESSION_INFO = 20;
    public static final int OUTPUT_COLUMNS = 21;
    public static final int SERIAL = 23;
    public static final int RELATIVE_POSITION = 24;
    public static final int STREAM_IN = 25;
    public static final int LONG_DEMAND = 30;
    public static final int VARDATA = 33;
    public static final int FEATURES = 34;
    public static final int CLIENT_ID = 35;

    public static final int LAST_PACKET = 1;
    public static final int NEXT_PACKET = 2;
    public static final int FIRST_PACKET = 4;

    private PartKind() {}
}
