package io.github.sapdbjdbc.error;

/** The states that the driver gives its own errors. */
public final class SqlState {
    public static final String WARNING = "01000";
    public static final String NULL_SKIPPED = "01003";
    public static final String OPTION_CHANGED = "01S02";
    public static final String NO_DATA = "02000";
    public static final String PARAMETER_NOT_SET = "07001";
    public static final String NOT_AN_UPDATE = "07003";
    public static final String NOT_A_QUERY = "07005";
    public static final String INVALID_INDEX = "07009";
    public static final String CANNOT_CONNECT = "08001";
    public static final String CONNECTION_CLOSED = "08003";
    public static final String CONNECTION_REJECTED = "08004";
    public static final String CONNECTION_LOST = "08006";
    public static final String OUTCOME_UNKNOWN = "08007";
    public static final String DATA_ERROR = "22000";
    public static final String TOO_LONG = "22001";
    public static final String OUT_OF_RANGE = "22003";
    public static final String BAD_DATE_FORMAT = "22007";
    public static final String DATE_OUT_OF_RANGE = "22008";
    public static final String NOT_CONVERTIBLE = "22018";
    public static final String CHARACTER_NOT_STORABLE = "22021";
    public static final String INVALID_ARGUMENT = "22023";
    public static final String LENGTH_MISMATCH = "22026";
    public static final String INVALID_CURSOR_STATE = "24000";
    public static final String INVALID_TRANSACTION_STATE = "25000";
    public static final String NOT_AUTHORIZED = "28000";
    public static final String INVALID_SAVEPOINT = "3B001";
    public static final String SYNTAX_ERROR = "42000";
    public static final String UNKNOWN_COLUMN = "42S22";
    public static final String LIMIT_EXCEEDED = "54000";
    public static final String STATEMENT_TOO_COMPLEX = "54001";
    public static final String GENERAL = "HY000";
    public static final String CANCELLED = "HY008";
    public static final String CALL_OUT_OF_ORDER = "HY010";
    /** Not 0A000, on which HikariCP discards the connection. */
    public static final String NOT_SUPPORTED = "HYC00";

    public static final String TIMEOUT = "HYT00";

    private SqlState() {}
}
