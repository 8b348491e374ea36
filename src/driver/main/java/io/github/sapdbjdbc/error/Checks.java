package io.github.sapdbjdbc.error;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Checks of the arguments that an application passes to a JDBC method. */
public final class Checks {
    private Checks() {}

    public static <T> T required(@Nullable T value, String what) throws SQLException {
        if (value == null) {
            throw Errors.invalidArgument(what + " is null");
        }
        return value;
    }

    public static long notNegative(long value, String what) throws SQLException {
        if (value < 0) {
            throw Errors.invalidArgument(what + " is negative: " + value);
        }
        return value;
    }

    /** Returns the index counted from 0. */
    public static int checkIndex(int index, int count, String what) throws SQLException {
        if (index < 1 || index > count) {
            throw Errors.of(
                    SqlState.INVALID_INDEX,
                    "there is no " + what + " " + index
                            + (count == 0 ? "; there are none" : "; they run from 1 to " + count));
        }
        return index - 1;
    }

    /** No object of the driver wraps another, so each unwraps only to itself. */
    public static <T> T unwrap(Object wrapper, Class<T> type) throws SQLException {
        if (!isWrapperFor(wrapper, type)) {
            throw Errors.invalidArgument("this object does not implement " + type);
        }
        return type.cast(wrapper);
    }

    public static boolean isWrapperFor(Object wrapper, @Nullable Class<?> type) {
        return type != null && type.isInstance(wrapper);
    }
}
