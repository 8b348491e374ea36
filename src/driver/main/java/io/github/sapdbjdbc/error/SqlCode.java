package io.github.sapdbjdbc.error;

/** What the kernel's SQL codes mean. No number has two meanings, so one table serves all SQL modes. */
public final class SqlCode {
    public static final int OK = 0;
    public static final int NO_ROW = 100;
    public static final int OUTDATED_TABLE = -3007;
    public static final int PARSE_AGAIN = -8;
    public static final int CANCELLED = -102;
    public static final int UNKNOWN_STATEMENT = -3005;
    public static final int UNKNOWN_CURSOR = -4000;
    public static final int LOGON_METHOD_DISABLED = -4028;
    public static final int MISSING_KEYWORD = -5015;
    public static final int NO_SUBTRANSACTION = -7065;
    public static final int UNTYPED_MARKER = -7016;
    /** The driver's own. */
    public static final int BAD_DESCRIPTION = -10898;

    private SqlCode() {}

    public static boolean isError(int code) {
        return code != OK && code != NO_ROW;
    }

    public static boolean isLockTimeout(int code) {
        return code == 500 || code == -50 || code == -913 || code == -51;
    }

    /** Whether an operand is refused for being a number, text, date or the like, whatever its value. */
    public static boolean blamesKind(int code) {
        return switch (code) {
            case -8006, -8028, -7029, -5006, -5007, -5009, -3008 -> true;
            default -> false;
        };
    }

    /** Whether an operand is refused that might pass as another type. */
    public static boolean blamesType(int code) {
        return switch (code) {
            case -8004, -8044, -8046, -5008, -2010, -3016, -3017, -3048, -3049, -3050 -> true;
            default -> blamesKind(code);
        };
    }

    /** Whether a PARSE might succeed with other operands. Unknown names and privileges do not depend on those. */
    public static boolean mayBlameOperand(int code) {
        return (Math.abs(code) > 1000 && code / 1000 != -4 && code != -5001) || code == -602;
    }

    /** Whether the statement's words are wrong, whatever its operands. */
    public static boolean isGrammarError(int code) {
        return switch (code) {
            case UNKNOWN_STATEMENT, -3008, -3009, -3014, MISSING_KEYWORD, -5016, -7006, -1015, -1200, -5014, -8017 ->
                true;
            default -> false;
        };
    }

    /** What DESCRIBE says of a parse id whose tables have been altered. */
    public static boolean isOutdatedId(int code) {
        return code == PARSE_AGAIN || code == OUTDATED_TABLE;
    }

    /** Why a table has no CURRVAL. An unknown table is for the INSERT itself to report. */
    public static boolean meansNoCurrval(int code) {
        return code == -2029 || code == -9404 || code / 1000 == -4;
    }

    public static boolean isIdleTimeout(int code) {
        return code == 700 || code == -70;
    }

    /** Whether the kernel has rolled the transaction back while the session goes on. */
    public static boolean endsTransaction(int code, boolean raisedByStop) {
        return !raisedByStop && (code == 600 || code == -60 || code == -911 || code == 650 || code == -65);
    }

    /** A procedure may STOP with any code, and only three of them then end the session. */
    public static boolean endsSession(int code, boolean raisedByStop) {
        return switch (code) {
            case -904, 710, 750 -> true;
            case 700, -70, -71, -75, -8000, -8001, -9405, -9409 -> !raisedByStop;
            default -> false;
        };
    }

    /** The kernel's own states are coarse, and hide a dead session from connection pools. */
    public static String state(int code, String sent, boolean raisedByStop) {
        if (endsSession(code, raisedByStop)) {
            return code == -8001 ? SqlState.CONNECTION_CLOSED : SqlState.CONNECTION_LOST;
        }
        return switch (code) {
            case OK, NO_ROW -> raisedByStop ? SqlState.GENERAL : sent;
            case 200, -20, -1, 250, -25, -1452 -> "23505";
            case 300, -30, -1402 -> "23514";
            case 320, -32 -> "44000";
            case 350, -35, -530, 360, -36 -> "23503";
            case -5005, -7009, -7037 -> "23502";
            case 400, -40, -54, 500, -50, -913, -51, 600, -60, -911 -> "40001";
            case 650, -65 -> "40000";
            case CANCELLED -> SqlState.CANCELLED;
            case -1000, -900, -1556, -901, -915, -910 -> "53000";
            case NO_SUBTRANSACTION -> SqlState.INVALID_SAVEPOINT;
            case -1111, -1023 -> "3B002";
            case -4008, -8026, LOGON_METHOD_DISABLED, -4029 -> SqlState.NOT_AUTHORIZED;
            case -2010, -8004 -> SqlState.TOO_LONG;
            case -3019, -2004 -> SqlState.OUT_OF_RANGE;
            case -3016, -3018 -> SqlState.NOT_CONVERTIBLE;
            case -3024 -> "22012";
            case -3048, -3049, -3050 -> SqlState.BAD_DATE_FORMAT;
            case -3064, -3065, -3066 -> SqlState.DATE_OUT_OF_RANGE;
            case -3046 -> "22011";
            case -3010, -8044, -8045, -8046 -> SqlState.CHARACTER_NOT_STORABLE;
            case -3060, -3995 -> "22025";
            case -3061 -> "22019";
            case -2028 -> "2200H";
            case -7015 -> "21000";
            case -2014, -1015, -1200, -1201, -115 -> SqlState.SYNTAX_ERROR;
            case -4004, -942 -> "42S02";
            case -4005 -> SqlState.UNKNOWN_COLUMN;
            case -4011 -> "42S12";
            case -4030 -> "3F000";
            case -6000, -955 -> "42S01";
            case -6008 -> "42S11";
            case -6001 -> "42S21";
            case -5001 -> "42501";
            case -2000, -2001, -2003 -> SqlState.LIMIT_EXCEEDED;
            case -1006, -1102, -1103, -1104, -1105, -1106, -1107, -1108, -1114 -> SqlState.STATEMENT_TOO_COMPLEX;
            case UNKNOWN_CURSOR, -6003, -7026, -7085 -> SqlState.INVALID_CURSOR_STATE;
            case -4012 -> "26000";
            case -9000 -> SqlState.NOT_SUPPORTED;
            case -3987, -3988, -3989, -3990, -3991, -3992, -3993, -8055 -> SqlState.GENERAL;
            default -> stateByRange(code, sent);
        };
    }

    /** Any error ends a logon; all but a refused user are a refused connection. */
    public static String logonState(int code) {
        return state(code, SqlState.GENERAL, false).equals(SqlState.NOT_AUTHORIZED)
                ? SqlState.NOT_AUTHORIZED
                : SqlState.CONNECTION_REJECTED;
    }

    private static String stateByRange(int code, String sent) {
        if (code <= -1000 && code > -9000) {
            return code > -2000 ? SqlState.LIMIT_EXCEEDED : code > -3000 ? SqlState.DATA_ERROR : SqlState.SYNTAX_ERROR;
        }
        boolean standard = sent.matches("[0-4][0-9A-Z]{4}") && !sent.matches("(00|08|0A).*");
        return standard ? sent : SqlState.GENERAL;
    }
}
