package io.github.sapdbjdbc.hibernate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.query.IllegalQueryOperationException;

/** Mends or refuses the places in which the kernel evaluates a correlated subquery with the wrong row, or with none. */
final class CorrelatedSubqueries {
    private static final Pattern SUBQUERY = Pattern.compile("(?i)\\(\\s*select\\b");
    private static final Pattern AGGREGATE = Pattern.compile("(?i)\\b(count|sum|avg|min|max)\\(~+\\)");
    private static final Pattern CALL = Pattern.compile("(?i)\\w\\(|\\bcase\\b|\\|\\||\\{");
    private static final Pattern COMMA = Pattern.compile(",");
    private static final String LEFT_JOIN = " left join ";

    private CorrelatedSubqueries() {}

    static String mend(String sql) {
        return SUBQUERY.matcher(sql).find() ? Select.replaceAll(sql, CorrelatedSubqueries::mend) : sql;
    }

    private static String mend(Select select) {
        Set<String> tables = Join.parse(select.from()).stream().map(Join::alias).collect(Collectors.toSet());
        String list = select.list();
        aggregates(list + select.tail()).forEach(call -> refuse(correlated(call, tables), "within an aggregate"));
        List<String> selected = correlated(list, tables);
        if (SqlText.topLevel(select.tail()).contains(" group by ")) {
            refuse(selected, "in the select list of a grouped query");
        }
        boolean outer = SqlText.topLevel(select.from()).contains(LEFT_JOIN);
        refuse(
                selected.stream()
                        .filter(subquery -> outer && subquery.contains(LEFT_JOIN))
                        .toList(),
                "with an outer join in a query with one");
        // The kernel then computes the whole select list after the join, when the rows are gone.
        String bare = Select.replaceAll(list, subquery -> "");
        boolean late = (outer && CALL.matcher(SqlText.withoutQuoted(bare)).find())
                || SqlText.split(bare, COMMA).stream()
                        .anyMatch(item -> SqlText.oneColumnOfEach(item, tables).size() > 1);
        return late && !selected.isEmpty() ? inTwoSteps(select, tables) : select.text();
    }

    /** Selects the subqueries and bare columns first, and computes the rest from these. */
    private static String inTwoSteps(Select select, Set<String> tables) {
        List<String> first = new ArrayList<>();
        UnaryOperator<String> carry = item -> {
            if (!first.contains(item) || SqlText.hasMarker(item)) {
                first.add(item);
            }
            return "first_.c" + first.lastIndexOf(item);
        };
        UnaryOperator<String> carryColumns = text -> SqlText.replaceColumns(
                text, column -> tables.contains(column.alias()) ? carry.apply(column.text()) : column.text());
        List<String> items = new ArrayList<>();
        for (String item : SqlText.split(select.list(), COMMA)) {
            List<String> subqueries = correlated(item, tables);
            if (!subqueries.isEmpty() && SqlText.topLevel(item).matches("\\(~+\\)") && item.startsWith("(select")) {
                items.add(carry.apply(item));
                continue;
            }
            refuse(subqueries, "within an expression that is selected from joined tables");
            refuse(
                    first.stream()
                            .filter(moved -> SqlText.hasMarker(moved) && SqlText.hasMarker(item))
                            .toList(),
                    "with a parameter that is selected before another");
            items.add(carryColumns.apply(item));
        }
        String tail = carryColumns.apply(select.tail());
        String columns = IntStream.range(0, first.size())
                .mapToObj(i -> first.get(i) + " c" + i)
                .collect(Collectors.joining(","));
        Select source = new Select("select " + columns + " from ", select.from(), select.where(), "");
        return select.withList(String.join(",", items)).head() + "(" + source.text() + ") first_" + tail;
    }

    private static List<String> correlated(String sql, Set<String> tables) {
        List<String> found = new ArrayList<>();
        Select.replaceAll(sql, subquery -> {
            if (SqlText.columns(subquery.text()).stream().anyMatch(column -> tables.contains(column.alias()))) {
                found.add(subquery.text());
            }
            return subquery.text();
        });
        return found;
    }

    private static void refuse(List<String> subqueries, String place) {
        if (!subqueries.isEmpty()) {
            throw new IllegalQueryOperationException(
                    "SAP DB gives wrong results for a correlated subquery " + place + ": " + subqueries.get(0));
        }
    }

    /** Those of the query itself, at any depth of an expression. */
    private static List<String> aggregates(String clauses) {
        List<String> found = new ArrayList<>();
        String rest = SqlText.replace(clauses, AGGREGATE, call -> {
            found.add(call);
            return "";
        });
        SqlText.replace(rest, SqlText.ENCLOSED, inner -> {
            if (!inner.startsWith("select")) {
                found.addAll(aggregates(inner));
            }
            return inner;
        });
        return found;
    }
}
