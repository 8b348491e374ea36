package io.github.sapdbjdbc.sql;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlTextTest {
    private static final Dialect DIALECT = new Dialect(false, true);

    private static SqlText of(String sql) throws SQLException {
        return SqlText.of(sql, DIALECT);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            SELECT 1 FROM T ; ; -- done                      => SELECT 1 FROM T
            SELECT /*+ KEYACCESS */ '{fn ;' FROM "{limit}"   => SELECT /*+ KEYACCESS */ '{fn ;' FROM "{limit}"
            S {limit 5}                                      => S limit 5
            S {limit 5 offset 2}                             => S LIMIT 2 5
            S LIMIT 2, 5                                     => S LIMIT 2 5
            S LIMIT 2147483647 OFFSET 10                     => S LIMIT 10 2147483637
            S FETCH FIRST ? ROWS ONLY                        => S LIMIT ?
            S OFFSET 3 ROWS FETCH NEXT 1 ROW ONLY            => S LIMIT 3 1
            S FETCH FIRST ROW ONLY                           => S LIMIT 1
            S OFFSET 3 ROWS                                  => S LIMIT 3 2147483644
            S OFFSET 3 LIMIT ?                               => S LIMIT 3 ?
            S /* it's "x" */ 'a'                             => S /* it s  x  */ 'a'
            SELECT /*+ INDEXACCESS("I") */ A                 => SELECT /*+ INDEXACCESS("I") */ A
            FETCH FIRST C INTO ?                             => FETCH FIRST C INTO ?
            {call P()}                                       => call P
            {? = call F(?, 1)}                               => SELECT F(?, 1) INTO ? FROM DUAL
            {? = call S.F}                                   => SELECT S.F() INTO ? FROM DUAL
            S {d '2024-01-31'} {escape '!'}                  => S {d '2024-01-31'} {escape '!'}
            S {fn ABS({fn SIGN(X)})}                         => S {fn ABS(SIGN(X))}
            S {fn position(F(A, B) in {fn UCASE(C)})}        => S LOCATE(F(A, B), UCASE(C))
            S {fn HOUR({ts '2024-01-31 10:20:30'})}          => S {fn HOUR(TIMESTAMP('2024-01-31 10:20:30'))}
            CREATE DBPROC P AS SET A = :B; STOP (1);         => CREATE DBPROC P AS SET A = :B; STOP (1);
            """)
    void translates(String given, String sent) throws SQLException {
        assertThat(of(given).text()).isEqualTo(sent);
    }

    @Test
    void followsTheDialect() throws SQLException {
        assertThat(SqlText.of("S {limit 5 offset 2}", new Dialect(true, true)).text())
                .isEqualTo("S LIMIT 2, 5");
        assertThat(SqlText.of("S {limit 5}", DIALECT.withEscapes(false)).text()).isEqualTo("S {limit 5}");
        assertThat(SqlText.of("S {fn YEAR({d '2024-01-31'})}", new Dialect(false, true, false, false))
                        .text())
                .doesNotContain("DATE");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            SELECT '?', "?" /* ? */ FROM T WHERE A = ? -- ?   => [0]
            SELECT A FROM T WHERE A = :a :indicator OR B = :a => [0, 1]
            SELECT A FROM T WHERE A = ? {limit ? offset ?}    => [0, 2, 1]
            {? = call F(?, ?)}                                => [1, 2, 0]
            SELECT {fn INSERT(?, ?, 1, ?)} FROM T             => [0, 1, 2, 0, 0, 1]
            CREATE FUNCTION F (A INTEGER) AS RETURN :A;       => []
            """)
    void markersKeepTheirParameters(String sql, String parameters) throws SQLException {
        assertThat(of(sql).append("FOR REUSE").markers().stream()
                        .map(Marker::parameter)
                        .toList())
                .hasToString(parameters);
    }

    /** By the first letter of each place. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            INSERT INTO T VALUES (?, ? + 1, F(?), :a :indicator)              => AEFA
            INSERT INTO T SELECT ?, F(1, ?) FROM U WHERE ? = U.A              => SFC
            UPDATE T SET A = ?, B = B + ?, C = B + ?, D = D - ? * 2           => AIEE
            UPDATE T SET (A, B) = (?, ?), C = F(?) WHERE C IN (?, ?)          => EEFCC
            UPDATE T SET (A, B) = (SELECT 1, ? FROM U) KEY A = ?, B = ?       => SCC
            UPDATE T SET A = CASE WHEN B = ? THEN ? END WHERE NOT (B <> ?)    => EEC
            CALL P (?, F(1, (?)), ? * 2)                                      => AEE
            SELECT TOP ? A INTO ?, ? FROM T WHERE A BETWEEN ? AND ? + 1       => ROOEE
            SELECT A FROM T WHERE A LIKE ? ESCAPE '!' OR A LIKE ? ESCAPE ?    => PEE
            SELECT A FROM T WHERE A IN (?, 2) OR A > ANY (?) OR -A = ?        => EEE
            SELECT A FROM T WHERE ROWNO < ? AND USER = ? AND A = ? || 'x'     => EEE
            SELECT A FROM T JOIN U ON U.B >= ? GROUP BY A HAVING A = ? LIMIT ? ? => CERR
            """)
    void findsThePlaceOfEachMarker(String sql, String places) throws SQLException {
        assertThat(of(sql).markers().stream()
                        .map(marker -> marker.place().name().substring(0, 1))
                        .collect(Collectors.joining()))
                .isEqualTo(places);
    }

    @ParameterizedTest
    @CsvSource({
        "/* c */ (select 1), SELECT",
        "{call P}, CALL",
        "UPDATE STATISTICS T, OTHER",
        "UPDATE STAT SET A = 1, UPDATE",
        "CREATE OR REPLACE TRIGGER X, CREATE_ROUTINE",
        "\"SELECT\", OTHER"
    })
    void findsTheVerb(String sql, Verb verb) throws SQLException {
        assertThat(of(sql).verb()).isEqualTo(verb);
    }

    @Test
    void findsNames() throws SQLException {
        assertThat(of("INSERT INTO s.\"a\"\"b\" VALUES (1)").insertTarget()).isEqualTo(new TableName("S", "a\"b"));
        assertThat(of("DELETE FROM T WHERE CURRENT OF c1").currentOf()).isEqualTo("C1");
        assertThat(of("SELECT A INTO :low, ? FROM T").parameterNames()).containsExactly("LOW", "");
        assertThat(Names.normalize(Names.quote("\"; DROP"))).isEqualTo("\"; DROP");
        assertThat(Names.upperCase("iäßÿ")).isEqualTo("IÄßÿ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE USER U PASSWORD secret",
                "ALTER PASSWORD secret TO secret",
                "CONNECT U IDENTIFIED BY secret",
                "CREATE USER U PASWORD secret"
            })
    void showsNoPassword(String sql) throws SQLException {
        assertThat(of(sql).toString()).doesNotContain("secret");
    }

    @Test
    void refusesWhatCannotBeSent() {
        fails("42000", () -> of(" ; -- nothing"));
        assertThat(fails("42000", () -> of("SELECT {fn ABS(1) FROM T")).getMessage())
                .contains("position 8");
        fails("54001", () -> of("{fn ABS(".repeat(100) + ")}".repeat(100)));
        fails("54001", () -> of("{fn ASCII(".repeat(40) + "1" + ")}".repeat(40)));
        fails("54001", () -> of("SELECT " + "?, ".repeat(2701)));
        fails("HYC00", () -> of("SELECT {fn CONVERT(A, SQL_BLOB)}"));
        fails("HYC00", () -> of("SELECT {fn TIMESTAMPADD(SQL_TSI_FRAC_SECOND, 1, A)}"));
    }

    @Test
    void anyTextIsTranslatedOrRefused() {
        String[] pieces =
                "{ } ( ) , ? :a = ' \" -- /* */ ; fn call limit offset ts INSERT POSITION IN EXTRACT TIMESTAMPADD SELECT FROM FETCH FIRST ROWS ONLY 1 . * AS T"
                        .split(" ", -1);
        Random random = new Random(7);
        int translated = 0;
        for (int i = 0; i < 20_000; i++) {
            String sql = (i % 2 == 0 ? "SELECT " : "")
                    + random.ints(random.nextInt(12), 0, pieces.length)
                            .mapToObj(at -> pieces[at])
                            .collect(Collectors.joining(" "));
            try {
                TableQuery.of(of(sql));
                translated++;
            } catch (SQLException refused) {
                assertThat(refused.getSQLState()).as(sql).isIn("42000", "HYC00");
            }
        }
        assertThat(translated).isGreaterThan(10_000);
    }
}
