package io.github.sapdbjdbc.hibernate;

import org.hibernate.query.IllegalQueryOperationException;
import java.util.stream.Collectors;
import java.util.regex.Pattern;
import java.util.Set;
import java.util.ArrayList;
import java.util.List;
/** The kernel evaluates a correlated subquery with the wrong row if it stands in an aggregate, or is selected beside one. */
final class GroupedQueries {
    private static final Pattern SUBQUERY = Pattern.compile("(?i)\\(\\s*select\\b");
    private static final Pattern AGGREGATE = Pattern.compile("(?i)\\b(count|sum|avg|min|max)\\(~+\\)");

    private GroupedQueries() {}

    static void refuseCorrelatedSubqueries(String sql) {
        if (SUBQUERY.matcher(sql).find()) {
            Select.replaceAll(sql, select -> {
                check(select);
                return select.text();
            });
        }
    }

    private static void check(Select select) {
        Set<String> tables = Join.parse(select.from()).stream().flatMap(join -> join.aliases().stream()).collect(Collectors.toSet());
        List<String> suspects = new ArrayList<>(aggregates(select.head() + select.tail()));
        if (SqlText.topLevel(select.tail()).contains(" group by ")) {
            suspects.add(select.head().substring("select".length()));
        }
        for (String suspect : suspects) {
            Select.replaceAll(suspect, subquery -> {
                if (SqlText.columns(subquery.text()).stream().anyMatch(column -> tables.contains(column.alias()))) {
                    throw new IllegalQueryOperationException("SAP DB gives wrong results for a correlated subquery within an aggregate or in the select list of a grouped query: " + subquery.text());
                }
                return subquery.text();
            });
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
