package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.sql.Paging;
import io.github.sapdbjdbc.value.Argument;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * What the application wants of a result, should its statement have one.
 *
 * @param fetchSize 0 for as many rows as fit a reply
 * @param maxRows 0 for all
 * @param name null to let the driver choose
 * @param skippedRows the offset of a LIMIT, which the kernel's row numbers include
 */
public record CursorOptions(
        boolean scrollable,
        int fetchSize,
        long maxRows,
        @Nullable String name,
        long skippedRows) {
    public static final CursorOptions DEFAULT = new CursorOptions(false, 0, 0, null);

    public CursorOptions(boolean scrollable, int fetchSize, long maxRows, @Nullable String name) {
        this(scrollable, fetchSize, maxRows, name, 0);
    }

    CursorOptions withFetchSize(int rows) {
        return new CursorOptions(scrollable, rows, maxRows, name, skippedRows);
    }

    /** Bounded by the clause's own count, since FETCH ABSOLUTE also reaches rows outside of it. */
    CursorOptions paged(@Nullable Paging paging, Argument[] arguments) throws SQLException {
        if (paging == null) {
            return this;
        }
        long count = value(paging.count(), arguments);
        return new CursorOptions(
                scrollable,
                fetchSize,
                maxRows == 0 ? count : Math.min(maxRows, count),
                name,
                value(paging.offset(), arguments));
    }

    private static long value(Paging.Operand operand, Argument[] arguments) throws SQLException {
        if (operand.parameter() < 0 || operand.parameter() >= arguments.length) {
            return operand.literal();
        }
        return Math.max(
                0, Math.round(arguments[operand.parameter()].toBigDecimal().doubleValue()));
    }
}
