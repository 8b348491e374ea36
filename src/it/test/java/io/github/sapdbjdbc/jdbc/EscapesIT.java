package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.sql.FunctionEscapes;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Sql;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EscapesIT extends ConnectedTest {
    private static final String STAMP = "{ts '2024-01-31 10:20:30.5'}";
    /** Each function that is offered, with its value. */
    private static final String FUNCTIONS = """
            ABS(-2) = 2; ACOS(1) = 0; ASIN(0) = 0; ATAN(0) = 0; ATAN2(0, 1) = 0; CEILING(-1.5) = -1; COS(0) = 1
            COT(1) = 0.642092615934; DEGREES({fn PI()}) = 180; EXP(0) = 1; FLOOR(-1.5) = -2; LOG(10) = 2.302585092994
            LOG10(100) = 2; MOD(-7, 2) = -1; PI() = 3.14159265359; POWER(2, 10) = 1024; RADIANS(180) = 3.14159265359
            ROUND(1.25, 1) = 1.3; SIGN(-3) = -1; SIN(0) = 0; SQRT(9) = 3; TAN(0) = 0; TRUNCATE(2.57, 1) = 2.5
            ASCII('Abc') = 65; ASCII(' a') = 32; ASCII('ÿ') = 255; CHAR(65) = A; CHAR(200 + 28) = ä; SOUNDEX('Robert') = R163
            CHAR_LENGTH('abc') = 3; CHARACTER_LENGTH('abc') = 3; CONCAT('a', 'b') = ab; LCASE('AB') = ab
            INSERT('abcdef', 2, 3, 'X') = aXef; INSERT('abc', 1, 0, 'X') = Xabc; INSERT('abc', 3, 9, 'X') = abX; INSERT('a c', 3, 1, 'X') = a X
            LEFT('abc', 2) = ab; LENGTH('ab  ') = 2; LOCATE('b', 'abcb') = 2; LOCATE('b', 'abcb', 3) = 4; LTRIM(' a') = a
            OCTET_LENGTH(X'010203') = 3; POSITION('c' IN 'abc') = 3; REPEAT('ab', 3) = ababab; CONCAT({fn REPEAT('a', 2)}, 'b') = aab; REPLACE('aba', 'a', 'x') = xbx
            RIGHT('abc', 2) = bc; RTRIM('a ') = a; LOCATE('b', 'a' || {fn SPACE(2)} || 'b') = 4; SUBSTRING('abcd', 2, 2) = bc; UCASE('a') = A
            DAYNAME(@) = Wednesday; DAYOFMONTH(@) = 31; DAYOFWEEK(@) = 4; DAYOFWEEK({d '2024-02-04'}) = 1; DAYOFWEEK({d '2024-02-03'}) = 7
            DAYOFYEAR(@) = 31; HOUR(@) = 10; MINUTE(@) = 20; SECOND(@) = 30; HOUR({t '13:00:00'}) = 13; MONTH(@) = 1; MONTHNAME(@) = January
            QUARTER({d '2024-03-31'}) = 1; QUARTER({d '2024-10-01'}) = 4; WEEK(@) = 5; YEAR(@) = 2024; EXTRACT(DAY FROM @) = 31; EXTRACT(MINUTE FROM @) = 20
            TIMESTAMPADD(SQL_TSI_MONTH, 1, {d '2024-01-31'}) = 2024-02-29; TIMESTAMPADD(SQL_TSI_HOUR, -1, {d '2024-01-01'}) = 2023-12-31 23:00:00.000000
            TIMESTAMPADD(SQL_TSI_YEAR, 1, @) = 2025-01-31 10:20:30.500000; TIMESTAMPADD(SQL_TSI_SECOND, 1, @) = 2024-01-31 10:20:31.500000
            TIMESTAMPDIFF(SQL_TSI_DAY, @, {d '2024-01-01'}) = -30; TIMESTAMPDIFF(SQL_TSI_FRAC_SECOND, {ts '2024-01-31 10:20:30'}, @) = 500000000
            IFNULL(NULL, 1) = 1; CONVERT('1.9', SQL_INTEGER) = 1; CONVERT(-100.9, BIGINT) = -100; CONVERT('1.5', SQL_DOUBLE) = 1.5; CONVERT(12, SQL_VARCHAR) = 12
            CONVERT(@, SQL_DATE) = 2024-01-31; CONVERT(@, SQL_TIME) = 10:20:30; CONVERT('2024-01-31', SQL_TIMESTAMP) = 2024-01-31 00:00:00.000000
            """;

    private static final List<String> NILADIC = List.of(
            "CURDATE()",
            "CURRENT_DATE",
            "CURTIME()",
            "CURRENT_TIME()",
            "NOW()",
            "CURRENT_TIMESTAMP",
            "USER()",
            "DATABASE()");

    static Stream<String> functions() {
        return Stream.of(FUNCTIONS.split("; |\n"));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void functionHasItsJdbcMeaning(String example) throws SQLException {
        String[] sides = example.split(" = ", 2);
        Object value = value(connection, "SELECT {fn " + sides[0].replace("@", STAMP) + "} FROM DUAL");
        assertThat(text(value)).isEqualTo(sides[1]);
    }

    private static String text(Object value) {
        return value instanceof Number
                ? new BigDecimal(value.toString())
                        .setScale(12, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                : value instanceof Timestamp ? value + "00000" : value.toString();
    }

    @Test
    void functionsWithoutArgumentsHaveAValue() throws SQLException {
        List<String> types = new ArrayList<>();
        for (String function : NILADIC) {
            types.add(value(connection, "SELECT {fn " + function + "} FROM DUAL")
                    .getClass()
                    .getSimpleName());
        }
        assertThat(types).containsExactly("Date", "Date", "Time", "Time", "Timestamp", "Timestamp", "String", "String");
    }

    @Test
    void everyFunctionThatIsOfferedHasAnExample() {
        String offered = String.join(
                ",",
                FunctionEscapes.NUMERIC,
                FunctionEscapes.STRING,
                FunctionEscapes.TIME_DATE,
                FunctionEscapes.SYSTEM);
        assertThat(offered.split(","))
                .allMatch(name -> Pattern.compile("\\b" + name + "\\b")
                        .matcher(FUNCTIONS + NILADIC)
                        .find());
    }

    @ParameterizedTest
    @CsvSource({
        "SECOND,SECONDS,1",
        "MINUTE,MINUTES,1",
        "HOUR,HOURS,1",
        "DAY,DAYS,1",
        "WEEK,WEEKS,1",
        "MONTH,MONTHS,1",
        "QUARTER,MONTHS,3",
        "YEAR,YEARS,1"
    })
    void dateArithmeticAgreesWithJavaTime(String interval, ChronoUnit unit, int factor) throws SQLException {
        table(connection, "SPANS", "A TIMESTAMP, B TIMESTAMP, N INTEGER");
        Random random = new Random(interval.hashCode());
        PreparedStatement insert = connection.prepareStatement("INSERT INTO SPANS VALUES (?, ?, ?)");
        for (int i = 0; i < 100; i++) {
            LocalDateTime a = LocalDateTime.of(2023, 1, 1, 0, 0)
                    .plusMonths(random.nextInt(24))
                    .minusNanos(random.nextLong(4 * 86_400_000_000L) * 1000);
            LocalDateTime b = a.plusMonths(random.nextInt(-30, 30)).plusNanos(random.nextInt(-1, 2) * 1000L);
            addBatch(insert, a, b, random.nextInt(-100, 100) * (unit.isTimeBased() ? 997 : 1));
        }
        insert.executeBatch();
        ResultSet rows = connection
                .createStatement()
                .executeQuery(
                        "SELECT A, B, N, {fn TIMESTAMPADD(SQL_TSI_#, N, A)}, {fn TIMESTAMPDIFF(SQL_TSI_#, A, B)} FROM SPANS"
                                .replace("#", interval));
        int count = 0;
        for (; rows.next(); count++) {
            LocalDateTime a = rows.getObject(1, LocalDateTime.class);
            LocalDateTime b = rows.getObject(2, LocalDateTime.class);
            assertThat(rows.getObject(4, LocalDateTime.class))
                    .as("%s + %s", a, rows.getInt(3))
                    .isEqualTo(a.plus(rows.getLong(3) * factor, unit));
            assertThat(rows.getLong(5))
                    .as("%s to %s", a, b)
                    .isEqualTo((a.isBefore(b) ? unit.between(a, b) : -unit.between(b, a)) / factor);
        }
        assertThat(count).isEqualTo(100);
    }

    @Test
    void repeatedMarkerIsStillOneParameter() throws SQLException {
        PreparedStatement query = prepare(connection, "SELECT {fn INSERT(?, ?, 1, ?)} FROM DUAL", "abc", 2, "XY");
        assertThat(query.getParameterMetaData().getParameterCount()).isEqualTo(3);
        assertThat(column(query.executeQuery())).containsExactly("aXYc");
        assertThat(value(
                        connection,
                        "SELECT {fn TIMESTAMPADD(SQL_TSI_MINUTE, ?, ?)} FROM DUAL",
                        90,
                        Timestamp.valueOf("2024-01-31 23:00:00")))
                .isEqualTo(Timestamp.valueOf("2024-02-01 00:30:00"));
    }

    @Test
    void dateArithmeticTakesADateAsAParameter() throws SQLException {
        assertThat(value(
                        connection,
                        "SELECT {fn TIMESTAMPADD(SQL_TSI_HOUR, 2, ?)} FROM DUAL",
                        Date.valueOf("2024-01-31")))
                .isEqualTo(Timestamp.valueOf("2024-01-31 02:00:00"));
        assertThat(value(
                        connection,
                        "SELECT {fn TIMESTAMPDIFF(SQL_TSI_HOUR, ?, " + STAMP + ")} FROM DUAL",
                        Date.valueOf("2024-01-31")))
                .hasToString("10");
    }

    @Test
    void nullStaysNull() throws SQLException {
        table(connection, "NULLS", "S VARCHAR(5), N INTEGER, T TIMESTAMP");
        execute(connection, "INSERT INTO NULLS VALUES (NULL, NULL, NULL)");
        for (String function : List.of(
                "INSERT(S, 1, 1, 'x')",
                "REPEAT('a', N)",
                "OCTET_LENGTH(S)",
                "TIMESTAMPADD(SQL_TSI_YEAR, 1, T)",
                "TIMESTAMPADD(SQL_TSI_HOUR, N, T)",
                "TIMESTAMPDIFF(SQL_TSI_DAY, T, T)")) {
            assertThat(value(connection, "SELECT {fn " + function + "} FROM NULLS"))
                    .as(function)
                    .isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ORDER BY ID {limit 2}                                 | 1 | 2
            ORDER BY ID {limit 2 offset 1}                        | 2 | 3
            ORDER BY ID FETCH FIRST 2 ROWS ONLY                   | 1 | 2
            ORDER BY ID OFFSET 2 ROWS FETCH NEXT 1 ROW ONLY       | 3 | 3
            WHERE CONCAT(NAME, '_') LIKE 'n4!_' {escape '!'}            | 4 | 4
            WHERE {fn DAYOFMONTH({d '2024-01-03'})} > ID          | 1 | 2
            """)
    void clauses(String clause, int first, int last) throws SQLException {
        Feature.assumeRowLimitsFor(clause);
        numbered(connection, 5);
        assertThat(column(connection.createStatement().executeQuery("SELECT ID FROM NUMBERED " + clause)))
                .isEqualTo(range(first, last));
    }

    @Test
    void outerJoin() throws SQLException {
        numbered(connection, 2);
        assertThat(column(
                        connection,
                        "SELECT B.ID FROM {oj NUMBERED A LEFT OUTER JOIN NUMBERED B ON A.ID + 1 = B.ID} ORDER BY A.ID"))
                .containsExactly(2, null);
    }

    @Test
    void nativeSqlIsWhatIsSentUnlessEscapesAreOff() throws SQLException {
        String sql = "SELECT {fn CHAR_LENGTH('ab')} FROM DUAL;";
        assertThat(connection.nativeSQL(sql)).isEqualTo("SELECT LENGTH('ab') FROM DUAL");
        Statement statement = connection.createStatement();
        statement.setEscapeProcessing(false);
        assertThatThrownBy(() -> statement.executeQuery(sql)).isInstanceOf(SQLException.class);
    }

    @Test
    void codesAndCharactersAreComputedForEachRow() throws SQLException {
        Sql.table(connection, "GLYPH", "CODE INTEGER PRIMARY KEY, WORD VARCHAR(5)");
        Sql.execute(connection, "INSERT INTO GLYPH VALUES (65, 'b')", "INSERT INTO GLYPH VALUES (228, '')");

        assertThat(Sql.column(connection, "SELECT {fn CHAR(CODE)} FROM GLYPH ORDER BY CODE"))
                .containsExactly("A", "ä");
        assertThat(Sql.column(connection, "SELECT CHR({fn ASCII(WORD)}) FROM GLYPH ORDER BY CODE"))
                .containsExactly("98", "32");
    }
}
