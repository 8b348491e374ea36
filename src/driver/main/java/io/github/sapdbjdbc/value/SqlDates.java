package io.github.sapdbjdbc.value;

import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;

/**
 * Between {@link DateTimeFields} and the classes of {@code java.sql}, which are instants and so need a zone. Plain
 * arithmetic serves all but the days around a change of offset and the years of the Julian calendar.
 */
public final class SqlDates {
    private static final long DAY_MILLIS = 86_400_000;
    private static final int FIRST_GREGORIAN_YEAR = 1583;
    private static final long FIRST_GREGORIAN_MILLIS =
            LocalDate.of(FIRST_GREGORIAN_YEAR, 1, 1).toEpochDay() * DAY_MILLIS;
    private static final long LAST_MILLIS = LocalDate.of(10_000, 1, 1).toEpochDay() * DAY_MILLIS;

    private SqlDates() {}

    public static Date toDate(long fields, TimeZone zone) throws SQLException {
        return new Date(toMillis(DateTimeFields.datePart(fields), zone));
    }

    public static Time toTime(long fields, TimeZone zone) {
        long time = DateTimeFields.withDate(DateTimeFields.timePart(fields));
        return new Time(toMillis(time, zone) + DateTimeFields.micros(fields) / 1000);
    }

    public static Timestamp toTimestamp(long fields, TimeZone zone) {
        Timestamp timestamp = new Timestamp(toMillis(DateTimeFields.withDate(fields), zone));
        timestamp.setNanos(DateTimeFields.micros(fields) * 1000);
        return timestamp;
    }

    /** Date and time of day that the zone's clocks show at that instant. */
    static long fromMillis(long millis, TimeZone zone) throws SQLException {
        if (millis < FIRST_GREGORIAN_MILLIS || millis > LAST_MILLIS) {
            Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
            calendar.setTimeInMillis(millis);
            int year = calendar.get(Calendar.YEAR);
            return DateTimeFields.date(
                            calendar.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
                            calendar.get(Calendar.MONTH) + 1,
                            calendar.get(Calendar.DAY_OF_MONTH))
                    | DateTimeFields.time(
                            calendar.get(Calendar.HOUR_OF_DAY),
                            calendar.get(Calendar.MINUTE),
                            calendar.get(Calendar.SECOND),
                            calendar.get(Calendar.MILLISECOND) * 1000);
        }
        long local = millis + zone.getOffset(millis);
        int ofDay = (int) Math.floorMod(local, DAY_MILLIS);
        return DateTimeFields.of(LocalDate.ofEpochDay(Math.floorDiv(local, DAY_MILLIS)))
                | DateTimeFields.time(ofDay / 3_600_000, ofDay / 60_000 % 60, ofDay / 1000 % 60, ofDay % 1000 * 1000);
    }

    /** Leaves the fraction out. */
    private static long toMillis(long fields, TimeZone zone) {
        int year = DateTimeFields.year(fields);
        int month = DateTimeFields.month(fields);
        int day = DateTimeFields.day(fields);
        int hour = DateTimeFields.hour(fields);
        int minute = DateTimeFields.minute(fields);
        int second = DateTimeFields.second(fields);
        if (year >= FIRST_GREGORIAN_YEAR) {
            long local = LocalDate.of(year, month, day).toEpochDay() * DAY_MILLIS
                    + ((hour * 60L + minute) * 60 + second) * 1000;
            int offset = zone.getOffset(local - DAY_MILLIS);
            if (offset == zone.getOffset(local + DAY_MILLIS)) {
                return local - offset;
            }
        }
        Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
        calendar.clear();
        calendar.set(year, month - 1, day, hour, minute, second);
        return calendar.getTimeInMillis();
    }
}
