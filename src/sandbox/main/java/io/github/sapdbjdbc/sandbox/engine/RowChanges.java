package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.engine.Locks.Conflict;
import io.github.sapdbjdbc.sandbox.engine.Locks.Mode;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Trigger;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hsqldb.HsqlException;
import org.hsqldb.Row;
import org.hsqldb.RowAction;
import org.hsqldb.Session;
import org.hsqldb.Statement;
import org.hsqldb.TransactionManager2PL;
import org.hsqldb.persist.PersistentStore;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of HSQLDB's transaction manager, which either locks whole tables or reads snapshots, and lets DDL
 * wait for every open transaction. Like MaxDB, this one changes rows in place, locks them and keeps an undo log.
 */
final class RowChanges extends TransactionManager2PL {
    private final Map<String, Table> tables = new ConcurrentHashMap<>();
    /** Of the rows that an UPDATE has taken out and not yet put back, by row id. */
    private final Map<Object, Object[]> updating = new HashMap<>();

    private long lastRowId;

    RowChanges(org.hsqldb.Database database) {
        super(database);
    }

    Map<String, Table> tablesByStoredName() {
        return tables;
    }

    /** Takes no table locks: the database's latch keeps statements apart. */
    @Override
    public void beginAction(Session session, Statement statement) {}

    @Override
    public void addInsertAction(
            Session session, org.hsqldb.Table stored, PersistentStore store, Row row, int[] changed) {
        Table table = Objects.requireNonNull(tables.get(stored.getName().name));
        Transaction transaction = Transaction.current();
        Object[] data = row.getData();
        inEngine(() -> {
            if (data[0].equals(0L)) {
                data[0] = ++lastRowId;
                fillSerial(transaction, table, data);
            }
            lock(transaction, table, data);
        });
        store.indexRow(session, row);
        row.rowAction = null;
        LongStore longs = transaction.database.longs;
        List<Long> ids = longIds(data);
        ids.forEach(longs::retain);
        Object[] before = updating.remove(data[0]);
        for (int i = 1; before != null && i < data.length; i++) {
            if (before[i] instanceof Long old && data[i] instanceof Long id) {
                transaction.onRollback(longs.replace(old, id));
            }
        }
        table.triggers.forEach(trigger -> transaction.firings.add(new Trigger.Firing(trigger, table, before, data)));
        onRollback(transaction, table, () -> {
            StoredRows.remove(session, table, data);
            ids.forEach(longs::release);
        });
    }

    @Override
    public @Nullable RowAction addDeleteAction(
            Session session, org.hsqldb.Table stored, PersistentStore store, Row row, int[] changed) {
        Table table = Objects.requireNonNull(tables.get(stored.getName().name));
        Transaction transaction = Transaction.current();
        inEngine(() -> lock(transaction, table, row.getData()));
        store.delete(session, row);
        if (changed == null) {
            table.triggers.forEach(
                    trigger -> transaction.firings.add(new Trigger.Firing(trigger, table, row.getData(), null)));
        } else {
            updating.put(row.getData()[0], row.getData());
        }
        for (long id : longIds(row.getData())) {
            transaction.onCommit(() -> transaction.database.longs.release(id));
        }
        Runnable restore = () -> StoredRows.put(session, table, row.getData());
        onRollback(transaction, table, restore);
        if (changed == null && !table.name.isTemporary()) {
            transaction.database.pendingDeletes.add(
                    transaction, table, restore, () -> StoredRows.remove(session, table, row.getData()));
        }
        return null;
    }

    /** HSQLDB passes on only exceptions of its own. */
    private static void inEngine(Runnable work) {
        try {
            work.run();
        } catch (KernelError | Conflict e) {
            throw new HsqlException(e, "S1000", 0);
        }
    }

    private static void onRollback(Transaction transaction, Table table, Runnable undo) {
        table.changes++;
        if (!table.ignoresRollback) {
            transaction.onRollback(() -> {
                table.changes++;
                undo.run();
            });
        }
    }

    private static void fillSerial(Transaction transaction, Table table, Object[] data) {
        for (int i = 1; i < data.length; i++) {
            Column column = table.columns.get(i - 1);
            if (column.isSerial() && data[i] instanceof BigDecimal given) {
                BigDecimal serial = given.signum() == 0 ? table.lastSerial.add(BigDecimal.ONE) : given;
                if (serial.precision() > column.type.length()) {
                    throw Problem.SEQUENCE_EXHAUSTED.error();
                }
                table.lastSerial = table.lastSerial.max(serial);
                data[i] = serial;
                if (given.signum() == 0) {
                    transaction.drawnSerials.put(table, serial);
                }
                transaction.serials.add(serial);
            }
        }
    }

    /** Key values are locked too, so that nobody takes one that a rollback has to restore. */
    private static void lock(Transaction transaction, Table table, Object[] data) {
        transaction.lock(table, Mode.WRITE_ROWS);
        lockKey(transaction, table, table.key, data);
        for (Table.Index index : table.indexes) {
            if (index.unique()) {
                lockKey(transaction, table, index.columns(), data);
            }
        }
        transaction.lock(data[0], Mode.EXCLUSIVE);
    }

    private static void lockKey(Transaction transaction, Table table, List<Column> columns, Object[] data) {
        List<Object> key = new ArrayList<>(2 * columns.size());
        for (Column column : columns) {
            key.add(column);
            key.add(data[table.columns.indexOf(column) + 1]);
        }
        if (!key.isEmpty() && !key.contains(null)) {
            transaction.lock(key, Mode.EXCLUSIVE);
        }
    }

    /** Only the row id and LONG columns are stored as BIGINT. */
    static List<Long> longIds(Object[] data) {
        List<Long> ids = List.of();
        for (int i = 1; i < data.length; i++) {
            if (data[i] instanceof Long id) {
                ids = ids.isEmpty() ? new ArrayList<>() : ids;
                ids.add(id);
            }
        }
        return ids;
    }
}
