package io.github.sapdbjdbc.sql;

import io.github.sapdbjdbc.error.Errors;
import java.sql.SQLException;
import java.util.Map;

/** EXTRACT, TIMESTAMPADD and TIMESTAMPDIFF as expressions. The kernel itself can add days and times, its differences have no sign, and an expression holds only about 30 function calls. */
final class DateArithmetic {
    private static final int DAY = 86400;
    private static final Map<String, Integer> SECONDS =
            Map.of("SECOND", 1, "MINUTE", 60, "HOUR", 3600, "DAY", DAY, "WEEK", 7 * DAY);
    private static final Map<String, Integer> MONTHS = Map.of("MONTH", 1, "QUARTER", 3, "YEAR", 12);

    private DateArithmetic() {}

    static String field(String field, String value) throws SQLException {
        return switch (field) {
            case "YEAR", "MONTH", "HOUR", "MINUTE", "SECOND" -> field + "(" + value + ")";
            case "DAY" -> "DAYOFMONTH(" + value + ")";
            default -> throw Errors.noSuchThing("date or time field '" + field + "'");
        };
    }

    static String add(String interval, String count, String value) throws SQLException {
        String unit = unit(interval);
        if (MONTHS.containsKey(unit)) {
            return addMonths(count + " * " + MONTHS.get(unit), value);
        }
        int seconds = seconds(unit);
        if (seconds >= DAY) {
            return "ADDDATE(" + value + ", " + count + " * " + seconds / DAY + ")";
        }
        // A time cannot be negative, so go to an earlier day and forward from there.
        String total = count + " * " + seconds;
        String days = "FLOOR(" + total + " / " + DAY + ")";
        return "ADDTIME(ADDDATE(" + asTimestamp(value) + ", " + days + "), MAKETIME(0, 0, " + total + " - " + DAY
                + " * " + days + "))";
    }

    /** A day that the month lacks becomes its last. */
    private static String addMonths(String count, String value) {
        String month = monthNumber(value) + " + " + count;
        String target = "LEAST(" + day(month, "DAYOFMONTH(" + value + ")") + ", " + day(month + " + 1", "0") + ")";
        return "ADDDATE(" + value + ", SIGN(" + count + ") * DATEDIFF(" + target + ", " + value + "))";
    }

    /** Counted from March, the months have the same starts in every year, and January 1 is day 307. */
    private static String day(String month, String day) {
        String shifted = "(" + month + " + 10)";
        return "ADDDATE(MAKEDATE(" + shifted + " DIV 12, 1), (153 * (" + shifted + " MOD 12) + 2) DIV 5 - 307 + " + day
                + ")";
    }

    /** Counts whole intervals, as {@code java.time} does. */
    static String difference(String interval, String from, String to) throws SQLException {
        String unit = unit(interval);
        int monthsInUnit = MONTHS.getOrDefault(unit, 0);
        boolean months = monthsInUnit > 0;
        String micros = "FIXED((" + inSeconds(to, months) + " - " + inSeconds(from, months) + ") * 1000000, 25)";
        if (unit.equals("FRAC_SECOND")) {
            return "(" + micros + " * 1000)";
        }
        return "(" + micros + " DIV " + 1_000_000 * (months ? 32L * DAY * monthsInUnit : seconds(unit)) + ")";
    }

    /** For counting months, in a calendar that gives each 32 days. */
    private static String inSeconds(String value, boolean equalMonths) {
        String days = equalMonths
                ? "(32 * " + monthNumber(value) + " + DAYOFMONTH(" + value + "))"
                : "DATEDIFF(" + value + ", '0001-01-01')";
        // Read from the text, since a date has no time to ask for. The last zero is in reach only behind a date.
        String text = " + NUM(SUBSTR(RTRIM(" + value + ") || ";
        return "(" + days + " * " + DAY + text + "' 00', 12, 2)) * 3600" + text + "' 00:00', 15, 2)) * 60" + text + "'"
                + " ".repeat(15) + "0', 18, 9)))";
    }

    /** The kernel's TIMESTAMP takes no date by itself, so whatever the value's text lacks is filled in. */
    static String asTimestamp(String value) {
        String text = "RTRIM(" + value + ")";
        return "TIMESTAMP(SUBSTR(" + text + " || SUBSTR(' 00:00:00.0000000', LENGTH(" + text + ") - 9), 1, 26))";
    }

    private static String monthNumber(String value) {
        return "(12 * YEAR(" + value + ") + MONTH(" + value + ") - 1)";
    }

    private static String unit(String interval) {
        return interval.replaceFirst("^SQL_TSI_", "");
    }

    private static int seconds(String unit) throws SQLException {
        Integer seconds = SECONDS.get(unit);
        if (seconds == null) {
            throw Errors.noSuchThing("arithmetic with the interval '" + unit + "'");
        }
        return seconds;
    }
}
