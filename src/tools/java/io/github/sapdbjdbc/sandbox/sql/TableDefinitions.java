package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Translates CREATE TABLE and DROP TABLE, and the column definitions of ALTER TABLE. */
final class TableDefinitions {
    private static final int MAX_COLUMNS = 1024;
    private static final int MAX_KEY_BYTES = 1024;

    final List<Column> columns = new ArrayList<>();
    final List<String> key = new ArrayList<>();
    /** They are added once the table exists. */
    final List<Consumer<Table>> constraints = new ArrayList<>();

    private final Translation t;

    TableDefinitions(Translation t) {
        this.t = t;
    }

    static Runnable create(Translation t) {
        Tokens in = t.in;
        Name name = t.objectName();
        TableDefinitions parts = new TableDefinitions(t);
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

    private void copyColumns(List<Field> fields, boolean withNotNull) {
        for (Field field : fields) {
            SqlType type = field.type();
            Column column = new Column(
                    field.name(), type.kind() == Kind.COMPUTED ? SqlType.of(Kind.FLOAT, type.length()) : type);
            column.notNull = withNotNull && !field.nullable();
            columns.add(column);
        }
    }

    static void addColumn(Table table, Column column) {
        if (table.findColumn(column.name) != null) {
            throw Problem.DUPLICATE_COLUMN.error(column.name);
        }
        if (table.columns.size() == MAX_COLUMNS) {
            throw Problem.TOO_MANY_COLUMNS.error();
        }
        if (column.isSerial() && table.columns.stream().anyMatch(Column::isSerial)) {
            throw Problem.SECOND_SERIAL.error();
        }
        if (column.isSerial()) {
            table.lastSerial = BigDecimal.valueOf(column.firstSerial - 1);
        }
        table.columns.add(column);
    }

    boolean atConstraint() {
        Tokens in = t.in;
        return in.at("CONSTRAINT")
                || in.at("PRIMARY")
                || in.at("CHECK")
                || in.at("FOREIGN", "KEY")
                || in.at("UNIQUE", "(");
    }

    /** Reads a column or a table constraint. */
    TableDefinitions element() {
        Tokens in = t.in;
        if (!atConstraint()) {
            columns.add(column());
            return this;
        }
        String name = constraintName();
        if (in.accept("PRIMARY", "KEY")) {
            key.addAll(in.enclosedList(in::name));
        } else if (in.accept("UNIQUE")) {
            constraints.add(Constraints.unique(t, name, in.enclosedList(in::name)));
        } else if (in.accept("FOREIGN", "KEY")) {
            String keyName = in.at("(") ? name : in.name();
            constraints.add(Constraints.foreignKey(t, keyName, in.enclosedList(in::name)));
        } else {
            constraints.add(Constraints.check(t, name));
        }
        return this;
    }

    private @Nullable String constraintName() {
        return t.in.accept("CONSTRAINT") ? t.in.name() : null;
    }

    private Column column() {
        String name = t.in.name();
        Column column = new Column(name, t.in.at("SERIAL") ? SqlType.COUNT : TypeNames.parse(t, Code.ASCII));
        if (t.in.at("SERIAL")) {
            column.notNull = true;
            readDefault(t, column);
        }
        attributes(column);
        return column;
    }

    void attributes(Column column) {
        Tokens in = t.in;
        while (true) {
            String name = constraintName();
            if (in.accept("PRIMARY", "KEY") || in.accept("KEY")) {
                key.add(column.name);
            } else if (in.accept("NOT", "NULL")) {
                column.notNull = true;
            } else if (in.accept("NULL")) {
                column.notNull = false;
            } else if (in.accept("DEFAULT")) {
                readDefault(t, column);
            } else if (in.accept("UNIQUE")) {
                constraints.add(Constraints.unique(t, name, List.of(column.name)));
            } else if (in.at("REFERENCES")) {
                constraints.add(Constraints.foreignKey(t, name, List.of(column.name)));
            } else if (in.at("CHECK")) {
                constraints.add(Constraints.check(t, name == null ? column.name : name));
            } else {
                return;
            }
        }
    }

    static void readDefault(Translation t, Column column) {
        Tokens in = t.in;
        column.defaultValue = null;
        column.defaultFunction = null;
        if (in.at("SERIAL")
                || (in.at(Token.Type.WORD) && t.session.specialType(in.peek().text()) != null)) {
            column.defaultFunction = in.next().text();
            if (column.isSerial() && in.at("(")) {
                column.firstSerial = in.enclosedList(in::integer).get(0);
            }
            if (column.isSerial() && !column.type.isUnknown() && !(column.type.isFixed() && column.type.scale() == 0)) {
                throw in.fail(Problem.INVALID_TYPE);
            }
            return;
        }
        Expr literal = in.at("-") || in.at("+") ? t.literal(in.number(), SqlType.NUMBER) : Operands.literal(t);
        if (literal == null) {
            throw in.fail(
                    in.at("STAMP") || in.at("UID") || in.at("TRANSACTION")
                            ? Problem.NOT_IMPLEMENTED
                            : Problem.MISSING_CONSTANT);
        }
        if (column.type.isLong() && !literal.isNull()) {
            throw in.fail(Problem.LONG_NOT_ALLOWED);
        }
        column.defaultValue = column.type.isUnknown() ? literal.value : Conversions.constant(literal, column.type);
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
                CatalogEdits.edit(
                        t,
                        other.foreignKeys,
                        keys -> keys.removeIf(key -> key.parent().equals(table)));
            }
        }
        if (table.type == Table.Type.TABLE) {
            t.session.transaction.onCommit(() -> Storage.drop(t.session.transaction, table));
        }
    }
}
