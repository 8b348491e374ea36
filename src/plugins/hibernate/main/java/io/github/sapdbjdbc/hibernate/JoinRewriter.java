package io.github.sapdbjdbc.hibernate;

import io.github.sapdbjdbc.hibernate.Join.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hibernate.query.IllegalQueryOperationException;

/**
 * Brings the joins of a statement into the one shape that the kernel masters: a flat chain of inner and left joins. It works on
 * the finished text, since filters, formulas and restrictions reach a dialect as text.
 */
final class JoinRewriter {
    private static final Pattern DIFFICULT_JOIN =
            Pattern.compile("(?i)\\b(left|right|full|outer)\\s+join\\b|\\bjoin\\s*\\(");
    private static final Pattern LEFT_JOIN = Pattern.compile(" left join ");
    private static final Pattern ENCLOSED = Pattern.compile("(?i)(?<=[({]|case)~+");
    private static final String SET_OPERATOR = "\\s(?:union|intersect|except)\\b";
    private static final Pattern SELECT = Pattern.compile("(?is)\\bselect\\b.*?(?=" + SET_OPERATOR + "|\\z)");
    private static final Pattern CLAUSES = Pattern.compile(
            "(?is)(.*?\\sfrom\\s)(.*?)(?:\\swhere\\s(.*?))?(\\s(?:group by|having|order by|limit|with lock)\\b.*)?");

    private JoinRewriter() {}

    static String rewrite(String sql) {
        if (!DIFFICULT_JOIN.matcher(SqlText.withoutQuoted(sql)).find()) {
            return sql;
        }
        String flat = forEachSelect(sql, JoinRewriter::rewriteSelect);
        return leftJoins(SqlText.withoutQuoted(flat)) > leftJoins(SqlText.topLevel(flat))
                ? forEachSelect(flat, JoinRewriter::withIdleLeftJoin)
                : flat;
    }

    private static long leftJoins(String masked) {
        return LEFT_JOIN.matcher(masked).results().count();
    }

    private static String forEachSelect(String sql, UnaryOperator<String> change) {
        return SqlText.replace(SqlText.replace(sql, ENCLOSED, inner -> forEachSelect(inner, change)), SELECT, change);
    }

    /** After a subquery with an outer join the kernel makes inner joins outer too, unless they stand beside a left join. */
    private static String withIdleLeftJoin(String sql) {
        Matcher clauses = CLAUSES.matcher(SqlText.topLevel(sql));
        if (!clauses.matches()
                || leftJoins(clauses.group(2)) > 0
                || Join.parse(SqlText.group(sql, clauses, 2)).size() == 1) {
            return sql;
        }
        return sql.substring(0, clauses.end(2)) + " left join dual idle_ on idle_.dummy is null"
                + sql.substring(clauses.end(2));
    }

    private static String rewriteSelect(String sql) {
        Matcher clauses = CLAUSES.matcher(SqlText.topLevel(sql));
        if (!clauses.matches()) {
            return sql;
        }
        String head = SqlText.group(sql, clauses, 1);
        String afterFrom = sql.substring(clauses.end(2));
        List<Join> joins = Join.parse(SqlText.group(sql, clauses, 2));
        for (int i = 0; i < joins.size(); i++) {
            if (joins.get(i).kind() == Kind.FULL) {
                throw new IllegalQueryOperationException("SAP DB gives wrong results for a full join");
            }
            if (joins.get(i).isNested()) {
                return rewriteSelect(withDerivedTable(head, joins, i, afterFrom));
            }
            if (joins.get(i).kind() == Kind.RIGHT) {
                return rewriteSelect(head + Join.text(withLeftJoin(joins, i)) + afterFrom);
            }
        }
        if (joins.stream().noneMatch(join -> join.kind() == Kind.LEFT)) {
            return sql;
        }
        String tail = SqlText.group(sql, clauses, 4);
        if (SqlText.withoutQuoted(tail).contains(Locks.SKIP_LOCKED)) {
            throw new IllegalQueryOperationException(
                    "SAP DB cannot skip locked rows in an outer join, where they would pass for absent");
        }
        OuterJoins mended = new OuterJoins(joins, SqlText.group(sql, clauses, 3));
        return head + Join.text(mended.from()) + (clauses.start(3) < 0 ? "" : " where " + mended.where()) + tail;
    }

    /** Puts a query in the place of joins in parentheses, with the columns that the rest of the statement uses. */
    private static String withDerivedTable(String head, List<Join> joins, int index, String afterFrom) {
        Join nested = joins.get(index);
        String inner = nested.table().substring(1, nested.table().length() - 1);
        Set<String> aliases = aliases(nested);
        String alias = "j"
                + SqlText.columns(inner).stream()
                        .map(SqlText.Column::alias)
                        .filter(aliases::contains)
                        .findFirst()
                        .orElse("_" + index);
        String before = head + Join.text(joins.subList(0, index)) + Join.text(List.of(new Join(nested.kind(), "", "")));
        String after = (nested.on().isEmpty() ? "" : " on " + nested.on())
                + Join.text(joins.subList(index + 1, joins.size()))
                + afterFrom;
        Map<String, String> names = new LinkedHashMap<>();
        List<String> around = new ArrayList<>();
        for (String text : List.of(before, after)) {
            around.add(SqlText.replaceColumns(
                    text,
                    column -> aliases.contains(column.alias())
                            ? alias + "." + names.computeIfAbsent(column.text(), unused -> "c" + names.size())
                            : column.text()));
        }
        String columns = names.entrySet().stream()
                .map(name -> name.getKey() + " " + name.getValue())
                .collect(Collectors.joining(","));
        return around.get(0) + "(" + rewriteSelect("select " + (names.isEmpty() ? "1 c0" : columns) + " from " + inner)
                + ") " + alias + around.get(1);
    }

    private static Set<String> aliases(Join join) {
        if (!join.isNested()) {
            return Set.of(join.alias());
        }
        return Join.parse(join.table().substring(1, join.table().length() - 1)).stream()
                .flatMap(inner -> aliases(inner).stream())
                .collect(Collectors.toSet());
    }

    private static List<Join> withLeftJoin(List<Join> joins, int index) {
        int root = index - 1;
        while (root > 0 && joins.get(root).kind() != Kind.COMMA) {
            root--;
        }
        List<Join> left = new ArrayList<>(joins.subList(root, index));
        left.set(0, left.get(0).as(Kind.FIRST));
        Join right = joins.get(index);
        if (SqlText.hasMarker(right.table()) && SqlText.hasMarker(Join.text(left))) {
            throw new IllegalQueryOperationException("SAP DB needs this right join written as a left join");
        }
        List<Join> swapped = new ArrayList<>(joins.subList(0, root));
        swapped.add(new Join(joins.get(root).kind(), right.table(), ""));
        swapped.add(new Join(Kind.LEFT, left.size() == 1 ? Join.text(left) : "(" + Join.text(left) + ")", right.on()));
        swapped.addAll(joins.subList(index + 1, joins.size()));
        return swapped;
    }
}
