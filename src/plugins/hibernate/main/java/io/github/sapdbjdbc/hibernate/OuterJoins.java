package io.github.sapdbjdbc.hibernate;

import io.github.sapdbjdbc.hibernate.Condition.Comparison;
import io.github.sapdbjdbc.hibernate.Join.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hibernate.query.IllegalQueryOperationException;

/**
 * Words the conditions around left joins so that the 7.6.00 kernel gets them right. It goes by a condition's form where it should
 * go by its place. Every new form means the same in standard SQL, and keeps the order of the markers.
 */
final class OuterJoins {
    private final List<Join> joins;
    private final String where;
    private final Set<String> tables;
    private final Set<String> optional = new HashSet<>();

    OuterJoins(List<Join> from, String where) {
        this.joins = new ArrayList<>(from);
        this.where = where;
        tables = from.stream().map(Join::alias).collect(Collectors.toSet());
        makeRequiredJoinsInner();
    }

    /** The kernel does so too, but only for the table itself, which it may then read before the one that it hangs on. */
    private void makeRequiredJoinsInner() {
        Set<String> required = new HashSet<>();
        Condition.of(where).forEach(condition -> required.addAll(condition.requiredTables()));
        for (int i = joins.size() - 1; i >= 0; i--) {
            Join join = joins.get(i);
            if (join.kind() != Kind.LEFT || required.contains(join.alias())) {
                joins.set(i, join.kind() == Kind.LEFT ? join.as(Kind.INNER) : join);
                Condition.of(join.on()).forEach(condition -> required.addAll(condition.requiredTables()));
            } else {
                optional.add(join.alias());
            }
        }
    }

    List<Join> from() {
        return joins.stream()
                .map(join -> join.kind() == Kind.LEFT
                        ? leftJoin(join)
                        : new Join(join.kind(), join.table(), filter(join.on())))
                .toList();
    }

    String where() {
        return filter(where);
    }

    /** A condition on an optional table is taken for part of its ON clause, unless it has an IS NULL. */
    private String filter(String clause) {
        return Condition.of(clause).stream()
                .map(condition -> SqlText.columns(condition.text()).stream()
                        .filter(column -> optional.contains(column.alias()))
                        .findFirst()
                        .map(column -> "(" + condition.text() + " or " + column.text() + " is null and " + column.text()
                                + " is not null)")
                        .orElse(condition.text()))
                .collect(Collectors.joining(" and "));
    }

    /** In an ON clause, all but plain conditions are taken for part of the WHERE clause. So a query filters the table first. */
    private Join leftJoin(Join join) {
        Set<String> joined = Set.of(join.alias());
        StringJoiner before = new StringJoiner(" and ");
        StringJoiner on = new StringJoiner(" and ");
        for (Condition given : Condition.of(join.on())) {
            Condition condition =
                    tablesOf(given.text()).contains(join.alias()) ? given : withJoinedColumns(given, join);
            Set<String> used = tablesOf(condition.text());
            if (!used.contains(join.alias())) {
                throw refusal("a condition that leaves out the joined table", condition);
            }
            if (condition.hasSubquery()) {
                throw refusal("a subquery", condition);
            }
            if (!used.equals(joined)) {
                on.add(link(condition, joined).text());
            } else if (condition.isPlain()) {
                on.add(condition.text());
            } else if (SqlText.hasMarker(condition.text()) && SqlText.hasMarker(on.toString())) {
                throw refusal("a condition with a parameter that follows another; put it first", condition);
            } else {
                before.add(condition.text());
            }
        }
        String table = before.length() == 0
                ? join.table()
                : "(select * from " + join.table() + " where " + before + ") " + join.alias();
        return new Join(Kind.LEFT, table, on.toString());
    }

    /** Hibernate writes the foreign key for the id of the joined entity. */
    private Condition withJoinedColumns(Condition condition, Join join) {
        Map<String, String> equal = new HashMap<>();
        for (Condition other : Condition.of(join.on())) {
            Comparison link = other.comparison();
            if (link != null
                    && link.operator().equals("=")
                    && SqlText.columns(other.text()).size() == 2
                    && other.isPlain()) {
                Comparison toJoined = tablesOf(link.left()).contains(join.alias()) ? link.mirrored() : link;
                equal.put(toJoined.left(), toJoined.right());
            }
        }
        return new Condition(
                SqlText.replaceColumns(condition.text(), column -> equal.getOrDefault(column.text(), column.text())));
    }

    /** With the joined table on the left, rows that an earlier left join has filled with NULL are lost. */
    private Comparison link(Condition condition, Set<String> joined) {
        Comparison comparison = condition.comparison();
        if (comparison != null
                && tablesOf(comparison.left()).equals(joined)
                && !(SqlText.hasMarker(comparison.left()) && SqlText.hasMarker(comparison.right()))) {
            comparison = comparison.mirrored();
        }
        if (comparison == null
                || !tablesOf(comparison.right()).equals(joined)
                || tablesOf(comparison.left()).containsAll(joined)) {
            throw refusal("anything but a comparison between two tables", condition);
        }
        return comparison;
    }

    private Set<String> tablesOf(String sql) {
        return SqlText.columns(sql).stream()
                .map(SqlText.Column::alias)
                .filter(tables::contains)
                .collect(Collectors.toSet());
    }

    private static IllegalQueryOperationException refusal(String what, Condition condition) {
        return new IllegalQueryOperationException(
                "SAP DB cannot make an outer join on " + what + ": " + condition.text());
    }
}
