package io.github.sapdbjdbc.parameters;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;

/** The types that can be compared with each other: their columns, their values, and the expressions that have them. */
@SuppressWarnings("ImmutableEnumChecker") // nothing changes the lists
enum Family {
    NUMBER(
            "ID I S F B D",
            List.of(0, 1, 2, 3, 5, 7, -1, -3, 10, 100),
            List.of(
                    1.4,
                    2.5,
                    -0.5,
                    0.125,
                    1e-7,
                    99.995,
                    32767,
                    32768,
                    Integer.MIN_VALUE,
                    1L << 40,
                    Long.MAX_VALUE,
                    1e30,
                    -1e60,
                    new BigDecimal("1.50"),
                    new BigDecimal("999999.99"),
                    new BigDecimal("0.12345678901234567890123")),
            """
            #N + #N; #N - #N; #N * #N; #N / #N; #N DIV #N; #N MOD #N; -#N; (#N); #N -#n; ABS(#N); CEIL(#N); CEILING(#N)
            FLOOR(#N); SIGN(#N); ROUND(#N); ROUND(#N, #n); TRUNC(#N); TRUNC(#N, #n); MOD(#N, #N); POWER(#N, #n); SQRT(#N)
            EXP(#n); LN(#N); LOG10(#N); SIN(#n); COS(#n); TAN(#n); COT(#n); ASIN(#N); ACOS(#N); ATAN(#N); ATAN2(#N, #N)
            SINH(#n); COSH(#n); TANH(#n); DEGREES(#N); RADIANS(#N); FIXED(#N, 12, 2); FIXED(#N, #W, #n); FLOAT(#N, 5)
            NOROUND(#N); NUM(#N); NUM(#T); LENGTH(#T); LENGTH(#N); LENGTH(#B); INDEX(#T, #T); INDEX(#T, #T, #n, #n)
            INSTR(#T, #T); LOCATE(#T, #T); DATEDIFF(#D, #D); DAYOFWEEK(#D); DAYOFMONTH(#S); DAYOFYEAR(#D); WEEKOFYEAR(#D)
            YEAR(#D); MONTH(#S); DAY(#D); HOUR(#S); HOUR(#M); MINUTE(#M); SECOND(#S); MICROSECOND(#S)
            {fn ABS(#N)}; {fn ACOS(#N)}; {fn ASIN(#N)}; {fn ATAN(#N)}; {fn ATAN2(#N, #N)}; {fn CEILING(#N)}; {fn COS(#n)}
            {fn COT(#n)}; {fn DEGREES(#N)}; {fn EXP(#n)}; {fn FLOOR(#N)}; {fn LOG(#N)}; {fn LOG10(#N)}; {fn MOD(#N, #N)}
            {fn POWER(#N, #n)}; {fn RADIANS(#N)}; {fn ROUND(#N, #n)}; {fn SIGN(#N)}; {fn SIN(#n)}; {fn SQRT(#N)}
            {fn TAN(#n)}; {fn TRUNCATE(#N, #n)}; {fn ASCII(#T)}; {fn CHAR_LENGTH(#T)}; {fn CHARACTER_LENGTH(#T)}
            {fn LENGTH(#T)}; {fn LOCATE(#T, #T, #n)}; {fn OCTET_LENGTH(#B)}; {fn POSITION(#T IN #T)}; {fn DAYOFMONTH(#D)}
            {fn DAYOFWEEK(#D)}; {fn DAYOFYEAR(#S)}; {fn EXTRACT(MINUTE FROM #S)}; {fn HOUR(#M)}; {fn MINUTE(#S)}
            {fn MONTH(#D)}; {fn QUARTER(#D)}; {fn SECOND(#M)}; {fn WEEK(#D)}; {fn YEAR(#S)}; {fn CONVERT(#N, SQL_INTEGER)}
            {fn CONVERT(#T, SQL_DOUBLE)}; {fn TIMESTAMPDIFF(SQL_TSI_HOUR, #S, #S)}; {fn TIMESTAMPDIFF(SQL_TSI_MONTH, #D, #S)}
            """),
    TEXT(
            "C A W U",
            List.of("", "a", "ab", "abc", "a_c", "a b", "Ne", "x", "12", "it's", "Grüß"),
            List.of(
                    " ",
                    "a ",
                    "Re: ",
                    " a",
                    "%",
                    "a%",
                    "%b%",
                    "a_c ",
                    "a!_c",
                    "_",
                    "'",
                    "--",
                    "/* \"",
                    "a\tb",
                    "abcdef",
                    "abc         z",
                    "ab" + " ".repeat(400),
                    "y".repeat(128),
                    "y".repeat(255),
                    "x".repeat(301),
                    "日本",
                    "aΩ"),
            """
            #T || #T; #T || #T || #T; #T & #T; CONCAT(#T, #T); #T || #N; #T || #S; UPPER(#T); LOWER(#T); INITCAP(#T)
            LTRIM(#T); RTRIM(#T); TRIM(#T); TRIM(#T, #T); LTRIM(#T, #c); RTRIM(#T, #c); SUBSTR(#T, #n); SUBSTR(#T, #n, #n)
            REPLACE(X.#x, 'x', #s); REPLACE(#p, #p, #s); REPLACE(#T, #c, #c); REPLACE(#T, #T); TRANSLATE(X.#x, #c, #c); TRANSLATE(#p, #c, #c); LPAD(#T, #n, #c)
            RPAD(#T, #n, #c, 40); LFILL(#T, #c, #W); RFILL(#T, #c, 20); EXPAND(#T, #W); CHR(#N); CHR(#N, #W); HEX(#T)
            HEX(#N); HEX(#B); SOUNDEX(#T); ASCII(#T); ALPHA(#T, 20); MAPCHAR(#T); DAYNAME(#D); MONTHNAME(#S); CHAR(#D)
            CHAR(#S); CHAR(#M, EUR); DIGITS(#W); {fn CHAR(#W + 50)}; {fn CONCAT(#T, #T)}; {fn INSERT(#T, #n, #n, #T)}
            {fn LCASE(#T)}; {fn UCASE(#T)}; {fn LEFT(#T, #n)}; {fn RIGHT(#T, #n)}; {fn LTRIM(#T)}; {fn RTRIM(#T)}
            {fn REPEAT(#c, #n)}; {fn REPLACE(X.#x, #p, #s)}; {fn SOUNDEX(#T)}; #T || {fn SPACE(#n)} || #T
            {fn SUBSTRING(#T, #n, #n)}; {fn DAYNAME(#D)}; {fn MONTHNAME(#D)}; {fn CONVERT(#N, SQL_VARCHAR)}
            """),
    BYTES(
            "R",
            List.of(new byte[] {1}, new byte[] {1, 2}, new byte[] {'a', 'b', ' '}, new byte[] {-1, 0, 0, 39}),
            List.of(new byte[0], new byte[] {0}, new byte[] {1, 2, 0, 0, 0}, new byte[] {1, 2, 0, 0, 3}),
            "SUBSTR(#B, #n); #B || #B; HEXTORAW(HEX(#B))"),
    DATE(
            "DT",
            List.of(LocalDate.of(2024, 1, 31), LocalDate.of(2024, 2, 29), LocalDate.of(1999, 12, 31)),
            List.of(LocalDate.of(1, 1, 1), LocalDate.of(9999, 12, 31), LocalDate.of(1582, 10, 10)),
            """
            ADDDATE(#D, #n); SUBDATE(#D, #n); DATE(#S); DATE(#D); MAKEDATE(2000 + #n, #W); {fn CONVERT(#S, SQL_DATE)}
            {fn TIMESTAMPADD(SQL_TSI_MONTH, #n, #D)}; {fn TIMESTAMPADD(SQL_TSI_WEEK, #n, #D)}
            """),
    TIME(
            "TM",
            List.of(LocalTime.MIDNIGHT, LocalTime.NOON, LocalTime.of(10, 20, 30)),
            List.of(LocalTime.of(23, 59, 59)),
            """
            ADDTIME(#M, #M); SUBTIME(#M, #M); TIMEDIFF(#M, #M); TIMEDIFF(#S, #S); TIME(#S); MAKETIME(#n, #W, #n)
            {fn CONVERT(#S, SQL_TIME)}
            """),
    TIMESTAMP(
            "TS",
            List.of(
                    LocalDateTime.of(2024, 1, 31, 0, 0),
                    LocalDateTime.of(2024, 1, 31, 12, 0),
                    LocalDateTime.of(2024, 2, 29, 10, 20, 30, 500_001_000)),
            List.of(LocalDateTime.of(1, 1, 1, 0, 0), LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_000)),
            """
            ADDDATE(#S, #n); SUBDATE(#S, #n); ADDTIME(#S, #M); SUBTIME(#S, #M); TIMESTAMP(#D, #M); TIMESTAMP(#S)
            {fn TIMESTAMPADD(SQL_TSI_DAY, #n, #S)}; {fn TIMESTAMPADD(SQL_TSI_MINUTE, #W, #S)}
            {fn TIMESTAMPADD(SQL_TSI_HOUR, #n, #D)}; {fn TIMESTAMPADD(SQL_TSI_YEAR, #n, #S)}; {fn CONVERT(#D, SQL_TIMESTAMP)}
            """),
    BOOLEAN("O", List.of(true, false), List.of(true), "(#O)");

    /** The letter of each family in a template. */
    static final String LETTERS = "NTBDMSO";

    final List<String> columns;
    final List<String> expressions;
    private final List<Object> stored;
    private final List<Object> awkward;

    Family(String columns, List<Object> stored, List<Object> awkward, String expressions) {
        this.columns = List.of(columns.split(" "));
        this.stored = stored;
        this.awkward = awkward;
        this.expressions = List.of(expressions.strip().split("; |\n"));
    }

    static Family of(char letter) {
        return values()[LETTERS.indexOf(letter)];
    }

    /** One that fits every column of the family. */
    Object storedValue(Random random) {
        return pick(random, stored);
    }

    /** It may be too long, too exact, out of range or NULL. */
    Object anyValue(Random random) {
        int draw = random.nextInt(20);
        return draw == 0 ? null : pick(random, draw < 12 ? stored : awkward);
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
