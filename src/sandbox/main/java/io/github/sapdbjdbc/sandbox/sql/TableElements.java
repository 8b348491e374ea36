package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Domain;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the columns and constraints of CREATE TABLE and ALTER TABLE. */
final class TableElements {
    final List<Column> columns = new ArrayList<>();
    final List<String> key = new ArrayList<>();
    /** They are added once the table exists. */
    final List<Consumer<Table>> constraints = new ArrayList<>();

    private final Translation t;

    TableElements(Translation t) {
        this.t = t;
    }

    private boolean atConstraint() {
        Tokens in = t.in;
        return in.at("CONSTRAINT")
                || in.at("PRIMARY")
                || in.at("CHECK")
                || in.at("FOREIGN", "KEY")
                || in.at("UNIQUE", "(");
    }

    /** Reads a column or a table constraint. */
    TableElements element() {
        Tokens in = t.in;
        if (!atConstraint()) {
            columns.add(column());
            return this;
        }
        if (Checks.atUnnamed(in)) {
            in.next();
            constraints.add(Checks.read(t, null));
            return this;
        }
        String name = constraintName();
        if (in.accept("PRIMARY", "KEY")) {
            primaryKey(in.enclosedList(in::name));
        } else if (in.accept("UNIQUE")) {
            constraints.add(Constraints.unique(t, name, in.enclosedList(in::name)));
        } else if (in.accept("FOREIGN", "KEY")) {
            String keyName = in.at("(") ? name : in.name();
            constraints.add(Constraints.foreignKey(t, keyName, in.enclosedList(in::name)));
        } else {
            in.expect("CHECK");
            constraints.add(Checks.read(t, name));
        }
        return this;
    }

    private void primaryKey(List<String> names) {
        if (!key.isEmpty()) {
            throw t.in.fail(Problem.SECOND_KEY);
        }
        key.addAll(names);
    }

    private static void useDefaultOfType(Column column) {
        SqlType type = column.type;
        if (type.isTemporal()) {
            column.defaultFunction = type.kind().name();
        } else if (!type.isLong()) {
            column.defaultValue = Values.fit(type.isNumber() ? "0" : "", type);
        }
    }

    private @Nullable String constraintName() {
        return t.in.accept("CONSTRAINT") ? t.in.name() : null;
    }

    private Column column() {
        String name = t.in.name();
        Domain domain = Domains.accept(t);
        if (domain != null) {
            return column(name, domain);
        }
        Column column = new Column(name, t.in.at("SERIAL") ? SqlType.COUNT : TypeNames.parse(t, t.defaultCode()));
        if (t.in.at("SERIAL")) {
            column.notNull = true;
            readDefault(t, column);
        }
        attributes(column);
        return column;
    }

    private Column column(String name, Domain domain) {
        Column column = Domains.column(name, domain);
        constraints.add(table -> Domains.addCheck(t, table, column, domain));
        attributes(column, !column.hasDefault());
        return column;
    }

    void attributes(Column column) {
        attributes(column, true);
    }

    private void attributes(Column column, boolean takesDefault) {
        Tokens in = t.in;
        while (true) {
            if (Checks.atUnnamed(in)) {
                in.next();
                constraints.add(Checks.read(t, column.name));
                continue;
            }
            String name = constraintName();
            if (in.accept("PRIMARY", "KEY")) {
                primaryKey(List.of(column.name));
            } else if (in.accept("KEY")) {
                key.add(column.name);
            } else if (in.accept("NOT", "NULL")) {
                column.notNull = true;
                if (in.accept("WITH", "DEFAULT")) {
                    useDefaultOfType(column);
                }
            } else if (in.accept("NULL")) {
                column.notNull = false;
            } else if (in.accept("DEFAULT")) {
                if (!takesDefault) {
                    throw in.fail(Problem.DUPLICATE_DEFAULT);
                }
                readDefault(t, column);
            } else if (in.accept("UNIQUE")) {
                constraints.add(Constraints.unique(t, name, List.of(column.name)));
            } else if (in.at("REFERENCES")) {
                constraints.add(Constraints.foreignKey(t, name, List.of(column.name)));
            } else if (in.accept("CHECK")) {
                constraints.add(Checks.read(t, name == null ? column.name : name));
            } else if (in.accept("RANGE")) {
                constraints.add(Checks.range(t, column.name));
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

    void copyColumns(List<Field> fields, boolean withNotNull) {
        for (Field field : fields) {
            SqlType type = field.type();
            Column column = new Column(
                    field.name(),
                    type.kind() == Kind.COMPUTED
                            ? SqlType.of(Kind.FLOAT, Math.min(type.length(), SqlType.MAX_DIGITS))
                            : type);
            column.notNull = withNotNull && !field.nullable();
            columns.add(column);
        }
    }
}
