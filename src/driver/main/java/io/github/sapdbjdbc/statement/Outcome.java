package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.api.KeyRange;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.Rows;
import org.jspecify.annotations.Nullable;

/**
 * What an execution has brought.
 *
 * @param updateCount -1 if there is a cursor
 * @param outputs one row with the output parameters, if the statement has any and found a row
 */
public record Outcome(
        @Nullable Cursor cursor,
        long updateCount,
        @Nullable KeyRange keys,
        @Nullable Rows outputs) {}
