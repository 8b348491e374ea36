package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Program;
import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Translates ALTER TABLE, RENAME and TRUNCATE. */
final class TableAlterations {
    private TableAlterations() {}

    static Runnable alter(Translation t) {
        Tokens in = t.in;
        Name name = t.objectName();
        Consumer<Table> action =
                switch (in.at("FOREIGN") ? "ADD" : in.expectOneOf("ADD", "DROP", "MODIFY", "COLUMN", "ALTER")) {
                    case "ADD" -> add(t);
                    case "DROP" -> drop(t);
                    case "ALTER" -> Checks.replace(t);
                    case "COLUMN" -> changeColumn(t);
                    default ->
                        oneOrList(in, () -> modify(t, in.name())).stream()
                                .reduce(Consumer::andThen)
                                .orElseThrow();
                };
        return () -> action.accept(CatalogEdits.alterable(t, name));
    }

    private static <T> List<T> oneOrList(Tokens in, Supplier<T> item) {
        return in.at("(") ? in.enclosedList(item) : in.list(item);
    }

    private static Consumer<Table> add(Translation t) {
        TableElements parts = new TableElements(t);
        oneOrList(t.in, parts::element);
        return table -> {
            for (Column column : parts.columns) {
                if (column.isSerial()) {
                    throw Problem.NOT_IMPLEMENTED.error("adding a SERIAL column");
                }
                TableDefinitions.addColumn(table, column);
                Object plainDefault = column.defaultValue;
                try {
                    // The existing rows get the default's value of this moment.
                    column.defaultValue = column.hasDefault() ? t.session.defaultOf(column) : null;
                    Constraints.alter(t, table, "ADD COLUMN " + Storage.column(column));
                } catch (KernelError e) {
                    throw column.notNull ? Problem.NOT_NULL_NOT_ALLOWED.error() : e;
                }
                column.defaultValue = plainDefault;
            }
            if (!parts.key.isEmpty()) {
                if (!table.key.isEmpty()) {
                    throw Problem.SECOND_KEY.error();
                }
                replaceKey(t, table, table.columns(parts.key));
            }
            parts.constraints.forEach(constraint -> constraint.accept(table));
        };
    }

    private static void replaceKey(Translation t, Table table, List<Column> key) {
        Constraints.alter(t, table, "DROP PRIMARY KEY");
        table.key.clear();
        table.key.addAll(key);
        Constraints.alter(t, table, "ADD " + Storage.primaryKey(table));
        key.forEach(column -> column.notNull = true);
    }

    private static Consumer<Table> drop(Translation t) {
        Tokens in = t.in;
        if (in.accept("PRIMARY", "KEY")) {
            return table -> replaceKey(t, table, List.of());
        }
        if (in.accept("FOREIGN", "KEY")) {
            String name = in.name();
            return table -> Constraints.dropForeignKey(t, table, name);
        }
        if (in.accept("CONSTRAINT")) {
            String name = in.name();
            return table -> Constraints.drop(t, table, name);
        }
        in.accept("COLUMN");
        List<String> names = oneOrList(in, in::name);
        in.acceptOneOf("CASCADE", "RESTRICT");
        return table -> table.columns(names).forEach(column -> {
            if (table.key.contains(column)) {
                throw Problem.DEPENDENT_OBJECTS.error(column.name);
            }
            Constraints.dropIndexes(t, table, index -> index.columns().contains(column));
            Constraints.alter(t, table, "DROP COLUMN " + column.storedName + " CASCADE");
            table.foreignKeys.removeIf(key -> key.columns().contains(column));
            table.checks.removeIf(check -> check.storedCondition().matches("(?s).*\\b" + column.storedName + "\\b.*"));
            table.columns.remove(column);
        });
    }

    /** This pass over the attributes only finds their end. They are read again once the column is known. */
    private static Consumer<Table> modify(Translation t, String name) {
        Token first = t.in.peek();
        readChanges(t, new Column(name, SqlType.UNKNOWN));
        return change(t, name, t.in.textFrom(first));
    }

    private static void readChanges(Translation t, Column column) {
        if (!t.in.at("NOT") && !t.in.at("NULL") && !t.in.at("DEFAULT")) {
            column.type = TypeNames.parse(t, column.type.code() == Code.NONE ? t.defaultCode() : column.type.code());
        }
        new TableElements(t).attributes(column);
    }

    private static Consumer<Table> changeColumn(Translation t) {
        Tokens in = t.in;
        String name = in.name();
        if (in.accept("DEFAULT", "NULL")) {
            return change(t, name, "DEFAULT NULL NULL");
        }
        return in.acceptOneOf("ADD", "ALTER").isEmpty() && in.accept("DROP", "DEFAULT")
                ? change(t, name, "DEFAULT NULL")
                : modify(t, name);
    }

    private static Consumer<Table> change(Translation t, String name, String attributes) {
        return table -> change(t, table, table.column(name), attributes);
    }

    private static void change(Translation t, Table table, Column column, String attributes) {
        Column changed = column.copy();
        readChanges(t.of(attributes), changed);
        String alter = "ALTER COLUMN " + column.storedName;
        if (!changed.type.equals(column.type)) {
            if (!changed.type.isLike(column.type) || column.type.isLong()) {
                throw Problem.INCOMPATIBLE_TYPES.error();
            }
            Program stored = new Program("SELECT " + column.storedName + " FROM " + table.storedName, List.of());
            try {
                t.session.transaction.query(stored, new Object[0]).forEach(row -> Values.fit(row[0], changed.type));
            } catch (KernelError e) {
                throw Problem.VALUES_DO_NOT_FIT.error();
            }
            // HSQLDB refuses while a check names the column.
            table.checks.forEach(check -> Constraints.alter(t, table, "DROP CONSTRAINT " + check.storedName()));
            Constraints.alter(t, table, alter + " SET DATA TYPE " + Storage.type(changed.type));
            table.checks.forEach(check -> Storage.add(t.session.transaction, table, check));
            column.type = changed.type;
        }
        if (changed.notNull != column.notNull && !table.key.contains(column)) {
            Constraints.alter(t, table, alter + (changed.notNull ? " SET NOT NULL" : " SET NULL"));
            column.notNull = changed.notNull;
        }
        Constraints.alter(t, table, alter + " SET DEFAULT " + Storage.defaultOf(changed));
        column.defaultValue = Values.fit(changed.defaultValue, column.type);
        column.defaultFunction = changed.defaultFunction;
    }

    static Runnable rename(Translation t) {
        Tokens in = t.in;
        String kind = in.expectOneOf("TABLE", "VIEW", "COLUMN");
        boolean ofColumn = kind.equals("COLUMN");
        ColumnName old = ofColumn ? ColumnName.parse(t) : new ColumnName(t.objectName(), "");
        in.expect("TO");
        String newName = in.name();
        return () -> {
            Table table = CatalogEdits.owned(t, t.table(old.table()));
            if (!ofColumn && !table.type.name().equals(kind)) {
                throw (kind.equals("VIEW") ? Problem.NOT_A_VIEW : Problem.NOT_A_BASE_TABLE).error();
            }
            if (t.session
                    .allTables()
                    .anyMatch(other -> other.type == Table.Type.VIEW && other.sources.contains(table))) {
                throw Problem.NOT_IMPLEMENTED.error("renaming what a view reads");
            }
            Name name = table.name;
            CatalogEdits.remove(t, t.session.tables(name), table);
            if (ofColumn) {
                Column renamed = table.column(old.column());
                if (table.findColumn(newName) != null) {
                    throw Problem.DUPLICATE_COLUMN.error(newName);
                }
                renamed.name = newName;
                t.session.transaction.onRollback(() -> renamed.name = old.column());
            } else {
                table.name = new Name(name.schema(), newName);
                t.session.transaction.onRollback(() -> table.name = name);
            }
            CatalogEdits.add(t, t.session.tables(name), table, Problem.DUPLICATE_TABLE);
        };
    }

    static Runnable truncate(Translation t) {
        Table table = Changes.target(t, "DELETE");
        return () -> {
            if (t.session
                    .allTables()
                    .flatMap(other -> other.foreignKeys.stream())
                    .anyMatch(key -> key.parent().equals(table))) {
                throw Problem.MISSING_PRIVILEGE.error("TRUNCATE of a table that a foreign key refers to");
            }
            t.session.transaction.update(
                    new Program("DELETE FROM " + Objects.requireNonNull(table).storedName, List.of()), new Object[0]);
        };
    }
}
