package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.Ref;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** What {@code setObject} makes of an object, and of a target type. */
public final class ArgumentConversion {

    private ArgumentConversion() {}

    /** An object of any other class counts as its text, as with the vendor's driver; UUIDs and enums work that way. */
    public static void set(Argument target, @Nullable Object value) throws SQLException {
        if (value == null) {
            target.setNull();
        } else if (value instanceof String text) {
            target.setString(text);
        } else if (value instanceof Number number) {
            setNumber(target, number);
        } else if (value instanceof Boolean flag) {
            target.setBooleanObject(flag);
        } else if (value instanceof byte[] bytes) {
            target.setBytes(bytes);
        } else if (value instanceof char[] chars) {
            target.setString(new String(chars));
        } else if (value instanceof InputStream stream) {
            target.setStream(stream, StreamValue.UNKNOWN_LENGTH);
        } else if (value instanceof Reader reader) {
            target.setReader(reader, StreamValue.UNKNOWN_LENGTH);
        } else if (value instanceof Blob blob) {
            target.setStream(blob.getBinaryStream(), blob.length());
        } else if (value instanceof Clob clob) {
            target.setReader(clob.getCharacterStream(), clob.length());
        } else if (value instanceof Array
                || value instanceof Struct
                || value instanceof Ref
                || value instanceof SQLXML
                || value.getClass().isArray()) {
            throw Errors.noSuchThing("type for a " + value.getClass().getSimpleName());
        } else if (!setDateTime(target, value)) {
            target.setString(value.toString());
        }
    }

    /** The marker's type decides how a value travels; a target type only cuts or rounds a number first. */
    public static void set(Argument target, @Nullable Object value, int sqlType, int scale) throws SQLException {
        set(target, value);
        if (!(value instanceof Number) || target.kind() == Argument.Kind.INTEGER) {
            return;
        }
        switch (sqlType) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> rescale(target, 0, RoundingMode.DOWN);
            case Types.DECIMAL, Types.NUMERIC -> {
                if (scale >= 0) {
                    rescale(target, scale, RoundingMode.HALF_UP);
                }
            }
            default -> {}
        }
    }

    /** The constant of {@link Types} for a type of JDBC 4.2. */
    public static int code(@Nullable SQLType type) throws SQLException {
        if (!(type instanceof JDBCType standard)) {
            throw Errors.invalidArgument(type + " is not one of JDBCType");
        }
        return standard.getVendorTypeNumber();
    }

    private static void rescale(Argument target, int scale, RoundingMode rounding) throws SQLException {
        BigDecimal number = target.toBigDecimal();
        if (number.scale() > scale) {
            boolean vanishes = number.scale() - scale > number.precision();
            target.setBigDecimal(vanishes ? BigDecimal.ZERO : number.setScale(scale, rounding));
        }
    }

    private static void setNumber(Argument target, Number number) throws SQLException {
        if (number instanceof Integer || number instanceof Long || number instanceof Short || number instanceof Byte) {
            target.setLong(number.longValue());
        } else if (number instanceof BigDecimal decimal) {
            target.setBigDecimal(decimal);
        } else if (number instanceof Double) {
            target.setDouble(number.doubleValue());
        } else if (number instanceof Float) {
            target.setFloat(number.floatValue());
        } else {
            target.setBigDecimal(Decimals.parse(number.toString()));
        }
    }

    /** The database has no zones, so an instant is stored as the default zone's clocks show it, like a Timestamp. */
    private static boolean setDateTime(Argument target, Object value) throws SQLException {
        if (value instanceof Timestamp timestamp) {
            target.setTimestamp(timestamp, null);
        } else if (value instanceof Date date) {
            target.setDate(date, null);
        } else if (value instanceof Time time) {
            target.setTime(time, null);
        } else if (value instanceof java.util.Date date) {
            target.setTimestamp(new Timestamp(date.getTime()), null);
        } else if (value instanceof Calendar calendar) {
            target.setTimestamp(new Timestamp(calendar.getTimeInMillis()), calendar);
        } else if (value instanceof LocalDate date) {
            target.set(Argument.Kind.DATE, DateTimeFields.of(date), 0, null);
        } else if (value instanceof LocalTime time) {
            target.set(Argument.Kind.TIME, DateTimeFields.of(time), 0, null);
        } else if (value instanceof LocalDateTime dateTime) {
            target.set(Argument.Kind.TIMESTAMP, DateTimeFields.of(dateTime), 0, null);
        } else if (value instanceof OffsetTime time) {
            return setDateTime(
                    target,
                    inDefaultZone(time.atDate(LocalDate.EPOCH).toInstant()).toLocalTime());
        } else if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return setDateTime(target, inDefaultZone(Instant.from((java.time.temporal.TemporalAccessor) value)));
        } else {
            return false;
        }
        return true;
    }

    private static LocalDateTime inDefaultZone(Instant instant) throws SQLException {
        try {
            return LocalDateTime.ofInstant(instant, ZoneId.systemDefault());
        } catch (DateTimeException e) {
            throw Errors.data(SqlState.DATE_OUT_OF_RANGE, instant + " is outside the years 1 to 9999");
        }
    }
}
