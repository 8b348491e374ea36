package io.github.sapdbjdbc.cursor;

import org.jspecify.annotations.Nullable;

/**
 * What the application wants of a result, should its statement have one.
 *
 * @param fetchSize 0 for as many rows as fit a reply
 * @param maxRows 0 for all, or {@link #NO_ROWS}
 * @param name null to let the driver choose
 * @param skippedRows the offset of a LIMIT, which the kernel's row numbers may include
 * @param rowByRow whether each FETCH has to ask for one row, whatever the fetch size
 */
public record CursorOptions(
        boolean scrollable,
        int fetchSize,
        long maxRows,
        @Nullable String name,
        long skippedRows,
        boolean rowByRow) {
    public static final long NO_ROWS = -1;

    public static final CursorOptions DEFAULT = new CursorOptions(false, 0, 0, null);

    public CursorOptions(boolean scrollable, int fetchSize, long maxRows, @Nullable String name) {
        this(scrollable, fetchSize, maxRows, name, 0, false);
    }

    public CursorOptions withFetchSize(int rows) {
        return new CursorOptions(scrollable, rows, maxRows, name, skippedRows, rowByRow);
    }

    public CursorOptions withRowByRow() {
        return new CursorOptions(scrollable, fetchSize, maxRows, name, skippedRows, true);
    }
}
