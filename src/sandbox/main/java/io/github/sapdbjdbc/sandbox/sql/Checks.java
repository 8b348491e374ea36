package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Translates CHECK constraints. */
final class Checks {
    private Checks() {}

    /** Reads a condition whose columns may not exist yet, and returns its text. */
    static String condition(Translation t) {
        Tokens in = t.in;
        Token first = in.peek();
        int start = in.index;
        Conditions.condition(new Translation(t.session, in, true));
        for (int ahead = start - in.index; ahead < 0; ahead++) {
            if (in.peek(ahead).is("SELECT")) {
                throw Problem.SUBQUERY_NOT_ALLOWED.error().at(in.peek(ahead).position());
            }
        }
        return in.textFrom(first);
    }

    /** The old spelling, CONSTRAINT with no name and no CHECK, stands before a condition. */
    static boolean atUnnamed(Tokens in) {
        Token second = in.peek(2);
        return in.at("CONSTRAINT")
                && List.of("CHECK", "PRIMARY", "UNIQUE", "FOREIGN", "REFERENCES", "NULL", "DEFAULT").stream()
                        .noneMatch(second::is)
                && !(second.is("NOT") && in.peek(3).is("NULL"));
    }

    /** Reads the condition; the check is added once the table exists. */
    static Consumer<Table> read(Translation t, @Nullable String name) {
        String text = condition(t);
        return table -> add(t, table, name, text, FromClause.fields(table, ""));
    }

    /** RANGE is followed by a predicate that lacks its column. */
    static Consumer<Table> range(Translation t, String column) {
        Token first = t.in.peek();
        Conditions.predicate(
                new Translation(t.session, t.in, true), Expr.column(new Field(column, SqlType.UNKNOWN, true, "NULL")));
        String text = '"' + column.replace("\"", "\"\"") + "\" " + t.in.textFrom(first);
        return table -> add(t, table, column, text, FromClause.fields(table, ""));
    }

    /** ALTER CONSTRAINT. The old check stays if the rows do not pass the new one. */
    static Consumer<Table> replace(Translation t) {
        t.in.expect("CONSTRAINT");
        String name = t.in.name();
        t.in.expect("CHECK");
        Consumer<Table> add = read(t, name);
        return table -> {
            Table.Check old = find(table, name);
            add.accept(table);
            drop(t, table, old);
        };
    }

    static Table.Check find(Table table, String name) {
        return table.checks.stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.UNKNOWN_CHECK.error(name));
    }

    static void drop(Translation t, Table table, Table.Check check) {
        Constraints.alter(t, table, "DROP CONSTRAINT " + check.storedName());
        table.checks.remove(check);
    }

    /** The fields are the columns under the names by which the text knows them. */
    static void add(Translation t, Table table, @Nullable String name, String text, List<Field> fields) {
        Translation inner = t.of(text);
        inner.inCheck = true;
        inner.scope.ranges.add(new Scope.Range(table.name, "", fields, null, false));
        String sql = Conditions.condition(inner);
        if (inner.hasParameters()) {
            throw Problem.NOT_IMPLEMENTED.error("a CHECK on more than the row");
        }
        Table.Check check = new Table.Check(
                name == null ? "CONSTRAINT" + (table.checks.size() + 1) : name, Constraints.storedName("K"), text, sql);
        try {
            Storage.add(t.session.transaction, table, check);
        } catch (KernelError e) {
            throw e.is(Problem.INTEGRITY) ? Problem.VALUES_DO_NOT_FIT.error() : e;
        }
        table.checks.add(check);
    }
}
