package io.github.sapdbjdbc.hibernate;

import jakarta.persistence.TemporalType;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.metamodel.mapping.JdbcMappingContainer;
import org.hibernate.query.IllegalQueryOperationException;
import org.hibernate.query.common.TemporalUnit;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.spi.StringBuilderSqlAppender;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.type.SqlTypes;

/** The patterns of HQL's date and time functions. The driver's escapes do the calendar's arithmetic. */
@SuppressWarnings("deprecation") // TemporalType is in Hibernate's signatures
final class DateTimes {
    private static final long EPOCH_SECONDS =
            Duration.ofDays(-LocalDate.of(1, 1, 1).toEpochDay()).toSeconds();

    private static final String DATE_SUM = "date({fn timestampadd(";

    private static final Set<Integer> TIMESTAMPS =
            Set.of(SqlTypes.TIMESTAMP, SqlTypes.TIMESTAMP_UTC, SqlTypes.TIMESTAMP_WITH_TIMEZONE);

    private DateTimes() {}

    /** Turns Hibernate's JDBC escape into a value that has its type wherever it stands. The kernel keeps microseconds. */
    static void appendLiteral(SqlAppender sql, TemporalType type, Consumer<SqlAppender> escape) {
        StringBuilder text = new StringBuilder();
        escape.accept(new StringBuilderSqlAppender(text));
        String value = text.substring(text.indexOf("'") + 1, text.lastIndexOf("'"));
        int length = type == TemporalType.TIME ? "00:00:00".length() : "2000-01-01 00:00:00.000000".length();
        sql.appendSql(type.name().toLowerCase(Locale.ROOT) + "('" + value.substring(0, Math.min(value.length(), length))
                + "')");
    }

    /** The kernel compares no date with a timestamp. */
    static Expression comparable(Expression value, Expression other) {
        return code(value) == SqlTypes.DATE && TIMESTAMPS.contains(code(other))
                ? new Enclosed("timestamp(", value, ",'00:00:00')")
                : value;
    }

    private static int code(Expression value) {
        JdbcMappingContainer type = value.getExpressionType();
        return type == null || type.getJdbcTypeCount() != 1
                ? SqlTypes.OTHER
                : type.getSingleJdbcMapping().getJdbcType().getDdlTypeCode();
    }

    static String extract(TemporalUnit unit) {
        return switch (unit) {
            case YEAR, MONTH, HOUR, MINUTE -> unit + "(?2)";
            case DAY, DAY_OF_MONTH -> "dayofmonth(?2)";
            case DAY_OF_YEAR -> "dayofyear(?2)";
            case WEEK -> "weekofyear(?2)";
            case DAY_OF_WEEK -> "(mod(dayofweek(?2),7)+1)";
            case QUARTER -> "{fn quarter(?2)}";
            // The text of a TIME and of a TIMESTAMP ends in the seconds, with their fraction.
            case SECOND -> "num(substr(char(?2),index(char(?2),':',1,2)+1))";
            case EPOCH -> "(" + seconds("?2", TemporalType.TIMESTAMP) + "-" + EPOCH_SECONDS + ")";
            default -> throw new IllegalQueryOperationException("SAP DB cannot extract " + unit);
        };
    }

    /** The kernel puts all rows into one group if a date's offset is computed from constants. */
    static void refuseGroupingBySums(String sql) {
        if (sql.contains(DATE_SUM)) {
            Select.replaceAll(sql, select -> {
                if (SqlText.topLevel(select.tail()).contains(" group by ")
                        && select.tail().contains(DATE_SUM)) {
                    throw new IllegalQueryOperationException(
                            "SAP DB gives wrong results for a query that is grouped by a date plus anything but days");
                }
                return select.text();
            });
        }
    }

    static String add(TemporalUnit unit, TemporalType type) {
        if (unit == TemporalUnit.DAY && type != TemporalType.TIME) {
            return "adddate(?3,?2)";
        }
        boolean fraction = unit == TemporalUnit.NANOSECOND || unit == TemporalUnit.NATIVE;
        String moment = type == TemporalType.TIME ? onSomeDay("?3") : "?3";
        String sum = fraction ? addNanos(moment, type) : "{fn timestampadd(sql_tsi_" + unit + ",?2," + moment + ")}";
        return type == TemporalType.TIME ? "time(" + sum + ")" : type == TemporalType.DATE ? "date(" + sum + ")" : sum;
    }

    /** The kernel adds only whole seconds, so the fraction is put in as text. */
    private static String addNanos(String moment, TemporalType type) {
        String micros = "(trunc(float(?2,38)/1000)" + (type == TemporalType.TIMESTAMP ? "+microsecond(?3))" : ")");
        String seconds = "floor(" + micros + "/1000000)";
        String whole = "addtime(adddate(" + (type == TemporalType.DATE ? "timestamp(?3,'00:00:00')" : moment)
                + ",floor(" + micros + "/86400000000)),maketime(0,0," + seconds + "-86400*floor(" + micros
                + "/86400000000)))";
        return type != TemporalType.TIMESTAMP
                ? whole
                : "timestamp(substr(char(" + whole + "),1,20)||substr(chr(fixed(" + micros + "-1000000*" + seconds
                        + "+1000000,7)),2,6))";
    }

    static String difference(TemporalUnit unit, TemporalType from, TemporalType to) {
        if (unit == TemporalUnit.MONTH || unit == TemporalUnit.QUARTER || unit == TemporalUnit.YEAR) {
            // Whole months, in a calendar that gives each 32 days.
            int months = unit == TemporalUnit.MONTH ? 1 : unit == TemporalUnit.QUARTER ? 3 : 12;
            String days = "(32*(12*year(?)+month(?))+dayofmonth(?))";
            return "trunc(float(" + seconds(days, "?3", to) + "-" + seconds(days, "?2", from) + ",38)/"
                    + Duration.ofDays(32L * months).toSeconds() + ")";
        }
        String nanos = "(" + nanos("?3", to) + "-" + nanos("?2", from) + ")";
        ChronoUnit length = unit == TemporalUnit.NATIVE || unit == TemporalUnit.NANOSECOND
                ? ChronoUnit.NANOS
                : ChronoUnit.valueOf(unit.name() + "S");
        return length == ChronoUnit.NANOS
                ? nanos
                : "trunc(float(" + nanos + ",38)/" + length.getDuration().toNanos() + ")";
    }

    private static String nanos(String moment, TemporalType type) {
        return "(" + seconds(moment, type) + "*1000000000"
                + (type == TemporalType.TIMESTAMP ? "+microsecond(" + moment + ")*1000)" : ")");
    }

    /** Since the year 1, or for a time since midnight. An expression may have only some 25 function calls. */
    private static String seconds(String moment, TemporalType type) {
        return seconds("datediff(?,'0001-01-01')", moment, type);
    }

    private static String seconds(String dayNumber, String moment, TemporalType type) {
        String days = dayNumber + "*86400";
        String time = "hour(?)*3600+minute(?)*60+second(?)";
        return "("
                + (type == TemporalType.DATE ? days : type == TemporalType.TIME ? time : days + "+" + time)
                        .replace("?", moment)
                + ")";
    }

    private static String onSomeDay(String time) {
        return "timestamp('2000-01-01'," + time + ")";
    }
}
