package io.github.sapdbjdbc.parameters;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver and the kernel agree on where a comment ends. */
class CommentsIT extends ConnectedTest {
    private static final List<String> PIECES = List.of(
            "'", "\"", "--", "/*", "*", "/", "+", "?", ":a", "{", "}", ";", " ", "x", "(", "[", "(*", "\u2028",
            "\u0085", "\f");

    @Test
    void aCarriageReturnEndsAComment() throws SQLException {
        numbered(connection, 3);
        assertThat(update(connection, "DELETE FROM NUMBERED -- one\rWHERE ID = 1"))
                .isOne();
        assertThat(connection.createStatement().executeUpdate("DELETE FROM NUMBERED -- one\rWHERE ID = 2"))
                .isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-- it's\n", "-- 5\" disk\r\n", "/* it's */ -- ok\n", "/*/", "/***/"})
    void aCommentIsABlank(String comment) throws SQLException {
        String sql = "SELECT 1 " + comment + " + 1 /* */ FROM DUAL";
        assertThat(value(connection, sql)).hasToString("2");
        assertThat(column(connection.createStatement().executeQuery(sql))).hasToString("[2]");
    }

    @Test
    void aRoutineMayHaveAQuoteInAComment() throws SQLException {
        Feature.FUNCTIONS.assume();
        execute(connection, "CREATE FUNCTION REMARKED RETURNS INTEGER AS -- it's one\nRETURN 1;");
        assertThat(value(connection, "SELECT REMARKED() FROM DUAL")).hasToString("1");
    }

    @Test
    void anyCommentLeavesMarkersAndLiteralsAlone() throws SQLException {
        Random random = new Random(Long.getLong("sapdb.seed", 1));
        for (int i = Integer.getInteger("sapdb.literals", 150); i > 0; i--) {
            String sql = "SELECT 'a' " + comment(random) + " || ? " + comment(random) + " || '--\n/*b' "
                    + comment(random) + " FROM DUAL";
            assertThat(value(connection, sql, "*/'c\r")).as(sql).isEqualTo("a*/'c\r--\n/*b");
        }
    }

    private String comment(Random random) {
        String content = Stream.generate(() -> Family.pick(random, PIECES))
                .limit(random.nextInt(6))
                .filter(piece -> isUnicode() || piece.charAt(0) <= 0xFF)
                .collect(Collectors.joining());
        String block = "/*" + content + Family.pick(random, List.of("", "\n")) + "*/";
        return random.nextBoolean()
                ? "--" + content + Family.pick(random, List.of("\n", "\r", "\r\n"))
                : block.substring(0, block.indexOf("*/", 1) + 2);
    }
}
