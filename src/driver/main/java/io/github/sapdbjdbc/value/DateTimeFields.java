package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields of a date, a time of day or both, packed into a long so that no object stands between a slot and its Java
 * value. A date alone has the time 00:00:00; a time alone has the year 0, which no date has.
 */
public final class DateTimeFields {
    private static final int SECOND = 20;
    private static final int MINUTE = SECOND + 6;
    private static final int HOUR = MINUTE + 6;
    private static final int DAY = HOUR + 5;
    private static final int MONTH = DAY + 5;
    private static final int YEAR = MONTH + 4;
    private static final long TIME_MASK = (1L << DAY) - 1;
    private static final long MICROS_MASK = (1L << SECOND) - 1;
    private static final long EPOCH = 1970L << YEAR | 1L << MONTH | 1L << DAY;

    private static final Pattern TEXT = Pattern.compile(
            "(?:(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[ T](?=\\d)|$))?(?:(\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(?:\\.(\\d{1,9}))?)?)?");

    private DateTimeFields() {}

    public static long date(int year, int month, int day) throws SQLException {
        if (year < 1 || year > 9999) {
            throw Errors.data(SqlState.DATE_OUT_OF_RANGE, "the year " + year + " is outside the range of 1 to 9999");
        }
        if (month < 1
                || month > 12
                || day < 1
                || (day > 28 && day > Month.of(month).length(Year.isLeap(year)))) {
            throw Errors.data(SqlState.BAD_DATE_FORMAT, "there is no date " + year + "-" + month + "-" + day);
        }
        return (long) year << YEAR | (long) month << MONTH | (long) day << DAY;
    }

    public static long time(int hour, int minute, int second, int micros) throws SQLException {
        if ((hour | minute | second | micros) < 0 || hour > 23 || minute > 59 || second > 59 || micros > 999_999) {
            throw Errors.data(SqlState.BAD_DATE_FORMAT, "there is no time " + hour + ":" + minute + ":" + second);
        }
        return (long) hour << HOUR | (long) minute << MINUTE | (long) second << SECOND | micros;
    }

    public static long of(LocalDate date) throws SQLException {
        return date(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
    }

    /** Cuts nanoseconds to microseconds. */
    public static long of(LocalTime time) throws SQLException {
        return time(time.getHour(), time.getMinute(), time.getSecond(), time.getNano() / 1000);
    }

    public static long of(LocalDateTime dateTime) throws SQLException {
        return of(dateTime.toLocalDate()) | of(dateTime.toLocalTime());
    }

    /** Reads the JDBC escape forms, and the ISO forms that {@code java.time} prints. */
    static long parse(String text) throws SQLException {
        Matcher m = TEXT.matcher(text.trim());
        if (!m.matches() || m.end() == 0) {
            throw Errors.data(
                    SqlState.BAD_DATE_FORMAT,
                    Codec.quoted(text) + " is not of the form yyyy-mm-dd, hh:mm:ss or yyyy-mm-dd hh:mm:ss[.f]");
        }
        long date = m.group(1) == null ? 0 : date(group(m, 1), group(m, 2), group(m, 3));
        int micros = m.group(7) == null ? 0 : Integer.parseInt((m.group(7) + "00000").substring(0, 6));
        return date | time(group(m, 4), group(m, 5), group(m, 6), micros);
    }

    private static int group(Matcher m, int group) {
        return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
    }

    static boolean hasDate(long fields) {
        return year(fields) != 0;
    }

    static long datePart(long fields) throws SQLException {
        if (!hasDate(fields)) {
            throw Errors.data(SqlState.NOT_CONVERTIBLE, "a time of day cannot be converted to a date");
        }
        return fields & ~TIME_MASK;
    }

    static long timePart(long fields) {
        return fields & TIME_MASK;
    }

    /** A time alone falls on 1970-01-01, as JDBC has it. */
    static long withDate(long fields) {
        return hasDate(fields) ? fields : fields | EPOCH;
    }

    static long withMicros(long fields, int micros) {
        return (fields & ~MICROS_MASK) | micros;
    }

    public static LocalDate toLocalDate(long fields) throws SQLException {
        return LocalDate.of(year(datePart(fields)), month(fields), day(fields));
    }

    public static LocalTime toLocalTime(long fields) {
        return LocalTime.of(hour(fields), minute(fields), second(fields), micros(fields) * 1000);
    }

    public static LocalDateTime toLocalDateTime(long fields) throws SQLException {
        return LocalDateTime.of(toLocalDate(withDate(fields)), toLocalTime(fields));
    }

    static int year(long fields) {
        return (int) (fields >>> YEAR);
    }

    static int month(long fields) {
        return (int) (fields >>> MONTH) & 15;
    }

    static int day(long fields) {
        return (int) (fields >>> DAY) & 31;
    }

    static int hour(long fields) {
        return (int) (fields >>> HOUR) & 31;
    }

    static int minute(long fields) {
        return (int) (fields >>> MINUTE) & 63;
    }

    static int second(long fields) {
        return (int) (fields >>> SECOND) & 63;
    }

    static int micros(long fields) {
        return (int) (fields & MICROS_MASK);
    }
}
