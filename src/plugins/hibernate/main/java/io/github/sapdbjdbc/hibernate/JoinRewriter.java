package io.github.sapdbjdbc.hibernate;

import io.github.sapdbjdbc.hibernate.Join.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    private JoinRewriter() {}

    static String rewrite(String sql) {
        if (!DIFFICULT_JOIN.matcher(SqlText.withoutQuoted(sql)).find()) {
            return sql;
        }
        String flat = Select.replaceAll(sql, JoinRewriter::rewriteJoins);
        return leftJoins(SqlText.withoutQuoted(flat)) > leftJoins(SqlText.topLevel(flat))
                ? Select.replaceAll(flat, JoinRewriter::withIdleLeftJoin)
                : flat;
    }

    private static long leftJoins(String masked) {
        return LEFT_JOIN.matcher(masked).results().count();
    }

    /** After a subquery with an outer join the kernel makes inner joins outer too, unless they stand beside a left join. */
    private static String withIdleLeftJoin(Select select) {
        boolean safe = leftJoins(SqlText.topLevel(select.from())) > 0
                || Join.parse(select.from()).size() == 1;
        return select.head()
                + select.from()
                + (safe ? "" : " left join dual idle_ on idle_.dummy is null")
                + select.afterFrom();
    }

    private static String rewriteSelect(String sql) {
        return Select.replace(sql, JoinRewriter::rewriteJoins);
    }

    private static String rewriteJoins(Select select) {
        String head = select.head();
        String afterFrom = select.afterFrom();
        List<Join> joins = Join.parse(select.from());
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
            return select.text();
        }
        if (SqlText.withoutQuoted(select.tail()).contains(Locks.SKIP_LOCKED)) {
            throw new IllegalQueryOperationException(
                    "SAP DB cannot skip locked rows in an outer join, where they would pass for absent");
        }
        OuterJoins mended = new OuterJoins(joins, select.where());
        return new Select(head, Join.text(mended.from()), mended.where(), select.tail()).text();
    }

    /** Puts a query in the place of joins in parentheses, with the columns that the rest of the statement uses. */
    private static String withDerivedTable(String head, List<Join> joins, int index, String afterFrom) {
        Join nested = joins.get(index);
        String inner = nested.table().substring(1, nested.table().length() - 1);
        Set<String> aliases = nested.aliases();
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
