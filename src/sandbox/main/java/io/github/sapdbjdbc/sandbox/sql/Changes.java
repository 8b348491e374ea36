package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sandbox.engine.Program;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates UPDATE and DELETE. */
final class Changes {
    private Changes() {}

    static Plan update(Translation t) {
        t.in.expect("UPDATE");
        Table table = target(t, "UPDATE");
        String range = range(t, table);
        t.in.expect("SET");
        Set<Column> assigned = new HashSet<>();
        List<String> assignments = t.in.list(() -> assignment(t, table, assigned));
        return plan(t, FunctionCode.UPDATE, "UPDATE " + range + " SET " + String.join(", ", assignments) + where(t));
    }

    static Plan delete(Translation t) {
        t.in.expect("DELETE");
        t.in.accept("FROM");
        String range = range(t, target(t, "DELETE"));
        return plan(t, FunctionCode.DELETE, "DELETE FROM " + range + where(t));
    }

    static @Nullable Table target(Translation t, String privilege) {
        Table table = t.table(privilege);
        if (table != null && table.type != Table.Type.TABLE) {
            throw table.type == Table.Type.VIEW
                    ? Problem.NOT_IMPLEMENTED.error("a change through a view")
                    : Problem.NOT_UPDATABLE.error();
        }
        return table;
    }

    private static String range(Translation t, @Nullable Table table) {
        String sql =
                FromClause.stored(t, FromClause.rangeName(t, table == null ? new Name("", "") : table.name), table);
        t.changed = t.scope.ranges.get(0);
        return sql;
    }

    static Column column(Translation t, @Nullable Table table) {
        int position = t.in.peek().position();
        String name = t.in.name();
        if (t.in.at(".")) {
            throw t.in.fail(Problem.MISSING_DELIMITER);
        }
        try {
            return table == null ? new Column(name, SqlType.UNKNOWN) : table.column(name);
        } catch (KernelError e) {
            throw e.at(position);
        }
    }

    private static String assignment(Translation t, @Nullable Table table, Set<Column> assigned) {
        boolean row = t.in.at("(");
        List<Column> columns = row ? t.in.enclosedList(() -> column(t, table)) : List.of(column(t, table));
        t.in.expect("=");
        if (row && Queries.atSubquery(t.in)) {
            throw t.in.fail(Problem.NOT_IMPLEMENTED, "a list of columns set from a query");
        }
        StringJoiner sql = new StringJoiner(", ");
        for (Column column : columns) {
            if (!assigned.add(column)) {
                throw t.in.fail(Problem.DUPLICATE_COLUMN, column.name);
            }
            if (column.isSerial()) {
                throw t.in.fail(Problem.MISSING_PRIVILEGE, column.name);
            }
            if (row) {
                t.in.expect(sql.length() == 0 ? "(" : ",");
            }
            Expr value = value(t, table, column);
            if (row) {
                value.distrustMarker("in a list that SET assigns, which can be taken for a malformed number");
            }
            sql.add(column.storedName + " = " + value.sql);
        }
        if (row) {
            t.in.expect(")");
        }
        return sql.toString();
    }

    /** What is assigned to a column: an expression or DEFAULT. */
    static Expr value(Translation t, @Nullable Table table, Column column) {
        if (t.in.accept("DEFAULT")) {
            if (!column.hasDefault() && !t.grammarOnly) {
                throw t.in.fail(Problem.COLUMN_WITHOUT_DEFAULT, column.name);
            }
            return defaultOf(t, column);
        }
        int position = t.in.peek().position();
        Expr source = Expressions.value(t);
        try {
            if (source.isNull() && table != null && table.key.contains(column)) {
                throw Problem.NULL_KEY.error(column.name);
            }
            return Conversions.assign(t, source, column);
        } catch (KernelError e) {
            throw e.at(position);
        }
    }

    static Expr defaultOf(Translation t, Column column) {
        SqlSession session = t.session;
        return t.bound(column.type, values -> session.defaultOf(column));
    }

    private static String where(Translation t) {
        if (!t.in.accept("WHERE", "CURRENT", "OF")) {
            return FromClause.where(t);
        }
        String name = t.in.anyName();
        Table table = t.scope.onlyTable();
        if (table == null) {
            return "";
        }
        SqlSession session = t.session;
        Supplier<Cursor> cursor = () -> {
            Cursor open = session.cursor(name);
            if (!table.equals(open.table)) {
                throw Problem.NOT_UPDATABLE.error();
            }
            return open;
        };
        Cursor unused = cursor.get();
        List<String> identity = new ArrayList<>(List.of(Table.ROW_ID));
        identity.addAll(table.storedKey());
        return IntStream.range(0, identity.size())
                .mapToObj(i -> identity.get(i) + " = "
                        + t.hole(
                                () -> "?",
                                values -> cursor.get()
                                        .currentRow()[cursor.get().columns.size() + i]))
                .collect(Collectors.joining(" AND ", " WHERE ", ""));
    }

    private static Plan plan(Translation t, int function, String sql) {
        t.in.expectEnd();
        Program program = t.program(sql);
        Transaction transaction = t.session.transaction;
        return plan(t, function, values -> transaction.update(program, values));
    }

    static Plan plan(Translation t, int function, ToIntFunction<Object[]> change) {
        SqlSession session = t.session;
        Transaction transaction = session.transaction;
        Runnable guard = t.guard();
        Plan plan = new Plan(
                function,
                t.markers(),
                invocation -> transaction.atomically(true, true, () -> {
                    guard.run();
                    int count = Triggers.fireAfter(session, () -> change.applyAsInt(invocation.values()));
                    return new Plan.Outcome(count, null, null);
                }));
        plan.repeatable = !plan.markers.isEmpty() && !t.singleRowOnly;
        return plan;
    }
}
