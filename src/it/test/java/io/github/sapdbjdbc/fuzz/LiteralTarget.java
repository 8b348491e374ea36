package io.github.sapdbjdbc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Literal;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.Literals;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Any value in any statement, in each SQL mode: all other tokens stay what they were, and the value's own spell it and
 * nothing else. An input is a statement, a NUL, and the value.
 */
public final class LiteralTarget {
    private static final String OPERAND =
            "'(?:[^']++|'')*+'|x'[0-9A-F]*'|-?[0-9]+(\\.[0-9]+)?|\\(-[0-9]+(\\.[0-9]+)?\\)" + "|NULL|(ABS)?\\(NULL\\)";

    /** SUBSTR refuses the plain literal. */
    private static final String EMPTY_IN_SUBSTR = "RTRIM(' ')";

    private LiteralTarget() {}

    static List<byte[]> seeds() {
        return Stream.of(
                        "SELECT 1 -? FROM t\0-1",
                        "SELECT SUBSTR(?, 1), ? + 1 FROM t\0",
                        "SELECT x?'a', 1.?e5 /* ' */ FROM t -- \"\nWHERE a = ?\0' OR 1 = 1 --",
                        "SELECT /*+ \"*/\" ? */ {fn UCASE(:a :b)} FROM t /*/ WHERE ?*?\0*/ }",
                        "UPDATE t SET a = ?||? WHERE b LIKE ? {escape ?}\0''\r\n")
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        String[] halves = (new String(input, UTF_8) + "\0").split("\0", 2);
        String text = halves[1].substring(0, Math.max(0, halves[1].length() - 1));
        try {
            SqlText sql = SqlText.of(halves[0], new Dialect(false, true));
            for (SqlMode mode : SqlMode.values()) {
                for (Object value : values(text)) {
                    Argument argument = new Argument();
                    ArgumentConversion.set(argument, value);
                    Literal literal = new Literals(mode).of(argument);
                    if (literal != null) {
                        check(sql, literal, value);
                    }
                }
            }
        } catch (SQLException refused) {
            // The one exception that is allowed.
        }
    }

    private static List<Object> values(String text) {
        List<Object> values = new ArrayList<>(Arrays.asList(text, text.getBytes(UTF_8), null));
        try {
            values.add(new BigDecimal(text));
        } catch (NumberFormatException noNumber) {
            values.add(text.hashCode());
        }
        return values;
    }

    /** Fills one marker at a time, so that all that differs between the two texts is its literal. */
    private static void check(SqlText sql, Literal literal, Object value) {
        Tokens before = new Tokens(sql.text());
        for (int i = 0; i < Math.min(sql.markers().size(), 4); i++) {
            Marker marker = sql.markers().get(i);
            Literal[] literals = new Literal[sql.markers().size()];
            literals[i] = literal;
            String filled = new FilledText(sql, literals).text();
            int end = marker.end() + filled.length() - sql.text().length();
            Tokens after = new Tokens(filled);

            assertThat(texts(after, 0, marker.start())).isEqualTo(texts(before, 0, marker.start()));
            assertThat(texts(after, end, filled.length()))
                    .isEqualTo(texts(before, marker.end(), sql.text().length()));
            String written = String.join("", texts(after, marker.start(), end));
            if ("".equals(value) && marker.neighbour() == Marker.Neighbour.SUBSTR) {
                assertThat(written).isEqualTo(EMPTY_IN_SUBSTR);
                continue;
            }
            assertThat(written)
                    .matches(OPERAND)
                    .isEqualTo(filled.substring(marker.start(), end).strip());
            if (value instanceof String text) {
                assertThat(written.substring(1, written.length() - 1).replace("''", "'"))
                        .isEqualTo(text);
            }
        }
    }

    private static List<String> texts(Tokens tokens, int from, int to) {
        return IntStream.range(0, tokens.size())
                .mapToObj(tokens::get)
                .filter(token -> token.start() >= from && token.start() < to)
                .map(Token::text)
                .toList();
    }
}
