package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Program.Binding;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates query expressions: SELECT, set operators, ORDER BY and the limits. */
final class Queries {
    private static final int MAX_COLUMNS = 1023;
    private static final Set<String> NO_ALIAS =
            Set.of("AND", "OR", "THEN", "ELSE", "END", "MINUS", "OUTER", "IGNORE", "USING");

    /** A translated query. More columns can be put between its two halves. */
    static final class Result {
        private final List<Field> fields;
        private final Scope scope;
        private String head;
        private String tail;

        /** Whether each result row is a row of the scope's tables. */
        boolean plain;

        /** Whether the order is another than that of the key; and whether it is not its reverse either. */
        boolean sorted;

        boolean sortedApart;
        boolean ordered;
        List<Marker> into = List.of();
        /** The expressions of a simple select list. */
        List<Expr> items = List.of();

        @Nullable
        Binding limit;

        @Nullable
        Binding offset;

        private Result(String head, String tail, List<Field> fields, Scope scope) {
            this.head = head;
            this.tail = tail;
            this.fields = fields;
            this.scope = scope;
        }

        String sql() {
            return head + tail;
        }

        List<Field> fields() {
            return fields;
        }

        @Nullable
        Table onlyTable() {
            return plain ? scope.onlyTable() : null;
        }

        /** Selects the row id of each table that is joined as it is stored, and returns these tables. */
        List<Table> addRowIds() {
            List<Scope.Range> stored = scope.ranges.stream()
                    .filter(range -> plain && range.table() != null)
                    .toList();
            stored.forEach(range -> head += ", " + range.rowId());
            return stored.stream()
                    .map(range -> Objects.requireNonNull(range.table()))
                    .toList();
        }

        /** Selects the row id and the key behind the user's columns. */
        void addRowIdentity(Table table) {
            Scope.Range range = scope.ranges.get(0);
            head += ", " + range.rowId()
                    + table.storedKey().stream()
                            .map(key -> ", " + range.alias() + "." + key)
                            .collect(Collectors.joining());
        }
    }

    private Queries() {}

    static boolean atSubquery(Tokens in) {
        return in.at("(", "SELECT");
    }

    static Result subquery(Translation t) {
        t.in.expect("(");
        Result query = expression(t);
        applyLimit(t, query);
        t.in.expect(")");
        if (!query.into.isEmpty()) {
            throw t.in.fail(Problem.INVALID_KEYWORD);
        }
        query.head = "(" + query.head;
        query.tail += ")";
        return query;
    }

    /** A query that is not part of another, and so can have ORDER BY and LIMIT. */
    static Result query(Translation t) {
        Scope outer = t.scope;
        Result query = expression(t);
        t.scope = query.scope;
        if (t.in.accept("ORDER", "BY")) {
            query.ordered = true;
            query.tail += " ORDER BY " + String.join(", ", t.in.list(() -> sortKey(t, query)));
            // With a limit, HSQLDB would trust an index of a table that it has not read first.
            query.tail += query.plain && query.scope.ranges.size() > 1 ? ", CAST(NULL AS INTEGER)" : "";
        }
        t.scope = outer;
        limit(t, query);
        return query;
    }

    static Result expression(Translation t) {
        Result query = term(t);
        while (t.in.atOneOf("UNION", "EXCEPT", "INTERSECT", "MINUS")) {
            String operator = t.in.next().text();
            query = combine(
                    t, query, operator.replace("MINUS", "EXCEPT") + (t.in.accept("ALL") ? " ALL" : ""), term(t));
        }
        return query;
    }

    static void limit(Translation t, Result query) {
        if (hasRowLimits(t) && t.in.accept("LIMIT")) {
            query.limit = rowCount(t);
            if (t.catalog.release.hasCommaInLimit()
                    ? t.in.accept(",")
                    : t.in.at(Token.Type.NUMBER) || t.in.at(Token.Type.MARKER)) {
                query.offset = query.limit;
                query.limit = rowCount(t);
            }
        }
        applyLimit(t, query);
    }

    private static boolean hasRowLimits(Translation t) {
        return !t.in.mode.isStandard() && !t.catalog.release.isBefore76();
    }

    private static void applyLimit(Translation t, Result query) {
        if (query.limit != null) {
            query.tail += " LIMIT " + t.hole(() -> "?", query.limit);
            query.tail += query.offset == null ? "" : " OFFSET " + t.hole(() -> "?", query.offset);
        }
    }

    private static Binding rowCount(Translation t) {
        if (!t.in.at(Token.Type.MARKER)) {
            int count = t.in.integer();
            return values -> count;
        }
        Marker marker = t.marker(t.in.next());
        marker.assume(SqlType.COUNT);
        t.rowLimits.add(marker);
        return values -> {
            if (!(values[marker.index] instanceof BigDecimal count) || count.signum() < 0) {
                throw Problem.INVALID_INTEGER.error();
            }
            return count.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
        };
    }

    private static Result term(Translation t) {
        if (!t.in.at("(")) {
            return select(t);
        }
        Result inner = subquery(t);
        return new Result(inner.head, inner.tail, inner.fields, new Scope(t.scope));
    }

    private static Result combine(Translation t, Result left, String operator, Result right) {
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < left.fields.size() && !t.grammarOnly; i++) {
            Field one = left.fields.get(i);
            Field other = right.fields.size() == left.fields.size() ? right.fields.get(i) : null;
            if (other == null
                    || !(one.type().isLike(other.type())
                            || one.type().isUnknown()
                            || other.type().isUnknown())) {
                throw t.in.fail(Problem.UNION_TYPES);
            }
            fields.add(new Field(one.name(), one.type().union(other.type()), one.nullable() || other.nullable(), ""));
        }
        return new Result(
                left.sql() + " " + operator + " ",
                right.sql(),
                t.grammarOnly ? left.fields : fields,
                new Scope(t.scope));
    }

    private static Result select(Translation t) {
        Tokens in = t.in;
        in.expect("SELECT");
        boolean distinct = in.acceptOneOf("DISTINCT", "ALL").equals("DISTINCT");
        Binding top = hasRowLimits(t) && in.accept("TOP") ? rowCount(t) : null;
        if (top != null && in.at("PERCENT")) {
            throw in.fail(Problem.NOT_IMPLEMENTED);
        }
        // The select list can be understood only after the FROM clause.
        int list = in.index;
        in.skipTo("FROM", ";");
        in.expect("FROM");
        Scope outer = t.scope;
        Scope scope = new Scope(outer);
        t.scope = scope;
        String from = " FROM " + FromClause.translate(t);
        int rest = in.index;
        in.index = list;
        List<Expr> items = new ArrayList<>();
        List<Field> fields = selectList(t, items);
        List<Marker> into = in.accept("INTO") ? in.list(() -> t.marker(in.marker())) : List.of();
        in.expect("FROM");
        in.index = rest;
        String tail = from + FromClause.where(t);
        if (in.accept("GROUP", "BY")) {
            scope.aggregates = true;
            tail += " GROUP BY " + String.join(", ", in.list(() -> comparable(t, Expressions.value(t)).sql));
        }
        if (in.accept("HAVING")) {
            tail += " HAVING " + Conditions.condition(t);
        }
        t.scope = outer;
        String columns = fields.stream().map(Field::sql).collect(Collectors.joining(", "));
        if (distinct) {
            fields.forEach(field -> comparable(t, Expr.column(field)));
        }
        Result query = new Result("SELECT " + (distinct ? "DISTINCT " : "") + columns, tail, fields, scope);
        query.plain = !distinct && !scope.aggregates;
        query.into = into;
        query.items = items;
        query.limit = top;
        return query;
    }

    private static Expr comparable(Translation t, Expr operand) {
        if (operand.type().isLong()) {
            throw t.in.fail(Problem.LONG_NOT_ALLOWED);
        }
        return operand;
    }

    private static List<Field> selectList(Translation t, List<Expr> items) {
        List<Field> fields = new ArrayList<>();
        int unnamed = 0;
        do {
            if (!asterisk(t, fields)) {
                Expr item = Expressions.value(t);
                if (item.marker != null) {
                    item.marker.assume(SqlType.UNKNOWN);
                }
                items.add(item);
                String name = alias(t.in);
                if (name == null) {
                    name = item.form == Expr.Form.COLUMN && item.value != null
                            ? item.value.toString()
                            : "EXPRESSION" + ++unnamed;
                }
                fields.add(new Field(name, item.type(), item.nullable, item.sql));
            }
        } while (t.in.accept(","));
        if (fields.size() > MAX_COLUMNS) {
            throw t.in.fail(Problem.TOO_MANY_COLUMNS);
        }
        return fields;
    }

    private static boolean asterisk(Translation t, List<Field> fields) {
        Tokens in = t.in;
        List<String> qualifier = new ArrayList<>();
        while (in.peek(2 * qualifier.size()).isName()
                && in.peek(2 * qualifier.size() + 1).is(".")) {
            qualifier.add(in.peek(2 * qualifier.size()).text());
        }
        if (!in.peek(2 * qualifier.size()).is("*")) {
            return false;
        }
        List<Scope.Range> ranges = t.scope.ranges.stream()
                .filter(range -> range.matches(qualifier))
                .toList();
        if (t.grammarOnly) {
            fields.add(new Field("*", SqlType.UNKNOWN, true, ""));
        } else if (ranges.isEmpty()) {
            throw in.fail(Problem.UNKNOWN_TABLE, String.join(".", qualifier));
        }
        ranges.forEach(range -> fields.addAll(range.fields()));
        in.index += 2 * qualifier.size() + 1;
        return true;
    }

    static @Nullable String alias(Tokens in) {
        boolean bare = in.atName() && NO_ALIAS.stream().noneMatch(in.peek()::is);
        return in.accept("AS") || bare ? in.name() : null;
    }

    private static String sortKey(Translation t, Result query) {
        Tokens in = t.in;
        List<String> names = query.fields.stream().map(Field::name).toList();
        boolean alone = !in.peek(1).is(".")
                && !in.peek(1).is("(")
                && Stream.of("+", "-", "*", "/", "||", "&", "DIV", "MOD").noneMatch(in.peek(1)::is);
        int column = -1;
        if (alone && in.at(Token.Type.NUMBER)) {
            column = in.integer() - 1;
            if ((column < 0 || column >= names.size()) && !t.grammarOnly) {
                throw in.fail(Problem.INVALID_INTEGER);
            }
        } else if (alone && in.peek().isName() && names.contains(in.peek().text())) {
            column = names.indexOf(in.next().text());
        }
        Expr key = column < 0 ? Expressions.value(t) : Expr.column(query.fields.get(t.grammarOnly ? 0 : column));
        if (column < 0) {
            column = query.fields.stream().map(Field::sql).toList().indexOf(key.sql);
        }
        boolean descending = in.acceptOneOf("ASC", "DESC").equals("DESC");
        Table table = query.onlyTable();
        boolean inKeyOrder = table != null
                && table.indexes.isEmpty()
                && table.foreignKeys.isEmpty()
                && table.key.size() == 1
                && key.sql.endsWith("." + table.key.get(0).storedName)
                && key.form == Expr.Form.COLUMN;
        query.sorted |= descending || !inKeyOrder;
        query.sortedApart |= !inKeyOrder;
        // NULL is the greatest value. Saying so only where it can occur lets HSQLDB read in the order of an index.
        boolean notNull = !key.nullable && table != null && key.form == Expr.Form.COLUMN;
        String nulls = notNull ? "" : descending ? " NULLS FIRST" : " NULLS LAST";
        return (column < 0 ? key.sql : String.valueOf(column + 1)) + (descending ? " DESC" : "") + nulls;
    }
}
