package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sandbox.engine.Program;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Translates INSERT, with its rules for duplicates. */
final class Inserts {
    private final Translation t;
    private final @Nullable Table table;
    private final Map<Column, Expr> values = new LinkedHashMap<>();
    private String from = "";
    /** Whether a value is an expression, with which the kernel does not report SERIAL values. */
    private boolean computes;

    private Inserts(Translation t, @Nullable Table table) {
        this.t = t;
        this.table = table;
    }

    static Plan insert(Translation t) {
        t.in.expect("INSERT");
        t.in.accept("INTO");
        return new Inserts(t, Changes.target(t, "INSERT")).plan();
    }

    /** The statement that fills a new table from a query. */
    static Program copy(Translation t, Table table, Queries.Result query) {
        Inserts insert = new Inserts(t, table);
        insert.select(table.columns, query);
        return t.program(insert.sql(table));
    }

    private Plan plan() {
        Tokens in = t.in;
        List<Column> columns = in.at("(") && !Queries.atSubquery(in)
                ? in.enclosedList(() -> Changes.column(t, table))
                : table == null ? List.of() : table.columns;
        if (Set.copyOf(columns).size() < columns.size()) {
            throw in.fail(Problem.DUPLICATE_COLUMN);
        }
        if (in.accept("VALUES")) {
            Iterator<Column> next = columns.iterator();
            in.enclosedList(() -> assign(next.hasNext() ? next.next() : surplus()));
            if (next.hasNext()) {
                throw in.fail(Problem.TOO_FEW_VALUES);
            }
        } else if (in.accept("SET")) {
            in.list(() -> {
                Column column = Changes.column(t, table);
                in.expect("=");
                return assign(column);
            });
            if (computes) {
                throw in.fail(Problem.MISSING_OPERAND);
            }
        } else {
            select(columns, Queries.query(t));
        }
        String duplicates = in.peek(1).is("DUPLICATES") ? in.expectOneOf("REJECT", "IGNORE", "UPDATE") : "REJECT";
        in.accept("DUPLICATES");
        in.expectEnd();
        return table == null ? Changes.plan(t, FunctionCode.INSERT, markers -> 0) : plan(table, duplicates);
    }

    private Column surplus() {
        if (!t.grammarOnly) {
            throw t.in.fail(Problem.TOO_MANY_VALUES);
        }
        return new Column("", SqlType.UNKNOWN);
    }

    private Column assign(Column column) {
        int end = t.in.index + plainLength(t.in);
        values.put(column, Changes.value(t, table, column));
        computes |= t.in.index > end;
        return column;
    }

    /** The tokens of a literal, a marker, or a name such as USER, NOW() or S.NEXTVAL, if one of those comes next. */
    private static int plainLength(Tokens in) {
        int length =
                in.atOneOf("+", "-") || (in.at(Token.Type.MARKER) && in.peek(1).type() == Token.Type.MARKER) ? 2 : 1;
        while (in.peek(length).is(".")
                || (in.peek(length).is("(") && in.peek(length + 1).is(")"))) {
            length += 2;
        }
        return length;
    }

    private void select(List<Column> columns, Queries.Result query) {
        if (t.grammarOnly) {
            return;
        }
        if (query.fields().size() != columns.size()) {
            throw t.in.fail(query.fields().size() > columns.size() ? Problem.TOO_MANY_VALUES : Problem.TOO_FEW_VALUES);
        }
        StringJoiner names = new StringJoiner(", ", " FROM (" + query.sql() + ") S(", ")");
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            Expr item = query.items.size() == columns.size() ? query.items.get(i) : null;
            names.add("K" + i);
            if (item != null && (item.form == Expr.Form.LITERAL || item.marker != null)) {
                values.put(column, Conversions.assign(t, item, column));
            } else {
                values.put(
                        column,
                        Conversions.assign(
                                t,
                                Expr.column(new Field("", query.fields().get(i).type(), true, "K" + i)),
                                column));
            }
        }
        from = names.toString();
        t.singleRowOnly |= !query.plain;
    }

    private String sql(Table target) {
        Map<Column, Expr> all = new LinkedHashMap<>(values);
        target.columns.stream()
                .filter(column -> column.defaultFunction != null)
                .forEach(column -> all.computeIfAbsent(column, missing -> Changes.defaultOf(t, missing)));
        String list = all.entrySet().stream()
                .map(entry -> entry.getValue().typedSql(entry.getKey().type))
                .collect(Collectors.joining(", "));
        return "INSERT INTO " + target.storedName + " (" + Table.storedNames(List.copyOf(all.keySet())) + ") "
                + (from.isEmpty() ? "VALUES (" + list + ")" : "SELECT " + list + from);
    }

    private Plan plan(Table target, String duplicates) {
        if (!from.isEmpty() && !duplicates.equals("REJECT")) {
            throw Problem.NOT_IMPLEMENTED.error(duplicates + " DUPLICATES with a query");
        }
        Transaction transaction = t.session.transaction;
        Program insert = t.program(sql(target));
        Program update = duplicates.equals("UPDATE")
                        && !target.key.isEmpty()
                        && values.keySet().containsAll(target.key)
                ? t.program("UPDATE " + target.storedName + " SET " + equations(target.columns, ", ") + " WHERE "
                        + equations(target.key, " AND "))
                : null;
        Plan plan = Changes.plan(t, FunctionCode.INSERT, markers -> {
            try {
                return transaction.update(insert, markers);
            } catch (KernelError e) {
                if (!e.is(Problem.DUPLICATE_KEY) || duplicates.equals("REJECT")) {
                    throw e;
                }
                return update == null ? 1 : transaction.update(update, markers);
            } finally {
                if (computes && t.catalog.faulty) {
                    transaction.serials.clear();
                }
            }
        });
        plan.findsNothingQuietly = t.in.mode == SqlMode.ORACLE;
        return plan;
    }

    private String valueOrDefault(Column column) {
        Expr given = values.get(column);
        return given != null ? given.sql : column.hasDefault() ? Changes.defaultOf(t, column).sql : "NULL";
    }

    private String equations(Collection<Column> columns, String separator) {
        return columns.stream()
                .map(column -> column.storedName + " = " + valueOrDefault(column))
                .collect(Collectors.joining(separator));
    }
}
