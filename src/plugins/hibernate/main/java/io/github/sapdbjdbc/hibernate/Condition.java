package io.github.sapdbjdbc.hibernate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of the conditions that AND connects in a WHERE or ON clause. */
record Condition(String text) {
    private static final Pattern OR = Pattern.compile("(?i)\\bor\\b");
    private static final Pattern AND = Pattern.compile("(?i)\\b(between\\b.*?\\b)?and\\b");
    private static final Pattern COMPARISON =
            Pattern.compile("(?is)(?!not\\b)(.+?)(<>|<=|>=|=|<|>)(?!\\s*(?:all|any|some)\\b)(.+)");
    private static final Pattern TEST = Pattern.compile("(?is)(\\S+)\\s+((not\\s+)?like|in|between|is not null)\\b.*");
    private static final Pattern PLAIN = Pattern.compile("[\\w.\"~]+\\s*[<=>]+\\s*[-\\w.\"'~?]+");
    private static final Pattern SUBQUERY = Pattern.compile("(?i)\\bselect\\b");
    private static final Map<String, String> MIRRORED = Map.of("<", ">", ">", "<", "<=", ">=", ">=", "<=");

    record Comparison(String left, String operator, String right) {
        Comparison mirrored() {
            return new Comparison(/* left= */ right, MIRRORED.getOrDefault(operator, operator), /* right= */ left);
        }

        String text() {
            return left + operator + right;
        }
    }

    static List<Condition> of(String clause) {
        String text = clause.strip();
        String top = SqlText.topLevel(text);
        if (text.isEmpty() || OR.matcher(top).find()) {
            return text.isEmpty() ? List.of() : List.of(new Condition("(" + text + ")"));
        }
        for (MatchResult and : AND.matcher(top).results().toList()) {
            if (and.group(1) == null) {
                List<Condition> all = new ArrayList<>(of(text.substring(0, and.start())));
                all.addAll(of(text.substring(and.end())));
                return all;
            }
        }
        return top.matches("\\(~*\\)") ? of(text.substring(1, text.length() - 1)) : List.of(new Condition(text));
    }

    @Nullable
    Comparison comparison() {
        Matcher parts = COMPARISON.matcher(SqlText.topLevel(text));
        return parts.matches()
                ? new Comparison(
                        SqlText.group(text, parts, 1).strip(),
                        parts.group(2),
                        SqlText.group(text, parts, 3).strip())
                : null;
    }

    /** Whether it compares a column with a value. */
    boolean isPlain() {
        return PLAIN.matcher(SqlText.withoutQuoted(text)).matches();
    }

    boolean hasSubquery() {
        return SUBQUERY.matcher(SqlText.withoutQuoted(text)).find();
    }

    /** The aliases of tables without a row of which it plainly cannot be true. */
    Set<String> requiredTables() {
        Comparison comparison = comparison();
        Matcher test = TEST.matcher(SqlText.topLevel(text));
        Stream<String> operands = comparison != null
                ? Stream.of(comparison.left(), comparison.right())
                : test.matches() ? Stream.of(SqlText.group(text, test, 1)) : Stream.empty();
        return operands.flatMap(operand -> SqlText.columns(operand).stream()
                        .filter(column -> column.text().equals(operand)))
                .map(SqlText.Column::alias)
                .collect(Collectors.toSet());
    }
}
