package io.github.sapdbjdbc.hibernate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One table of a FROM clause.
 *
 * @param table its name or query with its alias, or joins in parentheses
 * @param on empty if there is no condition
 */
record Join(Kind kind, String table, String on) {
    private static final Pattern OPERATOR =
            Pattern.compile("(?i),|\\s(?:(inner|left|right|full|cross)\\s+)?(?:outer\\s+)?join\\b");
    private static final Pattern ON = Pattern.compile("(?i)\\son\\b");

    enum Kind {
        FIRST(""),
        COMMA(","),
        INNER(" join "),
        LEFT(" left join "),
        RIGHT(" right join "),
        FULL(" full join "),
        CROSS(" cross join ");

        private final String operator;

        Kind(String operator) {
            this.operator = operator;
        }
    }

    static List<Join> parse(String from) {
        List<MatchResult> operators =
                OPERATOR.matcher(SqlText.topLevel(from)).results().toList();
        List<Join> joins = new ArrayList<>();
        for (String text : SqlText.split(from, OPERATOR)) {
            List<String> parts = SqlText.split(text, ON);
            Kind kind = joins.isEmpty() ? Kind.FIRST : kind(operators.get(joins.size() - 1));
            joins.add(new Join(
                    kind, parts.get(0).strip(), parts.size() > 1 ? parts.get(1).strip() : ""));
        }
        return joins;
    }

    private static Kind kind(MatchResult operator) {
        if (operator.group(1) != null) {
            return Kind.valueOf(operator.group(1).toUpperCase(Locale.ROOT));
        }
        return operator.group().equals(",") ? Kind.COMMA : Kind.INNER;
    }

    static String text(List<Join> joins) {
        return joins.stream()
                .map(join -> join.kind.operator + join.table + (join.on.isEmpty() ? "" : " on " + join.on))
                .collect(Collectors.joining());
    }

    boolean isNested() {
        return table.endsWith(")");
    }

    String alias() {
        return table.substring(table.lastIndexOf(' ') + 1);
    }

    Set<String> aliases() {
        return !isNested()
                ? Set.of(alias())
                : parse(table.substring(1, table.length() - 1)).stream()
                        .flatMap(inner -> inner.aliases().stream())
                        .collect(Collectors.toSet());
    }

    Join as(Kind other) {
        return new Join(other, table, on);
    }
}
