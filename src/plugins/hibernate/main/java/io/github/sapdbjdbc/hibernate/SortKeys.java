package io.github.sapdbjdbc.hibernate;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The kernel ignores a sort key that is computed from two tables, unless the select list has such an expression too. */
final class SortKeys {
    private static final Pattern COMMA = Pattern.compile(",");
    private static final Pattern NOT_PLAIN =
            Pattern.compile("(?i)\\bselect distinct\\b|\\s(group by|union|intersect|except)\\b");

    private SortKeys() {}

    /** Appends a column that Hibernate does not read. */
    static String enforce(String sql) {
        boolean plain = sql.contains(" order by ")
                && !NOT_PLAIN.matcher(SqlText.topLevel(sql)).find();
        return plain ? Select.replace(sql, SortKeys::enforce) : sql;
    }

    private static String enforce(Select select) {
        Set<String> tables = Join.parse(select.from()).stream().map(Join::alias).collect(Collectors.toSet());
        return SqlText.split(select.tail(), COMMA).stream()
                .map(key -> SqlText.oneColumnOfEach(key, tables))
                .filter(columns -> columns.size() > 1)
                .findFirst()
                .map(columns -> select.withList(
                        select.list() + ",case when " + String.join(" is null or ", columns) + " is null then 0 end"))
                .orElse(select)
                .text();
    }
}
