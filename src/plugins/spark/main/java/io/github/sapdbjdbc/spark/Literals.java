package io.github.sapdbjdbc.spark;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/** The values of filters as SQL. */
final class Literals {
    /** With its wildcards escaped, such a text still fits the kernel's longest pattern. */
    private static final int MAX_TEXT = 125;

    private static final int MAX_EXPONENT = 60;
    private static final long MICROS = 1_000_000;

    private Literals() {}

    /** Null if the kernel has no such value, or would not compare it with such a column as Spark does. */
    static @Nullable String of(Literal<?> literal, ColumnKind column) {
        Object value = literal.value();
        DataType type = literal.dataType();
        if (value == null || column == ColumnKind.INCOMPARABLE) {
            return null;
        }
        if (type instanceof StringType) {
            return text(value.toString(), column);
        }
        if (type instanceof DateType) {
            LocalDate date = LocalDate.ofEpochDay((Integer) value);
            return isStorable(date) ? "'" + date + "'" : null;
        }
        if (type instanceof TimestampType || type instanceof TimestampNTZType) {
            long micros = (Long) value;
            Instant instant =
                    Instant.ofEpochSecond(Math.floorDiv(micros, MICROS), Math.floorMod(micros, MICROS) * 1000);
            // The driver reads and writes an instant in the JVM's zone, whichever zone Spark's session has.
            LocalDateTime moment = LocalDateTime.ofInstant(
                    instant, type instanceof TimestampType ? ZoneId.systemDefault() : ZoneOffset.UTC);
            return isStorable(moment.toLocalDate())
                    ? String.format(Locale.ROOT, "'%tF %<tT.%06d'", moment, Math.floorMod(micros, MICROS))
                    : null;
        }
        if (type instanceof NumericType) {
            return number(value);
        }
        return value instanceof Boolean truth ? (truth ? "TRUE" : "FALSE") : null;
    }

    /** The kernel ignores a last blank, and takes two control characters for wildcards. */
    private static @Nullable String text(String text, ColumnKind column) {
        int highest = column == ColumnKind.ASCII_TEXT ? '~' : Character.MAX_VALUE;
        boolean plain = text.length() <= MAX_TEXT
                && !text.endsWith(" ")
                && text.chars().allMatch(c -> c >= ' ' && c <= highest);
        return plain ? "'" + text.replace("'", "''") + "'" : null;
    }

    private static @Nullable String number(Object value) {
        if (value instanceof Double || value instanceof Float) {
            double magnitude = Math.abs(((Number) value).doubleValue());
            return magnitude == 0 || Math.abs(Math.log10(magnitude)) <= MAX_EXPONENT ? value.toString() : null;
        }
        return value instanceof Decimal decimal ? decimal.toJavaBigDecimal().toPlainString() : value.toString();
    }

    private static boolean isStorable(LocalDate date) {
        return date.getYear() >= 1 && date.getYear() <= 9999;
    }
}
