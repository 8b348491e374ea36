package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.io.IOException;
import java.sql.SQLException;
import java.util.OptionalLong;

/**
 * How the kernel numbers the rows of a cursor behind the offset of a LIMIT. 7.6.00 counts the skipped rows, in its replies
 * and in FETCH ABSOLUTE. A wrong guess would shift rows in silence, so each cursor finds it out.
 */
final class RowNumbering {
    /** Fetches one row, and returns the number that the reply gives it: {@link #NO_ROW}, or {@link ResultCount#NONE}. */
    interface Probe {
        long fetch(String direction) throws SQLException, IOException;
    }

    static final long NO_ROW = 0;

    private static final long UNKNOWN = -1;

    private final long skipped;
    /** The number that a reply gives the first row. */
    private long firstNumber;
    /** What FETCH ABSOLUTE has to add to a row's place. */
    private long offset;

    RowNumbering(long skipped) {
        this.skipped = skipped;
        firstNumber = skipped == 0 ? 1 : UNKNOWN;
        offset = skipped == 0 ? 0 : UNKNOWN;
    }

    /** Whether a reply's number is that of the row in that place. */
    boolean names(long number, long row) {
        return firstNumber != UNKNOWN && number == firstNumber + row - 1;
    }

    /** Takes the number from the reply that has brought the first rows, which is that of the last of them. */
    void noteFirstBlock(long number, int rows) {
        if (firstNumber == UNKNOWN && number >= rows) {
            firstNumber = number - rows + 1;
        }
    }

    /** The argument of FETCH ABSOLUTE for that row; empty if the result has no rows. It may move the cursor. */
    OptionalLong address(long row, Probe probe) throws SQLException, IOException {
        if (offset == UNKNOWN) {
            long first = probe.fetch(Fetch.FIRST);
            if (first == NO_ROW) {
                return OptionalLong.empty();
            }
            noteFirstBlock(first, 1);
            if (names(probe.fetch(Fetch.absolute(skipped + 1)), 1)) {
                offset = skipped;
            } else if (names(probe.fetch(Fetch.absolute(1)), 1)) {
                offset = 0;
            } else {
                throw Errors.of(
                        SqlState.INVALID_CURSOR_STATE,
                        "the result cannot scroll, since the kernel does not tell how it numbers the rows behind the offset of a LIMIT");
            }
        }
        return OptionalLong.of(offset + row);
    }
}
