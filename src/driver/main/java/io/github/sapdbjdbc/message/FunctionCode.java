package io.github.sapdbjdbc.message;

import io.github.sapdbjdbc.api.StatementKind;

/** What the kernel took a statement to be. A mass command adds {@link #MASS}. */
public final class FunctionCode {
    public static final int INSERT = 3;
    public static final int QUERY = 4;
    public static final int UPDATE = 5;
    public static final int DELETE = 9;
    public static final int EXPLAIN = 27;
    public static final int CALL = 34;
    public static final int SET_SCHEMA = 52;
    public static final int COMMIT = 54;
    public static final int ROLLBACK = 55;
    public static final int SAVEPOINT = 56;
    public static final int SHOW = 216;
    public static final int SET = 220;
    public static final int COMMIT_RELEASE = 241;
    public static final int ROLLBACK_RELEASE = 242;
    public static final int SELECT_INTO = 244;
    public static final int CALL_WITH_CURSOR = 248;
    public static final int MASS = 1000;

    private FunctionCode() {}

    public static boolean opensCursor(int function) {
        return function == QUERY || function == EXPLAIN || function == SHOW || function == CALL_WITH_CURSOR;
    }

    public static boolean changesRows(int function) {
        return function == INSERT || function == UPDATE || function == DELETE;
    }

    public static boolean isCall(int function) {
        return function == CALL || function == CALL_WITH_CURSOR;
    }

    public static StatementKind kind(int function) {
        return switch (function) {
            case QUERY, SHOW -> StatementKind.QUERY;
            case SELECT_INTO -> StatementKind.SELECT_INTO;
            case INSERT -> StatementKind.INSERT;
            case UPDATE -> StatementKind.UPDATE;
            case DELETE -> StatementKind.DELETE;
            case CALL, CALL_WITH_CURSOR -> StatementKind.CALL;
            case EXPLAIN -> StatementKind.EXPLAIN;
            case COMMIT, ROLLBACK, SAVEPOINT, COMMIT_RELEASE, ROLLBACK_RELEASE -> StatementKind.TRANSACTION;
            default -> StatementKind.OTHER;
        };
    }
}
