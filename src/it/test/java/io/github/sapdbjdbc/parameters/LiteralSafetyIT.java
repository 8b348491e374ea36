package io.github.sapdbjdbc.parameters;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No value ends its literal or changes its statement. {@code -Dsapdb.literals} sets how many are tried. */
class LiteralSafetyIT extends ConnectedTest {
    private static final int TRIES = Integer.getInteger("sapdb.literals", 150);
    private static final List<String> PIECES = List.of(
            "'",
            "''",
            "\"",
            "\\",
            "\\'",
            "--",
            "/*",
            "*/",
            "/*+",
            "{",
            "}",
            "{fn ",
            "{d '",
            "?",
            ":a",
            ";",
            ")",
            "(",
            ",",
            "\n",
            "\r",
            "\t",
            "\0",
            "\u001F",
            "\u007F",
            " ",
            "a",
            "x'",
            "%",
            "' OR ''='",
            "*)--",
            "--(*vendor(a),product(b) fn ");
    /** Among them those with an apostrophe's byte in them, and those that look like one. */
    private static final String FOREIGN = "äÿ\u00A0´Ж€\u0127\u2700\u2727\u2019\u02BC\uFF07\uFEFF\uD83D";

    /** Comments and names with quotes in them must not shift the kernel's idea of where a literal ends. */
    private static final List<String> ASIDES =
            List.of(" ", " /* it's */ ", " -- it's\n", " -- \"\r", " /*/ ", " /* \" -- */\r\n", " -- /*\n");

    private final Random random = new Random(Long.getLong("sapdb.seed", 1));

    static Stream<Arguments> modesAndCharsets() {
        return Stream.of("INTERNAL", "ORACLE", "ANSI", "DB2")
                .flatMap(mode -> Stream.of("ISO-8859-1", "windows-1251", "IBM850")
                        .map(charset -> Arguments.of(mode, Charset.forName(charset))));
    }

    @ParameterizedTest
    @MethodSource("modesAndCharsets")
    void textComesBackUnchanged(String mode, Charset charset) throws SQLException {
        table(connection, "NOTES", "ID INTEGER PRIMARY KEY, \"it's\" VARCHAR(400) ASCII");
        execute(connection, "INSERT INTO NOTES VALUES (1, 'one')", "INSERT INTO NOTES VALUES (2, 'two')");
        Connection session = connect("sqlmode=" + mode, "charset=" + charset.name());
        CharsetEncoder codePage = charset.newEncoder();
        for (int i = 0; i < TRIES; i++) {
            String stored = text(codePage::canEncode);
            String selected = text(c -> isUnicode() || codePage.canEncode(c));
            String aside = Family.pick(random, ASIDES);

            assertThat(update(
                            session,
                            "UPDATE NOTES" + aside + "SET \"it's\" = ?" + aside + "WHERE ID + ? = 2",
                            stored,
                            1))
                    .isOne();
            try (PreparedStatement query = prepare(
                            session,
                            "SELECT \"it's\"," + aside + "?," + aside + "'end' FROM NOTES WHERE \"it's\" = ?",
                            selected,
                            stored);
                    ResultSet rows = query.executeQuery()) {
                assertThat(rows.next()).as(stored).isTrue();
                assertThat(List.of(rows.getString(1), rows.getString(2), rows.getString(3)))
                        .containsExactly(stored, selected, "end");
                assertThat(rows.next()).as(stored).isFalse();
            }
        }
        assertThat(value(connection, "SELECT \"it's\" FROM NOTES WHERE ID = 2")).isEqualTo("two");
    }

    /** It does not end in a blank, which the kernel would drop. */
    private String text(Predicate<Character> storable) {
        StringBuilder text = new StringBuilder();
        for (int count = 1 + random.nextInt(10);
                count > 0 || text.isEmpty() || text.toString().endsWith(" ");
                count--) {
            char foreign = FOREIGN.charAt(random.nextInt(FOREIGN.length()));
            text.append(random.nextInt(4) == 0 && storable.test(foreign) ? "" + foreign : Family.pick(random, PIECES));
        }
        return text.toString();
    }

    @Test
    void aNumberFormsNoCommentAndJoinsNoToken() throws SQLException {
        assertThat(value(connection, "SELECT 1-? FROM DUAL", -5)).hasToString("6");
        assertThat(value(connection, "SELECT-?FROM DUAL", -5)).hasToString("5");
        assertThat(value(connection, "SELECT 2 * -? FROM DUAL", 5)).hasToString("-10");
        assertThat(value(connection, "SELECT -? FROM DUAL", (Object) null)).isNull();
        fails("42000", () -> value(connection, "SELECT ?'b' FROM DUAL", "a"));
    }

    /** The kernel would read only the start of so long a literal. */
    @ParameterizedTest
    @ValueSource(ints = {16_384, 32_768, 65_536})
    void aHugeValueIsNotTakenForItsStart(int length) throws SQLException {
        numbered(connection, 1);
        String huge = "n1" + "x".repeat(length);
        assertThat(column(connection, "SELECT ID FROM NUMBERED WHERE NAME = ?", huge))
                .isEmpty();
        assertThat(column(connection, "SELECT ID FROM NUMBERED WHERE NAME < ?", huge))
                .containsExactly(1);
        fails("22001", () -> column(connection, "SELECT ID FROM NUMBERED WHERE LOWER(NAME) = ?", huge));
    }

    @Test
    void aCharacterThatTheDatabaseLacksIsRefused() throws SQLException {
        Feature.ROW_LIMITS.assume();
        numbered(connection, 1);
        fails("22021", () -> column(connection, "SELECT ID FROM NUMBERED WHERE NAME = ? LIMIT ?", "\u0127", 1));
    }

    @Test
    void noErrorShowsAWrittenValue() throws SQLException {
        numbered(connection, 1);
        String sql = "SELECT ID FROM NUMBERED WHERE UPPER(NAME) <> ? AND YEAR(?) = 1";
        SQLException e = fails("22007", () -> column(connection, sql, "secret", "secret"));
        assertThat(e.getMessage()).doesNotContainIgnoringCase("secret");
    }
}
