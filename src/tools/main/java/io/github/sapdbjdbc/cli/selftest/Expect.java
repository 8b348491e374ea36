package io.github.sapdbjdbc.cli.selftest;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares answers with a check's model. */
final class Expect {
    interface Call {
        void run() throws Exception;
    }

    private Expect() {}

    /** Numbers are equal by value, and lists element by element. */
    static void equal(String what, @Nullable Object expected, @Nullable Object actual) {
        if (expected instanceof List<?> model && actual instanceof List<?> found) {
            for (int i = 0; i < Math.min(model.size(), found.size()); i++) {
                equal(what + ", item " + (i + 1), model.get(i), found.get(i));
            }
            equal(what + ", number of items", model.size(), found.size());
        } else if (expected instanceof byte[] model && actual instanceof byte[] found) {
            same(what, Arrays.mismatch(model, found), model.length, found.length);
        } else if (expected instanceof String model && actual instanceof String found) {
            same(what, Arrays.mismatch(model.toCharArray(), found.toCharArray()), model.length(), found.length());
        } else if (!Objects.equals(comparable(expected), comparable(actual))) {
            throw Verdict.failed(what + ": expected " + show(expected) + ", got " + show(actual));
        }
    }

    /** Any other error is passed on. */
    static SQLException error(String what, String state, Call call) throws Exception {
        try {
            call.run();
        } catch (SQLException e) {
            if (state.equals(e.getSQLState())) {
                return e;
            }
            throw e;
        }
        throw Verdict.failed(what + ": expected state " + state + ", got no error");
    }

    /** Wrong text or bytes can be stray memory of the kernel, so they are never shown. */
    private static void same(String what, int mismatch, int expectedLength, int length) {
        if (mismatch >= 0) {
            throw Verdict.failed(what + ": differs at offset " + mismatch + "; expected length " + expectedLength
                    + ", got " + length);
        }
    }

    private static @Nullable Object comparable(@Nullable Object value) {
        return value instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString()).stripTrailingZeros()
                : value;
    }

    private static String show(@Nullable Object value) {
        return value == null || value instanceof Number || value instanceof Boolean || value instanceof Temporal
                ? String.valueOf(value)
                : "a " + value.getClass().getSimpleName();
    }
}
