package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The type, concurrency and holdability of the results of a statement. */
record ResultKind(int type, int concurrency, int holdability) {
    static final ResultKind FORWARD =
            new ResultKind(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY, ResultSet.HOLD_CURSORS_OVER_COMMIT);
    static final ResultKind IN_MEMORY = new ResultKind(
            ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY, ResultSet.HOLD_CURSORS_OVER_COMMIT);

    static ResultKind of(int type, int concurrency, int holdability) throws SQLException {
        if (type != ResultSet.TYPE_FORWARD_ONLY
                && type != ResultSet.TYPE_SCROLL_INSENSITIVE
                && type != ResultSet.TYPE_SCROLL_SENSITIVE) {
            throw Errors.invalidArgument(type + " is no result set type");
        }
        if (concurrency != ResultSet.CONCUR_READ_ONLY && concurrency != ResultSet.CONCUR_UPDATABLE) {
            throw Errors.invalidArgument(concurrency + " is no result set concurrency");
        }
        // Programs written for the vendor's driver can scroll in any updatable result.
        boolean scrolls = type == ResultSet.TYPE_FORWARD_ONLY && concurrency == ResultSet.CONCUR_UPDATABLE;
        return new ResultKind(
                scrolls ? ResultSet.TYPE_SCROLL_SENSITIVE : type, concurrency, checkHoldability(holdability));
    }

    static int checkHoldability(int holdability) throws SQLException {
        if (holdability != ResultSet.HOLD_CURSORS_OVER_COMMIT && holdability != ResultSet.CLOSE_CURSORS_AT_COMMIT) {
            throw Errors.invalidArgument(holdability + " is no holdability");
        }
        return holdability;
    }

    static int checkDirection(int direction) throws SQLException {
        if (direction != ResultSet.FETCH_FORWARD
                && direction != ResultSet.FETCH_REVERSE
                && direction != ResultSet.FETCH_UNKNOWN) {
            throw Errors.invalidArgument(direction + " is no fetch direction");
        }
        return direction;
    }

    boolean isScrollable() {
        return type != ResultSet.TYPE_FORWARD_ONLY;
    }

    boolean isUpdatable() {
        return concurrency == ResultSet.CONCUR_UPDATABLE;
    }
}
