package io.github.sapdbjdbc.hibernate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds things in SQL by searching a copy of the same length in which all that must not be found is masked. */
final class SqlText {
    /** What stands within parentheses, braces or a CASE. */
    static final Pattern ENCLOSED = Pattern.compile("(?i)(?<=[({]|case)~+");

    private static final String MASK = "~";
    private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"[^\"]*\"|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern BRACKET = Pattern.compile("(?i)([({]|(?<![\\w.])case\\b)|[)}]|(?<![\\w.])end\\b");
    private static final Pattern COLUMN = Pattern.compile("(?<![\\w.])(\\w+)\\.(\"~*\"|[\\p{L}_#@$][\\p{L}\\d_#@$]*)");

    /** A column that is qualified by the alias of its table. */
    record Column(String alias, String text) {}

    private SqlText() {}

    /** Masks literals, quoted names and comments, but for their first and last character. */
    static String withoutQuoted(String sql) {
        return QUOTED.matcher(sql).replaceAll(quoted -> {
            String text = quoted.group();
            return text.charAt(0) + MASK.repeat(text.length() - 2) + text.charAt(text.length() - 1);
        });
    }

    /** Also masks what stands within parentheses, braces or a CASE. */
    static String topLevel(String sql) {
        StringBuilder masked = new StringBuilder(withoutQuoted(sql));
        Matcher bracket = BRACKET.matcher(masked.toString());
        int depth = 0;
        int start = 0;
        while (bracket.find()) {
            if (bracket.group(1) != null) {
                start = depth++ == 0 ? bracket.end() : start;
            } else if (depth > 0 && --depth == 0) {
                masked.replace(start, bracket.start(), MASK.repeat(bracket.start() - start));
            }
        }
        return masked.toString();
    }

    /** Replaces what the pattern finds at the top level. The replacement is given the text as it is. */
    static String replace(String sql, Pattern pattern, UnaryOperator<String> replacement) {
        return replace(sql, pattern.matcher(topLevel(sql)), found -> replacement.apply(group(sql, found, 0)));
    }

    static List<String> split(String sql, Pattern separator) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (MatchResult found : separator.matcher(topLevel(sql)).results().toList()) {
            parts.add(sql.substring(start, found.start()));
            start = found.end();
        }
        parts.add(sql.substring(start));
        return parts;
    }

    /** The text that stands where a group has matched its masked copy; empty if it has not. */
    static String group(String sql, MatchResult found, int group) {
        return found.start(group) < 0 ? "" : sql.substring(found.start(group), found.end(group));
    }

    static boolean hasMarker(String sql) {
        return withoutQuoted(sql).contains("?");
    }

    static List<Column> columns(String sql) {
        return COLUMN.matcher(withoutQuoted(sql))
                .results()
                .map(found -> column(sql, found))
                .toList();
    }

    /** For each of the tables that the expression uses. */
    static Collection<String> oneColumnOfEach(String expression, Set<String> tables) {
        Map<String, String> columns = new LinkedHashMap<>();
        columns(expression).stream()
                .filter(column -> tables.contains(column.alias()))
                .forEach(column -> columns.putIfAbsent(column.alias(), column.text()));
        return columns.values();
    }

    static String replaceColumns(String sql, Function<Column, String> replacement) {
        return replace(sql, COLUMN.matcher(withoutQuoted(sql)), found -> replacement.apply(column(sql, found)));
    }

    private static Column column(String sql, MatchResult found) {
        return new Column(found.group(1), group(sql, found, 0));
    }

    private static String replace(String sql, Matcher matcher, Function<MatchResult, String> replacement) {
        StringBuilder result = new StringBuilder();
        int start = 0;
        while (matcher.find()) {
            result.append(sql, start, matcher.start()).append(replacement.apply(matcher));
            start = matcher.end();
        }
        return result.append(sql, start, sql.length()).toString();
    }
}
