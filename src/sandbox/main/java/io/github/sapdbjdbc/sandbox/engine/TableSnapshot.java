package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's definition and rows at one moment. HSQLDB cannot roll DDL back, so the table is built again from this. */
public final class TableSnapshot {
    private final Transaction transaction;
    private final Table table;
    private final List<Column> columns;
    private final List<Column> attributes;
    private final List<Column> key;
    private final List<Table.Index> indexes;
    private final List<Table.Check> checks;
    private final List<Table.ForeignKey> foreignKeys;
    private final List<Object[]> rows;

    public TableSnapshot(Transaction transaction, Table table) {
        this.transaction = transaction;
        this.table = table;
        columns = List.copyOf(table.columns);
        attributes = columns.stream().map(Column::copy).toList();
        key = List.copyOf(table.key);
        indexes = List.copyOf(table.indexes);
        checks = List.copyOf(table.checks);
        foreignKeys = List.copyOf(table.foreignKeys);
        rows = Storage.rows(transaction, table);
    }

    public void restore() {
        IntStream.range(0, columns.size()).forEach(i -> columns.get(i).takeAttributes(attributes.get(i)));
        replace(table.columns, columns);
        replace(table.key, key);
        replace(table.indexes, indexes);
        replace(table.checks, checks);
        replace(table.foreignKeys, foreignKeys);
        table.invalidate();

        List<Table> children = transaction.database.storedTables().values().stream()
                .filter(other -> !other.equals(table))
                .toList();
        // CASCADE would leave their names taken.
        children.forEach(child -> references(child)
                .forEach(reference -> Storage.alter(transaction, child, "DROP CONSTRAINT " + reference.storedName())));
        transaction.define("DROP TABLE " + table.storedName + " CASCADE");
        Storage.create(transaction, table);
        rows.forEach(row -> StoredRows.put(transaction.session(), table, row));
        indexes.forEach(index -> Storage.add(transaction, table, index));
        checks.forEach(check -> Storage.add(transaction, table, check));
        foreignKeys.forEach(reference -> Storage.add(transaction, table, reference));
        children.forEach(child -> references(child).forEach(reference -> Storage.add(transaction, child, reference)));
    }

    private Stream<Table.ForeignKey> references(Table child) {
        return child.foreignKeys.stream().filter(reference -> reference.parent().equals(table));
    }

    private static <T> void replace(List<T> list, List<T> content) {
        list.clear();
        list.addAll(content);
    }
}
