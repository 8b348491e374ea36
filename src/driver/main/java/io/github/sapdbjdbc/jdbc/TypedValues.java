package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.jdbc.lob.JdbcBlob;
import io.github.sapdbjdbc.jdbc.lob.JdbcClob;
import io.github.sapdbjdbc.longs.LongCodec;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.DateTimeFields;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.SqlDates;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** What {@code getObject(column, Class)} can make of a value. */
final class TypedValues {

    private interface Getter {
        Object get(Codec codec, Row row) throws SQLException;
    }

    private static final Map<Class<?>, Getter> GETTERS = new HashMap<>();

    static {
        add(Codec::getBoolean, Boolean.class, boolean.class);
        add(Codec::getByte, Byte.class, byte.class);
        add(Codec::getShort, Short.class, short.class);
        add(Codec::getInt, Integer.class, int.class);
        add(Codec::getLong, Long.class, long.class);
        add(Codec::getFloat, Float.class, float.class);
        add(Codec::getDouble, Double.class, double.class);
        add(Codec::getBigDecimal, BigDecimal.class);
        add(TypedValues::bigInteger, BigInteger.class);
        add((codec, row) -> SqlDates.toDate(codec.getDateTime(row), row.defaultZone()), Date.class);
        add((codec, row) -> SqlDates.toTime(codec.getDateTime(row), row.defaultZone()), Time.class);
        add(TypedValues::timestamp, Timestamp.class);
        add((codec, row) -> new java.util.Date(timestamp(codec, row).getTime()), java.util.Date.class);
        add(TypedValues::calendar, Calendar.class);
        add((codec, row) -> DateTimeFields.toLocalDate(codec.getDateTime(row)), LocalDate.class);
        add((codec, row) -> DateTimeFields.toLocalTime(codec.getDateTime(row)), LocalTime.class);
        add((codec, row) -> DateTimeFields.toLocalDateTime(codec.getDateTime(row)), LocalDateTime.class);
        add(TypedValues::zoned, ZonedDateTime.class);
        add((codec, row) -> zoned(codec, row).toOffsetDateTime(), OffsetDateTime.class);
        add((codec, row) -> zoned(codec, row).toOffsetDateTime().toOffsetTime(), OffsetTime.class);
        add((codec, row) -> zoned(codec, row).toInstant(), Instant.class);
        add(Codec::getBinaryStream, InputStream.class);
        add(Codec::getCharacterStream, Reader.class);
        add(
                (codec, row) -> codec instanceof LongCodec column
                        ? new JdbcBlob(column.open())
                        : new JdbcBlob(codec.getBytes(row)),
                Blob.class);
        add(
                (codec, row) -> codec instanceof LongCodec column
                        ? new JdbcClob(column.open())
                        : new JdbcClob(codec.getString(row)),
                Clob.class,
                NClob.class);
        add(TypedValues::uuid, UUID.class);
        add(TypedValues::url, URL.class);
    }

    private TypedValues() {}

    private static void add(Getter getter, Class<?>... types) {
        for (Class<?> type : types) {
            GETTERS.put(type, getter);
        }
    }

    @SuppressWarnings("unchecked") // Class.cast refuses a wrapper for a primitive class
    static <T> T get(Codec codec, Row row, Class<T> type, int maxFieldSize) throws SQLException {
        if (type == String.class) {
            return (T) (maxFieldSize == 0 ? codec.getString(row) : FieldLimit.text(codec, row, maxFieldSize));
        }
        if (type == byte[].class) {
            return (T) (maxFieldSize == 0 ? codec.getBytes(row) : FieldLimit.bytes(codec, row, maxFieldSize));
        }
        Object value = GETTERS.getOrDefault(type, Codec::getObject).get(codec, row);
        if (!GETTERS.containsKey(type) && !type.isInstance(value)) {
            throw Errors.data(SqlState.NOT_CONVERTIBLE, codec.declaration() + " cannot be read as " + type.getName());
        }
        return (T) value;
    }

    private static BigInteger bigInteger(Codec codec, Row row) throws SQLException {
        BigDecimal value = codec.getBigDecimal(row);
        // Text can hold an exponent that would take hours to write out.
        if (Math.abs((long) value.scale()) > Short.MAX_VALUE) {
            throw Errors.data(SqlState.OUT_OF_RANGE, value + " has too many digits");
        }
        return value.toBigInteger();
    }

    private static Timestamp timestamp(Codec codec, Row row) throws SQLException {
        return SqlDates.toTimestamp(codec.getDateTime(row), row.defaultZone());
    }

    private static Calendar calendar(Codec codec, Row row) throws SQLException {
        Calendar calendar = new GregorianCalendar(row.defaultZone());
        calendar.setTimeInMillis(timestamp(codec, row).getTime());
        return calendar;
    }

    private static ZonedDateTime zoned(Codec codec, Row row) throws SQLException {
        return DateTimeFields.toLocalDateTime(codec.getDateTime(row))
                .atZone(row.defaultZone().toZoneId());
    }

    private static UUID uuid(Codec codec, Row row) throws SQLException {
        if (codec.slot().type().isBinary() && codec.slot().length() == 16) {
            ByteBuffer bytes = ByteBuffer.wrap(codec.getBytes(row));
            return new UUID(bytes.getLong(), bytes.getLong());
        }
        try {
            return UUID.fromString(codec.getString(row));
        } catch (IllegalArgumentException e) {
            throw Errors.data(SqlState.NOT_CONVERTIBLE, "the value is no UUID");
        }
    }

    private static URL url(Codec codec, Row row) throws SQLException {
        try {
            return java.net.URI.create(codec.getString(row)).toURL();
        } catch (MalformedURLException | IllegalArgumentException e) {
            throw Errors.data(SqlState.NOT_CONVERTIBLE, "the value is no URL: " + e.getMessage());
        }
    }
}
