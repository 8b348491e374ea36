package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.api.KeyRange;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.sql.SqlText;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The serial values of the rows that a statement or batch has inserted. */
public final class GeneratedKeys {
    private final List<KeyRange> ranges = new ArrayList<>();
    private final SqlText insert;
    private boolean uncertain;
    private boolean incomplete;

    public GeneratedKeys(SqlText insert) {
        this.insert = insert;
    }

    /** The kernel names only the first and last value. Those between are known if there is no room for a stranger's. */
    public void add(@Nullable KeyRange range, long rows) {
        if (range == null || rows <= 0) {
            incomplete |= rows > 0;
            return;
        }
        if (range.last().subtract(range.first()).compareTo(BigDecimal.valueOf(rows - 1)) == 0) {
            ranges.add(range);
        } else if (rows == 2) {
            ranges.add(new KeyRange(range.first(), range.first()));
            ranges.add(new KeyRange(range.last(), range.last()));
        } else {
            uncertain = true;
        }
    }

    /** Returns what takes back all that is added from now on. */
    Runnable mark() {
        int size = ranges.size();
        boolean wasUncertain = uncertain;
        boolean wasIncomplete = incomplete;
        return () -> {
            ranges.subList(size, ranges.size()).clear();
            uncertain = wasUncertain;
            incomplete = wasIncomplete;
        };
    }

    void clear() {
        ranges.clear();
        uncertain = false;
        incomplete = false;
    }

    /** Whether a row has come without a key, as all do where the table has no serial column. */
    public boolean isIncomplete() {
        return incomplete;
    }

    /** Whether keys between a first and a last are filled in, which is right only if the kernel has drawn them all. */
    public boolean isInterpolated() {
        return ranges.stream()
                .anyMatch(range -> range.last().subtract(range.first()).compareTo(BigDecimal.ONE) > 0);
    }

    public SqlText insert() {
        return insert;
    }

    public List<BigDecimal> values() throws SQLException {
        // The kernel reports a key even for a row that it has passed over.
        if (insert.skipsDuplicates() && (uncertain || !ranges.isEmpty())) {
            throw Errors.of(
                    SqlState.GENERAL, "with IGNORE DUPLICATES the kernel does not tell which keys it has stored");
        }
        if (uncertain) {
            throw Errors.of(
                    SqlState.GENERAL,
                    "the keys of an INSERT of many rows are not consecutive, and the kernel reports only the first and the last");
        }
        List<BigDecimal> keys = new ArrayList<>();
        for (KeyRange range : ranges) {
            for (BigDecimal key = range.first(); key.compareTo(range.last()) <= 0; key = key.add(BigDecimal.ONE)) {
                keys.add(key);
            }
        }
        return keys;
    }
}
