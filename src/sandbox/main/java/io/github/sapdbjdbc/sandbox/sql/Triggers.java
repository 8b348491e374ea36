package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Routine;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Trigger;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Translates the DDL of triggers, and runs them as procedures whose parameters are the old and the new row. */
final class Triggers {
    private Triggers() {}

    static Runnable create(Translation t) {
        Tokens in = t.in;
        String name = in.name();
        in.expect("FOR");
        Name tableName = t.objectName();
        in.expect("AFTER");
        Set<String> events = new HashSet<>();
        List<String> columns = new ArrayList<>();
        do {
            events.add(in.expectOneOf("INSERT", "UPDATE", "DELETE"));
            if (in.at("(")) {
                columns.addAll(in.enclosedList(in::name));
            }
        } while (in.accept(","));
        in.expect("EXECUTE", "(");
        Token first = in.peek();
        in.skipTo();
        String body = in.textFrom(first);
        in.expect(")");
        if (in.at("WHENEVER")) {
            throw in.fail(Problem.NOT_IMPLEMENTED, "WHENEVER");
        }
        return () -> {
            Table table = CatalogEdits.alterable(t, tableName);
            if (table.triggers.stream().anyMatch(other -> other.name().equals(name))) {
                throw Problem.DUPLICATE_NAME.error(name);
            }
            RoutineBody.check(t.of(body), signature(table));
            Trigger trigger = new Trigger(name, events, table.columns(columns), in.text, body);
            CatalogEdits.edit(t, table.triggers, triggers -> triggers.add(trigger));
        };
    }

    static Runnable drop(Translation t) {
        String name = t.in.name();
        t.in.expect("OF");
        Name tableName = t.objectName();
        return () -> CatalogEdits.edit(t, CatalogEdits.alterable(t, tableName).triggers, triggers -> {
            if (!triggers.removeIf(trigger -> trigger.name().equals(name))) {
                throw Problem.UNKNOWN_NAME.error(name);
            }
        });
    }

    /** Makes a change, and then runs the triggers of the rows that it has changed. */
    static int fireAfter(SqlSession session, IntSupplier change) {
        List<Trigger.Firing> pending = session.transaction.firings;
        pending.clear();
        int count = change.getAsInt();
        List<BigDecimal> serials = session.transaction.serials;
        int own = serials.size();
        for (Trigger.Firing firing : List.copyOf(pending)) {
            if (fires(firing)) {
                run(session, firing);
                // The keys of the rows that a trigger inserts are not the statement's.
                serials.subList(Math.min(own, serials.size()), serials.size()).clear();
            }
        }
        return count;
    }

    private static boolean fires(Trigger.Firing firing) {
        Trigger trigger = firing.trigger();
        Table table = firing.table();
        List<Column> watched = trigger.columns().isEmpty() ? table.columns : trigger.columns();
        return trigger.events().contains(firing.event())
                && (!firing.event().equals("UPDATE")
                        || watched.stream()
                                .anyMatch(column -> !Objects.equals(
                                        value(table, firing.before(), column), value(table, firing.after(), column))));
    }

    private static void run(SqlSession session, Trigger.Firing firing) {
        Table table = firing.table();
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Column column : visibleColumns(table)) {
            Object before = value(table, firing.before(), column);
            Object after = value(table, firing.after(), column);
            arguments.add(before);
            arguments.add(after);
            arguments.add(firing.after() == null ? before : after);
        }
        Trigger trigger = firing.trigger();
        Routine routine = new Routine(table.name, table.owner, signature(table), trigger.definition(), trigger.body());
        RoutineBody.run(session, routine, arguments.toArray(), "");
    }

    private static @Nullable Object value(Table table, Object @Nullable [] row, Column column) {
        return row == null ? null : row[table.columns.indexOf(column) + 1];
    }

    private static Routine.Signature signature(Table table) {
        List<Routine.Parameter> parameters = new ArrayList<>();
        for (Column column : visibleColumns(table)) {
            for (String prefix : List.of("OLD.", "NEW.", "")) {
                parameters.add(new Routine.Parameter(prefix + column.name, column.type, true, false));
            }
        }
        return new Routine.Signature(parameters, null, false);
    }

    private static List<Column> visibleColumns(Table table) {
        return table.columns.stream().filter(column -> !column.type.isLong()).toList();
    }
}
