package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.error.SqlState;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each value goes in as a literal and as a parameter, so that a fault in writing cannot hide one in reading. */
final class ValueChecks {
    private static final String GROUP = "Values";

    private record Sample(String type, String literal, Object value) {}

    private ValueChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "numbers", ValueChecks::numbers),
                new Check(GROUP, "text and bytes", ValueChecks::text),
                new Check(GROUP, "Unicode", ValueChecks::unicode),
                new Check(GROUP, "dates and times", ValueChecks::dates),
                new Check(GROUP, "rounding and refusals", ValueChecks::limits));
    }

    private static void numbers(Workspace db) throws SQLException {
        compare(
                db,
                new Sample("SMALLINT", "-32768", -32768),
                new Sample("INTEGER", "2147483647", Integer.MAX_VALUE),
                new Sample("FIXED(19)", "-9223372036854775808", Long.MIN_VALUE),
                decimal("FIXED(38)", "9".repeat(38)),
                decimal("FIXED(20,10)", "-1234567890.0123456789"),
                decimal("FIXED(5,2)", "0"),
                decimal("FLOAT(38)", "1.5E-60"),
                decimal("FLOAT(38)", "-9.87654321E+60"),
                new Sample("FLOAT(17)", "0.1", 0.1),
                new Sample("BOOLEAN", "TRUE", true),
                new Sample("BOOLEAN", "FALSE", false));
    }

    private static Sample decimal(String type, String literal) {
        return new Sample(type, literal, new BigDecimal(literal));
    }

    private static void text(Workspace db) throws SQLException {
        String full = "0123456789".repeat(100);
        compare(
                db,
                new Sample("CHAR(10) ASCII", "' it''s'", " it's"),
                new Sample("VARCHAR(10) ASCII", "''", ""),
                new Sample("VARCHAR(10) ASCII", "'Grüße'", "Grüße"),
                new Sample("VARCHAR(1000) ASCII", "'" + full + "'", full),
                new Sample("CHAR(4) BYTE", "X'00FF207F'", new byte[] {0, -1, 32, 127}));
    }

    private static void unicode(Workspace db) throws SQLException {
        if (!db.server().unicode()) {
            throw Verdict.skipped("the database is not Unicode");
        }
        String text = "aЖ€漢\uD83D\uDE00";
        compare(
                db,
                new Sample("VARCHAR(300) UNICODE", "'" + text + "'", text),
                new Sample("CHAR(3) UNICODE", "'ÿĀ'", "ÿĀ"));
    }

    private static void dates(Workspace db) throws SQLException {
        compare(
                db,
                new Sample("DATE", "'2024-02-29'", LocalDate.of(2024, 2, 29)),
                new Sample("DATE", "'0001-01-01'", LocalDate.of(1, 1, 1)),
                new Sample("DATE", "'9999-12-31'", LocalDate.of(9999, 12, 31)),
                new Sample("TIME", "'23:59:58'", LocalTime.of(23, 59, 58)),
                new Sample(
                        "TIMESTAMP", "'1999-12-31 01:02:03.000456'", LocalDateTime.of(1999, 12, 31, 1, 2, 3, 456_000)));
    }

    private static void limits(Workspace db) throws Exception {
        String table = db.table("N FIXED(4,2), T VARCHAR(3) ASCII");
        String insert = "INSERT INTO " + table + " VALUES (?, ?)";
        db.update(insert, new BigDecimal("1.005"), "abc");
        Expect.error("a number too large", SqlState.OUT_OF_RANGE, () -> db.update(insert, 100, "abc"));
        Expect.error("a text too long", SqlState.TOO_LONG, () -> db.update(insert, 1, "abcd"));
        Expect.equal("the rounded number", List.of(new BigDecimal("1.01")), db.column("SELECT N FROM " + table));
    }

    private static void compare(Workspace db, Sample... samples) throws SQLException {
        String table = db.table("ID INTEGER PRIMARY KEY"
                + IntStream.range(0, samples.length)
                        .mapToObj(i -> ", V" + i + " " + samples[i].type())
                        .collect(Collectors.joining()));
        String insert = "INSERT INTO " + table + " VALUES (";
        db.execute(insert + Stream.of(samples).map(Sample::literal).collect(Collectors.joining(", ", "1, ", ")")));
        String markers = ", ?".repeat(samples.length) + ")";
        db.update(insert + 2 + markers, Stream.of(samples).map(Sample::value).toArray());
        db.update(insert + 3 + markers, new Object[samples.length]);
        ResultSet rows = db.query("SELECT * FROM " + table + " ORDER BY ID");
        for (String way : List.of("a literal", "a parameter", "NULL")) {
            Expect.equal("the row from " + way, true, rows.next());
            for (int i = 0; i < samples.length; i++) {
                Object value = samples[i].value();
                Expect.equal(
                        samples[i].type() + " from " + way,
                        way.equals("NULL") ? null : value,
                        rows.getObject(i + 2, value.getClass()));
            }
        }
        for (int i = 0; i < samples.length; i++) {
            Expect.equal(
                    "the rows that equal the literal of " + samples[i].type(),
                    List.of(1, 2),
                    db.column("SELECT ID FROM " + table + " WHERE V" + i + " = " + samples[i].literal()
                            + " ORDER BY ID"));
        }
    }
}
