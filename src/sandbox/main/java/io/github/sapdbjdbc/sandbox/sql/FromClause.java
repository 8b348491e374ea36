package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Callbacks;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.sql.Scope.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates tables and joins, and adds them to the current scope. */
final class FromClause {
    private FromClause() {}

    static String translate(Translation t) {
        return String.join(", ", t.in.list(() -> joins(t)));
    }

    private static String joins(Translation t) {
        Tokens in = t.in;
        StringBuilder sql = new StringBuilder(source(t));
        while (true) {
            String kind = in.acceptOneOf("INNER", "LEFT", "RIGHT", "FULL", "CROSS");
            if (kind.isEmpty() && !in.at("JOIN")) {
                return sql.toString();
            }
            in.accept("OUTER");
            in.expect("JOIN");
            // As in the kernel, a column is described as NOT NULL even behind an outer join.
            sql.append(' ').append(kind).append(" JOIN ").append(source(t));
            if (!kind.equals("CROSS")) {
                in.expect("ON");
                sql.append(" ON ").append(Conditions.condition(t));
            }
        }
    }

    private static String source(Translation t) {
        if (Queries.atSubquery(t.in)) {
            Scope scope = t.scope;
            t.scope = new Scope(null);
            Queries.Result query = Queries.subquery(t);
            t.scope = scope;
            return derived(t, rangeName(t, new Name("", "")), query.sql(), query.fields());
        }
        if (t.in.accept("(")) {
            String sql = joins(t);
            t.in.expect(")");
            return sql;
        }
        Cursor result = ResultTables.accept(t);
        if (result != null) {
            return derived(t, rangeName(t, new Name("", result.name)), ResultTables.sql(t, result), result.columns);
        }
        int start = t.in.index;
        Name written = t.objectName();
        t.in.index = start;
        Table table = t.table("SELECT");
        Name name = rangeName(t, written);
        if (table == null || table.type == Table.Type.TABLE) {
            return stored(t, name, table);
        }
        List<Field> fields = table.columns.stream()
                .map(c -> new Field(c.name, c.type, !c.notNull, ""))
                .toList();
        return derived(t, name, table.type == Table.Type.VIEW ? expand(t, table) : SystemViews.sql(t, table), fields);
    }

    /** The name by which columns can be qualified: the correlation name, if one follows. */
    static Name rangeName(Translation t, Name table) {
        String alias = Queries.alias(t.in);
        return alias == null ? table : new Name("", alias);
    }

    static String stored(Translation t, Name name, @Nullable Table table) {
        String alias = t.newAlias();
        if (table == null) {
            t.scope.ranges.add(new Range(name, alias, List.of(), null, true));
            return alias;
        }
        t.tablesRead.add(table);
        t.scope.ranges.add(new Range(name, alias, fields(table, alias + "."), table, false));
        return table.storedName + " " + alias;
    }

    static List<Field> fields(Table table, String prefix) {
        return table.columns.stream()
                .map(c -> new Field(c.name, c.type, !c.notNull, prefix + c.storedName))
                .toList();
    }

    private static String derived(Translation t, Name name, String query, List<Field> columns) {
        String alias = t.newAlias();
        List<Field> fields = new ArrayList<>();
        StringJoiner names = new StringJoiner(", ", "(", ")");
        for (Field column : columns) {
            names.add("K" + fields.size());
            fields.add(new Field(column.name(), column.type(), column.nullable(), alias + ".K" + fields.size()));
        }
        t.scope.ranges.add(new Range(name, alias, fields, null, t.grammarOnly));
        return query + " " + alias + names;
    }

    /** A view's query, read with the names and rights that it was written with. */
    private static String expand(Translation t, Table view) {
        Tokens in = t.in;
        Scope scope = t.scope;
        String schema = t.schema;
        String user = t.user;
        Map<String, SqlType> variables = t.variables;
        t.variables = Map.of();
        t.in = new Tokens("(" + view.definition + "\n)", view.definitionMode);
        t.scope = new Scope(null);
        t.schema = view.definitionSchema;
        t.user = view.owner;
        Queries.Result query = Queries.subquery(t);
        t.in = in;
        t.scope = scope;
        t.schema = schema;
        t.user = user;
        t.variables = variables;
        // A column added to a table since then is not part of the view's SELECT *.
        String all =
                IntStream.range(0, query.fields().size()).mapToObj(i -> "K" + i).collect(Collectors.joining(", "));
        String kept =
                IntStream.range(0, view.columns.size()).mapToObj(i -> "K" + i).collect(Collectors.joining(", "));
        return all.equals(kept) ? query.sql() : "(SELECT " + kept + " FROM " + query.sql() + " V(" + all + "))";
    }

    /** Reads an optional WHERE clause. Every row that is looked at is first checked for another's lock. */
    static String where(Translation t) {
        StringJoiner terms = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
        Transaction transaction = t.session.transaction;
        for (Range range : t.scope.ranges) {
            Table table = range.table();
            if (table != null) {
                String unlocked = t.bound(SqlType.BOOLEAN, values -> transaction.ignoresRowLocks(table)).sql;
                terms.add("(" + unlocked + " OR " + Callbacks.readableSql(range.rowId()) + ")");
            }
        }
        if (t.in.accept("WHERE")) {
            terms.add(Conditions.condition(t));
        }
        return terms.toString();
    }
}
