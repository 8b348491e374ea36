package io.github.sapdbjdbc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** Any text as a statement: it is refused, or the markers that the scanner reports are really there. */
public final class SqlTarget {

    private SqlTarget() {}

    static List<byte[]> seeds() {
        return Stream.of(
                        "SELECT a, 'it''s ?', \"b\"\"?\" /* ? */ FROM t WHERE c = ? AND d IN (:d, ?) -- ?\n;",
                        "SELECT TOP 3 * FROM {oj a LEFT OUTER JOIN b ON a.i = b.i} LIMIT ? OFFSET 10 FOR UPDATE OF x",
                        "SELECT {fn LOCATE(?, {fn UCASE(b)})}, {d '2020-01-01'} INTO ?, ? FROM t {limit 1, ?} FOR REUSE",
                        "SELECT {fn TIMESTAMPADD(SQL_TSI_DAY, ?, t)}, {fn CONVERT(?, SQL_INTEGER)} FROM t",
                        "INSERT INTO s.\"t\" (a, b) VALUES (?, 1.5e3) UPDATE DUPLICATES",
                        "UPDATE t SET a = ? WHERE b LIKE ? {escape '\\'} AND ? IS NULL",
                        "DECLARE c CURSOR FOR WITH x AS (SELECT 1 FROM DUAL) SELECT * FROM x",
                        "{? = call f(?, ?)}",
                        "{call p()}",
                        "CREATE DBPROC p (IN a INT) AS SELECT 1 INTO :a FROM DUAL;",
                        "CREATE USER u PASSWORD p")
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        scan(text, new Dialect(true, true, true, true));
        scan(text, new Dialect(false, false, false, false));
    }

    private static void scan(String text, Dialect dialect) {
        try {
            SqlText sql = SqlText.of(text, dialect);
            for (Marker marker : sql.markers()) {
                assertThat(sql.text().charAt(marker.start())).isIn('?', ':');
                assertThat(marker.parameter()).isBetween(0, sql.parameterCount() - 1);
            }
            assertThat(sql.text()).startsWith(sql.toString().replaceFirst(" \\*{3}\\z", ""));
            sql.append("FOR REUSE");
        } catch (SQLException refused) {
            // The one exception that is allowed.
        }
    }
}
