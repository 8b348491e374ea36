package io.github.sapdbjdbc.jdbc.keyset;

import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.cursor.CopiedRows;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an updatable result: the kernel's copy, which ends in the key columns, less the rows that were deleted
 * through it. A row that was changed or refreshed is read from its table: in an insensitive result at once and for good,
 * in the others whenever it is visited.
 */
public final class KeysetRows implements Rows {
    private final Cursor cursor;
    private final KeyedTable table;
    private final Columns columns;
    private final Codec[] codecs;
    /** Numbers in the copy, ascending. */
    private final List<Long> deleted = new ArrayList<>();
    /** The present key of each row whose copy is out of date. */
    private final Map<Long, Argument[]> outdated = new HashMap<>();

    /** Null unless the result is insensitive. */
    private final @Nullable CopiedRows copies;

    /** For an outdated row, the number of its values among the copies. */
    private final Map<Long, Long> copied = new HashMap<>();

    private long current;
    private @Nullable Cursor reread;

    public KeysetRows(Cursor cursor, KeyedTable table, boolean insensitive) {
        this.cursor = cursor;
        this.table = table;
        columns = table.withoutKey(cursor.columns());
        codecs = Arrays.copyOf(cursor.codecs(), columns.size());
        copies = insensitive ? table.newCopy(columns) : null;
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public Codec[] codecs() {
        return codecs;
    }

    @Override
    public Row row() {
        return cursor.row();
    }

    @Override
    public boolean moveTo(long number) throws SQLException {
        forgetReread();
        current = inCopy(number);
        return cursor.moveTo(current);
    }

    /** The current row's number in the kernel's copy. */
    public long current() {
        return current;
    }

    private long inCopy(long number) {
        // Before the i-th deleted row stand deleted[i] - i - 1 rows that are left.
        int low = 0;
        for (int high = deleted.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (deleted.get(middle) - middle <= number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return number + low;
    }

    @Override
    public boolean hasRowAfter(long number) throws SQLException {
        return cursor.hasRowAfter(inCopy(number + 1) - 1);
    }

    @Override
    public long count() throws SQLException {
        return cursor.count() - deleted.size();
    }

    /** What stands on the current row's present values. */
    public Rows values() throws SQLException {
        Argument[] key = outdated.get(current);
        if (key == null) {
            return this;
        }
        Long copy = copied.get(current);
        if (copies != null && copy != null) {
            copies.moveTo(copy);
            return copies;
        }
        return read(key);
    }

    private Cursor read(Argument[] key) throws SQLException {
        Cursor row = reread != null ? reread : table.read(key);
        reread = row;
        if (!row.moveTo(1)) {
            throw KeyedTable.rowIsGone();
        }
        if (!KeyedTable.names(row.columns()).equals(KeyedTable.names(columns)) || row.hasRowAfter(1)) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    "the row cannot be read again: its table has other columns now, or its key is not unique");
        }
        return row;
    }

    public Argument[] key() throws SQLException {
        Argument[] known = outdated.get(current);
        if (known != null) {
            return known.clone();
        }
        Argument[] key = new Argument[table.key().size()];
        for (int i = 0; i < key.length; i++) {
            key[i] = keyValue(cursor.codecs()[columns.size() + i], cursor.row());
        }
        return key;
    }

    /** Exactly what the slot holds, which neither a double nor a java.sql date would be. */
    public static Argument keyValue(Codec codec, Row row) throws SQLException {
        Argument value = new Argument();
        DataType type = codec.slot().type();
        if (codec.isNull(row)) {
            value.setNull();
        } else if (type.isNumber()) {
            value.setBigDecimal(codec.getBigDecimal(row));
        } else if (type.isBinary()) {
            value.setBytes(codec.getBytes(row));
        } else {
            // A blank is the same key as no text at all, which in ORACLE mode would be NULL.
            String text = codec.getString(row);
            value.setString(text.isEmpty() ? " " : text);
        }
        return value;
    }

    /** Reads the current row from its table. */
    public void refresh() throws SQLException {
        Argument[] key = key();
        forgetReread();
        Cursor row = read(key);
        if (copies != null) {
            copies.append(row);
            copied.put(current, copies.count());
        }
        outdated.put(current, key);
    }

    /** The current row has been stored, and has that key now. */
    public void markUpdated(Argument[] key) throws SQLException {
        forgetReread();
        copied.remove(current);
        outdated.put(current, key);
        if (copies != null) {
            try {
                refresh();
            } catch (SQLException e) {
                // The update has succeeded, even if the row has left its view. A getter will tell of that.
                if (!SqlState.INVALID_CURSOR_STATE.equals(e.getSQLState())) {
                    throw e;
                }
            }
        }
    }

    /** Its {@link #values} stay readable until the next movement, if they have been read. */
    public void markDeleted() {
        deleted.add(-Collections.binarySearch(deleted, current) - 1, current);
    }

    private void forgetReread() {
        if (reread != null) {
            reread.close();
            reread = null;
        }
    }

    @Override
    public void setFetchSize(int rows) {
        cursor.setFetchSize(rows);
    }

    @Override
    public void close() {
        forgetReread();
        cursor.close();
        if (copies != null) {
            copies.close();
        }
    }
}
