package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.error.Checks.checkIndex;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.jdbc.keyset.KeyedTable;
import io.github.sapdbjdbc.jdbc.keyset.KeysetRows;
import io.github.sapdbjdbc.jdbc.keyset.PendingRow;
import io.github.sapdbjdbc.jdbc.metadata.JdbcResultSetMetaData;
import io.github.sapdbjdbc.jdbc.metadata.ResultSource;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.Codec;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A result set that changes its table. It shows its own updates and deletions, but not its insertions. */
public final class UpdatableResultSet extends JdbcResultSet implements ResultSet {
    private final Session session;
    private final ResultSource source;
    private final KeyedTable table;
    private final KeysetRows keyset;
    private final List<@Nullable String> baseColumns;
    private final PendingRow pending;

    private boolean onInsertRow;
    /** The row just deleted can still be read, while the numbering has closed behind it. */
    private boolean onDeletedRow;

    UpdatableResultSet(
            JdbcStatement statement,
            Cursor cursor,
            KeysetRows keyset,
            KeyedTable table,
            ResultKind kind,
            ResultSource source) {
        super(statement.connection(), statement, keyset, cursor, kind, source);
        this.session = statement.session();
        this.source = source;
        this.table = table;
        this.keyset = keyset;
        baseColumns = table.baseColumns(keyset.columns());
        pending = new PendingRow(keyset);
    }

    @Override
    boolean moveTo(long number) throws SQLException {
        pending.clear();
        onInsertRow = false;
        onDeletedRow = false;
        return super.moveTo(number);
    }

    @Override
    long rowAt(long position, int distance) {
        return onDeletedRow && distance > 0 ? position + distance - 1 : position + distance;
    }

    @Override
    long rowInKernel() throws SQLException {
        checkOnStoredRow();
        return keyset.current();
    }

    @Override
    void checkReadable(int column) throws SQLException {
        checkOnSomeRow();
        int index = checkIndex(column, baseColumns.size(), "column");
        if (onInsertRow || pending.isSet(index)) {
            encode(index);
            readFrom(pending.codecs(), pending.row());
        } else {
            Rows values = keyset.values();
            readFrom(values.codecs(), values.row());
        }
    }

    private void encode(int index) throws SQLException {
        try {
            pending.encode(index);
        } catch (SQLException e) {
            throw Errors.about(subject(index + 1), e);
        }
    }

    private void checkOnSomeRow() throws SQLException {
        checkOpen();
        if (!onInsertRow) {
            checkOnRow();
        }
    }

    private void checkOnStoredRow() throws SQLException {
        checkOnSomeRow();
        if (onInsertRow || onDeletedRow) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    onInsertRow ? "the result set is on the insert row" : "the row has been deleted");
        }
    }

    @Override
    Argument change(int column) throws SQLException {
        if (!onInsertRow) {
            checkOnStoredRow();
        }
        checkOpen();
        int index = checkIndex(column, baseColumns.size(), "column");
        if (baseColumns.get(index) == null) {
            throw Errors.of(SqlState.INVALID_CURSOR_STATE, subject(column) + " is computed, and cannot be changed");
        }
        return pending.value(index);
    }

    /** By the table's column; fails for a value that does not fit, naming the column that was given it. */
    private Map<String, Argument> changes() throws SQLException {
        Map<String, Argument> changes = new LinkedHashMap<>();
        for (int i = 0; i < baseColumns.size(); i++) {
            if (pending.isSet(i)) {
                if (pending.value(i).isEmpty() && session.sqlMode() == SqlMode.ORACLE) {
                    pending.value(i).setNull();
                }
                if (!columns().slot(i).type().isLong()) {
                    encode(i);
                }
                if (changes.put(baseColumns.get(i), pending.value(i)) != null) {
                    throw Errors.of(
                            SqlState.INVALID_CURSOR_STATE,
                            "the column " + baseColumns.get(i) + " is shown twice, and has been given two values");
                }
            }
        }
        return changes;
    }

    @Override
    public void updateRow() throws SQLException {
        checkOnStoredRow();
        Map<String, Argument> changes = changes();
        if (changes.isEmpty()) {
            return;
        }
        Argument[] key = keyset.key();
        Argument[] newKey = key.clone();
        for (int i = 0; i < baseColumns.size(); i++) {
            int place = pending.isSet(i) ? table.key().indexOf(baseColumns.get(i)) : -1;
            if (place >= 0) {
                newKey[place] = KeysetRows.keyValue(pending.codecs()[i], pending.row());
            }
        }
        for (int i = 0; i < baseColumns.size(); i++) {
            if (setsSerialToItself(i)) {
                changes.remove(baseColumns.get(i));
            }
        }
        if (changes.isEmpty()) {
            refreshRow();
            return;
        }
        table.update(key, List.copyOf(changes.keySet()), List.copyOf(changes.values()));
        pending.clear();
        keyset.markUpdated(newKey);
    }

    /** The kernel lets no UPDATE name a serial column, while forms write back every field of a row. */
    private boolean setsSerialToItself(int index) throws SQLException {
        if (!pending.isSet(index)
                || !columns().slot(index).type().isNumber()
                || !pending.value(index).hasValue()) {
            return false;
        }
        Rows stored = keyset.values();
        Codec codec = stored.codecs()[index];
        return !codec.isNull(stored.row())
                && codec.getBigDecimal(stored.row()).compareTo(pending.codecs()[index].getBigDecimal(pending.row()))
                        == 0
                && table.isKeyOrSerial(baseColumns.get(index));
    }

    @Override
    public void deleteRow() throws SQLException {
        checkOnStoredRow();
        // Afterwards the table cannot tell them.
        keyset.values();
        table.delete(keyset.key());
        keyset.markDeleted();
        pending.clear();
        onDeletedRow = true;
    }

    @Override
    public void insertRow() throws SQLException {
        checkOpen();
        if (!onInsertRow) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    "the result set is not on the insert row; call moveToInsertRow() first");
        }
        Map<String, Argument> values = changes();
        if (!session.settings().get(Options.INSERT_ROW_DEFAULTS)) {
            Argument nothing = new Argument();
            nothing.setNull();
            for (String column : baseColumns) {
                if (column != null && table.isNullable(column)) {
                    values.putIfAbsent(column, nothing);
                }
            }
        }
        table.insert(List.copyOf(values.keySet()), List.copyOf(values.values()));
        pending.clear();
    }

    @Override
    public void refreshRow() throws SQLException {
        checkOnStoredRow();
        pending.clear();
        keyset.refresh();
    }

    @Override
    public void cancelRowUpdates() throws SQLException {
        checkOpen();
        if (onInsertRow) {
            throw Errors.of(SqlState.INVALID_CURSOR_STATE, "the result set is on the insert row");
        }
        pending.clear();
    }

    @Override
    public void moveToInsertRow() throws SQLException {
        checkOpen();
        pending.clear();
        onInsertRow = true;
    }

    @Override
    public void moveToCurrentRow() throws SQLException {
        checkOpen();
        if (onInsertRow) {
            pending.clear();
            onInsertRow = false;
        }
    }

    @Override
    public boolean rowDeleted() throws SQLException {
        checkOpen();
        return onDeletedRow && !onInsertRow;
    }

    @Override
    public ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        return new JdbcResultSetMetaData(columns(), source, index -> baseColumns.get(index) != null);
    }
}
