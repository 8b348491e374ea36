package io.github.sapdbjdbc.cli.selftest;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Bound and written values. REPLACE and TRANSLATE are left out, since they can crash a kernel. */
final class ParameterChecks {
    private static final String GROUP = "Parameters";
    private static final int ROWS = 12;

    private ParameterChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "beside a column", ParameterChecks::bound),
                new Check(GROUP, "values that do not fit their column", ParameterChecks::unfit),
                new Check(GROUP, "in expressions", ParameterChecks::expressions),
                new Check(GROUP, "in CASE", ParameterChecks::inCase),
                new Check(GROUP, "quotes and comments", ParameterChecks::quotes));
    }

    private static void bound(Workspace db) throws SQLException {
        String table = Numbered.create(db, ROWS, Numbered.NARROW).table();
        finds(db, table, "ID BETWEEN ? AND ?", id -> id >= 3 && id <= 5, 3, 5);
        finds(db, table, "ID BETWEEN ? AND ?", id -> id >= 11, "11", 99L);
        finds(db, table, "ID IN (?, ?)", id -> id == 2 || id == 7, 7, 2);
        finds(db, table, "NAME = ?", id -> id == 4, "n4");
        finds(db, table, "NAME LIKE ?", id -> id == 1 || id >= 10, "n1%");
    }

    private static void unfit(Workspace db) throws SQLException {
        String table = Numbered.create(db, ROWS, Numbered.NARROW).table();
        finds(db, table, "ID < ?", id -> id <= 2, new BigDecimal("2.4"));
        finds(db, table, "ID = ?", id -> false, new BigDecimal("2.4"));
        finds(db, table, "ID < ?", id -> true, 1L << 40);
        finds(db, table, "NAME = ?", id -> false, "n1      beyond");
        finds(db, table, "ID = ? OR ID = ?", id -> id == 3, null, 3);
    }

    private static void expressions(Workspace db) throws SQLException {
        String table = Numbered.create(db, ROWS, Numbered.NARROW).table();
        gives(db, table, "ID * ?", new BigDecimal("3.75"), new BigDecimal("1.25"));
        gives(db, table, "ID -?", 5, -2);
        gives(db, table, "? || NAME || ?", "<n3>", "<", ">");
        gives(db, table, "UPPER(?)", "ABC", "abc");
        gives(db, table, "SUBSTR(?, ?, ?)", "cd", "abcdef", 3, 2);
        gives(db, table, "VALUE(?, NAME)", "n3", (Object) null);
        gives(db, table, "YEAR(ADDDATE(?, ?))", 2025, LocalDate.of(2024, 12, 31), 1);
        finds(db, table, "ID + ? > ?", id -> id >= 10, new BigDecimal("0.5"), 10);
        Expect.equal("the count", 2, db.update("UPDATE " + table + " SET NAME = ? || NAME WHERE ID <= ?", "x", 2));
        finds(db, table, "NAME IN ('xn1', 'xn2')", id -> id <= 2);
    }

    private static void inCase(Workspace db) throws SQLException {
        db.needs("CASE", "SELECT CASE WHEN 1 = 1 THEN 1 ELSE 2 END FROM DUAL");
        String table = Numbered.create(db, ROWS, Numbered.NARROW).table();
        String choice = "CASE WHEN ID = ? THEN ? ELSE ? END";
        gives(db, table, choice, "yes", 3, "yes", "a longer no");
        gives(db, table, choice, new BigDecimal("2.5"), 4, 1, new BigDecimal("2.5"));
    }

    private static void quotes(Workspace db) throws SQLException {
        String table = Numbered.create(db, ROWS, Numbered.NARROW).table();
        for (String text : List.of("it's", "'' \"a\" \\", "-- ? /* :b", "{d 'é'}")) {
            gives(db, table, "NAME || ?", "n3" + text, text);
        }
        gives(db, table, "-- it's no marker: ?\n NAME || /* \" */ ?", "n3x", "x");
    }

    private static void finds(
            Workspace db, String table, String condition, Predicate<Integer> model, @Nullable Object... parameters)
            throws SQLException {
        Expect.equal(
                "the keys",
                Numbered.range(1, ROWS).stream().filter(model).toList(),
                db.column("SELECT ID FROM " + table + " WHERE " + condition + " ORDER BY ID", parameters));
    }

    private static void gives(
            Workspace db, String table, String expression, Object expected, @Nullable Object... parameters)
            throws SQLException {
        Expect.equal(
                "the value",
                List.of(expected),
                db.column("SELECT " + expression + " FROM " + table + " WHERE ID = 3", parameters));
    }
}
