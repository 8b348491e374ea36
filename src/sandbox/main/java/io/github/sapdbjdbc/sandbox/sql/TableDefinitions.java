package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Translates CREATE TABLE and DROP TABLE. */
final class TableDefinitions {
    private static final int MAX_COLUMNS = 1024;
    private static final int MAX_KEY_BYTES = 1024;

    private TableDefinitions() {}

    static Runnable create(Translation t) {
        Tokens in = t.in;
        Name name = t.objectName();
        TableElements parts = new TableElements(t);
        Name like = in.accept("LIKE") ? t.objectName() : null;
        if (like == null && !in.at("AS")) {
            in.enclosedList(parts::element);
        }
        boolean ignoresRollback = in.accept("IGNORE", "ROLLBACK") && name.isTemporary();
        Queries.Result query = in.accept("AS") ? Queries.query(t) : null;
        return () -> {
            Table table = new Table(name, t.user, Table.Type.TABLE);
            if (like != null) {
                Table model = t.table(like);
                parts.copyColumns(FromClause.fields(model, ""), true);
                model.key.forEach(column -> parts.key.add(column.name));
            } else if (query != null && parts.columns.isEmpty()) {
                parts.copyColumns(query.fields(), false);
            }
            parts.columns.forEach(column -> addColumn(table, column));
            table.key.addAll(table.columns(parts.key));
            table.key.forEach(column -> Constraints.indexable(column).notNull = true);
            if (table.key.stream().mapToInt(column -> column.type.storedSize()).sum() > MAX_KEY_BYTES) {
                throw Problem.KEY_TOO_LONG.error();
            }
            table.ignoresRollback = ignoresRollback;
            CatalogEdits.add(t, t.session.tables(name), table, Problem.DUPLICATE_TABLE);
            Transaction transaction = t.session.transaction;
            Storage.create(transaction, table);
            transaction.onRollback(() -> Storage.drop(transaction, table));
            parts.constraints.forEach(constraint -> constraint.accept(table));
            if (query != null) {
                transaction.update(Inserts.copy(t, table, query), new Object[0]);
            }
        };
    }

    static void addColumn(Table table, Column column) {
        if (table.findColumn(column.name) != null) {
            throw Problem.DUPLICATE_COLUMN.error(column.name);
        }
        if (table.columns.size() == MAX_COLUMNS) {
            throw Problem.TOO_MANY_COLUMNS.error();
        }
        if (column.isSerial() && table.hasSerial()) {
            throw Problem.SECOND_SERIAL.error();
        }
        if (column.isSerial()) {
            table.lastSerial = BigDecimal.valueOf(column.firstSerial - 1);
        }
        table.columns.add(column);
    }

    static Runnable drop(Translation t, Table.Type type) {
        Name name = t.objectName();
        boolean restrict = t.in.acceptOneOf("CASCADE", "RESTRICT").equals("RESTRICT");
        t.in.accept("CONSTRAINTS");
        return () -> {
            Table table = t.session.tables(name).get(name);
            if (table == null || table.type != type || !table.allows(t.user, null)) {
                throw Problem.UNKNOWN_TABLE.error(name.name());
            }
            drop(t, CatalogEdits.owned(t, table), restrict);
        };
    }

    /** Drops the views and foreign keys that depend on the table too. The rows stay until the commit. */
    static void drop(Translation t, Table table, boolean restrict) {
        Map<Name, Table> tables = t.session.tables(table.name);
        if (!table.equals(tables.get(table.name))) {
            return;
        }
        CatalogEdits.remove(t, tables, table);
        for (Table other : t.session.allTables().toList()) {
            boolean reads = other.sources.contains(table);
            boolean refers =
                    other.foreignKeys.stream().anyMatch(key -> key.parent().equals(table));
            if (restrict && (reads || refers)) {
                throw Problem.DEPENDENT_OBJECTS.error();
            } else if (reads) {
                drop(t, other, false);
            } else if (refers) {
                dropForeignKeys(t, other, key -> key.parent().equals(table));
            }
        }
        if (table.type == Table.Type.TABLE) {
            dropForeignKeys(t, table, key -> true);
            t.session.transaction.onCommit(() -> Storage.drop(t.session.transaction, table));
        }
    }

    private static void dropForeignKeys(Translation t, Table table, Predicate<Table.ForeignKey> unwanted) {
        List<Table.ForeignKey> keys =
                table.foreignKeys.stream().filter(unwanted).toList();
        if (!keys.isEmpty()) {
            CatalogEdits.beginAltering(t, table);
            keys.forEach(key -> Constraints.dropForeignKey(t, table, key.name()));
        }
    }
}
