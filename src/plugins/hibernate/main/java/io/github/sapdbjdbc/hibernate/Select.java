package io.github.sapdbjdbc.hibernate;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of one SELECT, without those that a set operator adds.
 *
 * @param head up to and with the word FROM
 * @param where the condition, or empty
 * @param tail from GROUP BY on
 */
record Select(String head, String from, String where, String tail) {
    private static final String FROM = " from ";
    private static final Pattern START = Pattern.compile("(?i)\\bselect\\s+(distinct\\s+)?");
    private static final Pattern WHOLE =
            Pattern.compile("(?is)\\bselect\\b.*?(?=\\s(?:union|intersect|except)\\b|\\z)");
    private static final Pattern CLAUSES = Pattern.compile(
            "(?is)(.*?\\sfrom\\s)(.*?)(?:\\swhere\\s(.*?))?(\\s(?:group by|having|order by|limit|with lock)\\b.*)?");

    /** Changes each SELECT of a statement, the innermost first. */
    static String replaceAll(String sql, Function<Select, String> change) {
        return SqlText.replace(
                SqlText.replace(sql, SqlText.ENCLOSED, inner -> replaceAll(inner, change)),
                WHOLE,
                text -> replace(text, change));
    }

    static String replace(String text, Function<Select, String> change) {
        Matcher clauses = CLAUSES.matcher(SqlText.topLevel(text));
        return !clauses.matches()
                ? text
                : change.apply(new Select(
                        SqlText.group(text, clauses, 1),
                        SqlText.group(text, clauses, 2),
                        SqlText.group(text, clauses, 3),
                        SqlText.group(text, clauses, 4)));
    }

    String list() {
        return head.substring(startOfList(), head.length() - FROM.length());
    }

    Select withList(String list) {
        return new Select(head.substring(0, startOfList()) + list + FROM, from, where, tail);
    }

    private int startOfList() {
        Matcher start = START.matcher(SqlText.withoutQuoted(head));
        return start.find() ? start.end() : 0;
    }

    String afterFrom() {
        return (where.isEmpty() ? "" : " where " + where) + tail;
    }

    String text() {
        return head + from + afterFrom();
    }
}
