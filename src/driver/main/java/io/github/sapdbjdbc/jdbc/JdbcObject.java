package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** Wraps nothing, and unwraps to the interfaces that it implements. */
public abstract class JdbcObject implements Wrapper {

    protected JdbcObject() {}

    @Override
    public final <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw Errors.invalidArgument("this object does not implement " + type);
        }
        return type.cast(this);
    }

    @Override
    public final boolean isWrapperFor(@Nullable Class<?> type) {
        return type != null && type.isInstance(this);
    }

    static <T> T required(@Nullable T value, String what) throws SQLException {
        if (value == null) {
            throw Errors.invalidArgument(what + " is null");
        }
        return value;
    }

    static long notNegative(long value, String what) throws SQLException {
        if (value < 0) {
            throw Errors.invalidArgument(what + " is negative: " + value);
        }
        return value;
    }

    /** Returns the index counted from 0. */
    static int checkIndex(int index, int count, String what) throws SQLException {
        if (index < 1 || index > count) {
            throw Errors.of(
                    SqlState.INVALID_INDEX,
                    "there is no " + what + " " + index
                            + (count == 0 ? "; there are none" : "; they run from 1 to " + count));
        }
        return index - 1;
    }
}
