package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates indexes and the constraints of a table. */
final class Constraints {
    private static final AtomicInteger IDS = new AtomicInteger();

    private Constraints() {}

    static void alter(Translation t, Table table, String action) {
        Storage.alter(t.session.transaction, table, action);
    }

    static String storedName(String kind) {
        return kind + IDS.incrementAndGet();
    }

    static Column indexable(Column column) {
        if (column.type.isLong()) {
            throw Problem.LONG_NOT_ALLOWED.error();
        }
        return column;
    }

    static Runnable createIndex(Translation t, boolean unique) {
        Tokens in = t.in;
        String name = in.name();
        in.expect("ON");
        Name table = t.objectName();
        List<Boolean> descending = new ArrayList<>();
        List<String> columns = in.enclosedList(() -> {
            String column = in.name();
            descending.add(in.acceptOneOf("ASC", "DESC").equals("DESC"));
            return column;
        });
        return () -> addIndex(t, CatalogEdits.alterable(t, table), name, unique, columns, descending);
    }

    static Consumer<Table> unique(Translation t, @Nullable String name, List<String> columns) {
        return table -> {
            String indexName = name != null ? name : String.format(Locale.ROOT, "INDEX%03d", table.indexes.size() + 1);
            addIndex(t, table, indexName, true, columns, Collections.nCopies(columns.size(), false));
        };
    }

    private static void addIndex(
            Translation t, Table table, String name, boolean unique, List<String> names, List<Boolean> descending) {
        List<Column> columns =
                table.columns(names).stream().map(Constraints::indexable).toList();
        if (table.hasIndex(name)) {
            throw Problem.DUPLICATE_INDEX.error(name);
        }
        if ((columns.equals(table.key) && !descending.contains(true))
                || table.indexes.stream()
                        .anyMatch(index -> index.unique() == unique
                                && index.columns().equals(columns)
                                && index.descending().equals(descending))) {
            throw Problem.ALREADY_INDEXED.error();
        }
        // A foreign key can refer only to a constraint, and HSQLDB allows only one on the same columns.
        Set<Column> set = Set.copyOf(columns);
        boolean asConstraint = unique
                && !set.equals(Set.copyOf(table.key))
                && table.indexes.stream().noneMatch(index -> index.unique() && set.equals(Set.copyOf(index.columns())));
        Table.Index index = new Table.Index(name, storedName(asConstraint ? "U" : "I"), unique, columns, descending);
        Storage.add(t.session.transaction, table, index);
        table.indexes.add(index);
    }

    static Runnable dropIndex(Translation t) {
        IndexName index = IndexName.parse(t);
        if (t.in.at(".")) {
            throw t.in.fail(Problem.INVALID_END);
        }
        return () -> dropIndexes(
                t,
                CatalogEdits.alterable(t, index.table(t).name),
                candidate -> candidate.name().equals(index.name()));
    }

    static Runnable renameIndex(Translation t) {
        IndexName old = IndexName.parse(t);
        t.in.expect("TO");
        String name = t.in.name();
        return () -> {
            Table table = CatalogEdits.owned(t, old.table(t));
            if (table.hasIndex(name)) {
                throw Problem.DUPLICATE_INDEX.error(name);
            }
            CatalogEdits.edit(
                    t,
                    table.indexes,
                    indexes -> indexes.replaceAll(index -> index.name().equals(old.name())
                            ? new Table.Index(
                                    name, index.storedName(), index.unique(), index.columns(), index.descending())
                            : index));
        };
    }

    static void dropIndexes(Translation t, Table table, Predicate<Table.Index> unwanted) {
        for (Table.Index index : table.indexes.stream().filter(unwanted).toList()) {
            if (index.isStoredAsConstraint()) {
                alter(t, table, "DROP CONSTRAINT " + index.storedName());
            } else {
                t.session.transaction.define("DROP INDEX " + index.storedName());
            }
        }
        table.indexes.removeIf(unwanted);
    }

    static void dropForeignKey(Translation t, Table table, String name) {
        Table.ForeignKey key = table.foreignKeys.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.UNKNOWN_CONSTRAINT.error(name));
        alter(t, table, "DROP CONSTRAINT " + key.storedName());
        table.foreignKeys.remove(key);
    }

    /** DROP CONSTRAINT knows checks and foreign keys; a UNIQUE constraint is dropped as an index. */
    static void drop(Translation t, Table table, String name) {
        if (table.foreignKeys.stream().anyMatch(key -> key.name().equals(name))) {
            dropForeignKey(t, table, name);
            return;
        }
        Checks.drop(t, table, Checks.find(table, name));
    }

    static Consumer<Table> foreignKey(Translation t, @Nullable String name, List<String> names) {
        Tokens in = t.in;
        in.expect("REFERENCES");
        Name parentName = t.objectName();
        List<String> parentNames = in.at("(") ? in.enclosedList(in::name) : List.of();
        String action = in.accept("ON", "DELETE") ? in.expectOneOf("CASCADE", "RESTRICT", "SET") : "RESTRICT";
        String rule = action.equals("SET") ? "SET " + in.expectOneOf("NULL", "DEFAULT") : action;
        return table -> {
            Table parent = t.table(parentName);
            List<Column> columns = table.columns(names);
            List<Column> parentColumns = parentNames.isEmpty() ? List.copyOf(parent.key) : parent.columns(parentNames);
            if (columns.size() != parentColumns.size()
                    || IntStream.range(0, columns.size())
                            .anyMatch(i -> !columns.get(i).type.isLike(parentColumns.get(i).type))) {
                throw Problem.INCOMPATIBLE_TYPES.error();
            }
            String keyName = name != null ? name : unusedName(table, parent.name.name() + "_" + table.name.name());
            Table.ForeignKey key = new Table.ForeignKey(keyName, storedName("F"), columns, parent, parentColumns, rule);
            Storage.add(t.session.transaction, table, key);
            table.foreignKeys.add(key);
        };
    }

    private static String unusedName(Table table, String wish) {
        Set<String> used =
                table.foreignKeys.stream().map(Table.ForeignKey::name).collect(Collectors.toSet());
        String name = wish.substring(0, Math.min(wish.length(), 32));
        for (int i = 1; used.contains(name); i++) {
            name = wish.substring(0, Math.min(wish.length(), 29)) + i;
        }
        return name;
    }
}
