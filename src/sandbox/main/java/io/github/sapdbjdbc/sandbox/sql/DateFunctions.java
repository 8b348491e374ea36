package io.github.sapdbjdbc.sandbox.sql;

import static io.github.sapdbjdbc.sandbox.sql.ScalarFunctions.define;

import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** The built-in functions of dates and times. */
final class DateFunctions {
    private DateFunctions() {}

    static void defineAll() {
        part("YEAR", "D", LocalDateTime::getYear);
        part("MONTH", "D", LocalDateTime::getMonthValue);
        part("DAY DAYOFMONTH", "D", LocalDateTime::getDayOfMonth);
        part("DAYOFYEAR", "D", LocalDateTime::getDayOfYear);
        part("DAYOFWEEK", "D", moment -> moment.getDayOfWeek().getValue());
        part("WEEK WEEKOFYEAR", "D", moment -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
        part("HOUR", "T", LocalDateTime::getHour);
        part("MINUTE", "T", LocalDateTime::getMinute);
        part("SECOND", "T", LocalDateTime::getSecond);
        part("MICROSECOND", "T", moment -> moment.get(ChronoField.MICRO_OF_SECOND));
        SqlType word = SqlType.chars(Code.ASCII, 12);
        define("DAYNAME", "D", word, a -> a.moment(0).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        define("MONTHNAME", "D", word, a -> a.moment(0).getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        define("DATE", "D", SqlType.DATE, a -> a.moment(0));
        define("TIME", "T", SqlType.TIME, a -> a.moment(0));
        define(
                "TIMESTAMP",
                "Dt",
                SqlType.TIMESTAMP,
                a -> a.moment(0).with(a.moment(a.values().size() - 1).toLocalTime()));
        Function<List<Expr>, SqlType> shifted =
                arguments -> arguments.get(0).type().length() > 10 ? SqlType.TIMESTAMP : SqlType.DATE;
        define("ADDDATE", "DN", shifted, a -> a.moment(0).plusDays(a.integer(1, 0)));
        define("SUBDATE", "DN", shifted, a -> a.moment(0).minusDays(a.integer(1, 0)));
        define(
                "DATEDIFF",
                "DD",
                SqlType.COUNT,
                a -> Math.abs(ChronoUnit.DAYS.between(
                        a.moment(0).toLocalDate(), a.moment(1).toLocalDate())));
        Function<List<Expr>, SqlType> moved =
                arguments -> arguments.get(0).type().length() > 10 ? SqlType.TIMESTAMP : SqlType.TIME;
        define(
                "ADDTIME",
                "TT",
                moved,
                a -> a.moment(0).plusSeconds(a.moment(1).toLocalTime().toSecondOfDay()));
        define(
                "SUBTIME",
                "TT",
                moved,
                a -> a.moment(0).minusSeconds(a.moment(1).toLocalTime().toSecondOfDay()));
        define(
                "TIMEDIFF",
                "TT",
                SqlType.TIME,
                a -> LocalDate.EPOCH
                        .atStartOfDay()
                        .plus(Duration.between(a.moment(0), a.moment(1)).abs()));
        define(
                "MAKEDATE",
                "NN",
                SqlType.DATE,
                a -> LocalDate.EPOCH
                        .plusYears(a.integer(0, 0) - 1970L)
                        .plusDays(a.integer(1, 0) - 1L)
                        .atStartOfDay());
        define(
                "MAKETIME",
                "NNN",
                SqlType.TIME,
                a -> LocalDate.EPOCH
                        .atStartOfDay()
                        .plusHours(a.integer(0, 0))
                        .plusMinutes(a.integer(1, 0))
                        .plusSeconds(a.integer(2, 0)));
    }

    private static void part(String names, String signature, ToIntFunction<LocalDateTime> field) {
        define(names, signature, SqlType.fixed(6, 0), a -> field.applyAsInt(a.moment(0)));
    }
}
