package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * The value of one parameter, as the application gave it and independent of any description, so that it can be encoded
 * again after a new PARSE. Primitives and dates are held without an object; a mutable value is copied.
 */
public final class Argument {
    static final long ASCII_STREAM = 1;

    /** What an argument holds. */
    public enum Kind {
        UNSET("nothing"),
        NULL("NULL"),
        /** The column's default, or NULL if it has none. */
        BOOLEAN("a boolean"),
        INTEGER("a number"),
        /** An unscaled long and a scale. */
        DECIMAL("a number"),
        BIG_DECIMAL("a number"),
        DOUBLE("a number"),
        FLOAT("a number"),
        TEXT("text"),
        BYTES("a byte array"),
        DATE("a date"),
        TIME("a time"),
        TIMESTAMP("a timestamp"),
        STREAM("a stream");

        private final String description;

        Kind(String description) {
            this.description = description;
        }

        String description() {
            return description;
        }
    }

    /** No text column holds more digits, and writing out a larger exponent would take very long. */
    private static final int MAX_PLAIN_SCALE = 8000;

    private Kind kind = Kind.UNSET;
    private long bits;
    private int scale;
    private @Nullable Object object;

    public static Argument[] array(int count) {
        Argument[] arguments = new Argument[count];
        Arrays.setAll(arguments, i -> new Argument());
        return arguments;
    }

    void set(Kind kind, long bits, int scale, @Nullable Object object) {
        this.kind = kind;
        this.bits = bits;
        this.scale = scale;
        this.object = object;
    }

    public void clear() {
        set(Kind.UNSET, 0, 0, null);
    }

    public void setNull() {
        set(Kind.NULL, 0, 0, null);
    }

    public void setBoolean(boolean value) {
        set(Kind.BOOLEAN, value ? 1 : 0, 0, null);
    }

    /** In a text column that has room for it this is a word and not a digit, as with the vendor's driver. */
    void setBooleanObject(Boolean value) {
        set(Kind.BOOLEAN, value ? 1 : 0, 0, value);
    }

    boolean hasObject() {
        return object != null;
    }

    public void setLong(long value) {
        set(Kind.INTEGER, value, 0, null);
    }

    public void setDouble(double value) throws SQLException {
        setBinaryFloat(Kind.DOUBLE, value);
    }

    public void setFloat(float value) throws SQLException {
        setBinaryFloat(Kind.FLOAT, value);
    }

    private void setBinaryFloat(Kind kind, double value) throws SQLException {
        if (!Double.isFinite(value)) {
            throw Errors.data(SqlState.OUT_OF_RANGE, "SAP DB has no number " + value);
        }
        set(kind, Double.doubleToRawLongBits(value), 0, null);
    }

    public void setBigDecimal(@Nullable BigDecimal value) {
        if (value == null) {
            setNull();
        } else if (value.precision() <= Decimals.LONG_DIGITS && value.scale() == (byte) value.scale()) {
            set(Kind.DECIMAL, value.scaleByPowerOfTen(value.scale()).longValue(), value.scale(), null);
        } else {
            set(Kind.BIG_DECIMAL, 0, 0, value);
        }
    }

    public void setString(@Nullable String value) {
        set(value == null ? Kind.NULL : Kind.TEXT, 0, 0, value);
    }

    public void setBytes(byte @Nullable [] value) {
        set(value == null ? Kind.NULL : Kind.BYTES, 0, 0, value == null ? null : value.clone());
    }

    public void setDate(@Nullable Date value, @Nullable Calendar calendar) throws SQLException {
        if (value == null) {
            setNull();
        } else {
            set(Kind.DATE, DateTimeFields.datePart(fields(value.getTime(), calendar)), 0, null);
        }
    }

    public void setTime(@Nullable Time value, @Nullable Calendar calendar) throws SQLException {
        if (value == null) {
            setNull();
        } else {
            set(Kind.TIME, DateTimeFields.timePart(fields(value.getTime(), calendar)), 0, null);
        }
    }

    public void setTimestamp(@Nullable Timestamp value, @Nullable Calendar calendar) throws SQLException {
        if (value == null) {
            setNull();
        } else {
            set(
                    Kind.TIMESTAMP,
                    DateTimeFields.withMicros(fields(value.getTime(), calendar), value.getNanos() / 1000),
                    0,
                    null);
        }
    }

    private static long fields(long millis, @Nullable Calendar calendar) throws SQLException {
        return SqlDates.fromMillis(millis, calendar == null ? TimeZone.getDefault() : calendar.getTimeZone());
    }

    /** A length of {@link StreamValue#UNKNOWN_LENGTH} reads to the end. */
    public void setStream(@Nullable InputStream stream, long length) throws SQLException {
        set(
                stream == null ? Kind.NULL : Kind.STREAM,
                0,
                0,
                stream == null ? null : StreamValue.ofBytes(stream, length));
    }

    public void setReader(@Nullable Reader reader, long length) throws SQLException {
        set(reader == null ? Kind.NULL : Kind.STREAM, 0, 0, reader == null ? null : StreamValue.ofText(reader, length));
    }

    /** For the deprecated Unicode streams, whose length counts bytes of two to a character. */
    public void setAsciiStream(@Nullable InputStream value, long length) throws SQLException {
        setStream(value, length);
        bits = value == null ? 0 : ASCII_STREAM;
    }

    public void setUcs2Stream(@Nullable InputStream stream, long length) throws SQLException {
        setReader(
                stream == null ? null : new InputStreamReader(stream, StandardCharsets.UTF_16BE),
                length < 0 ? length : length / 2);
    }

    /** Reads the start of a stream. One that ends within the limit becomes plain bytes or text, which can be sent again. */
    public void readAhead(int limit) throws SQLException {
        if (kind == Kind.STREAM && stream().readAhead(limit)) {
            set(stream().isText() ? Kind.TEXT : Kind.BYTES, bits, 0, stream().whole());
        }
    }

    public Kind kind() {
        return kind;
    }

    /** Whether it is the bytes of an ASCII stream, which are text where no column says otherwise. */
    public boolean isAsciiBytes() {
        return kind == Kind.BYTES && bits == ASCII_STREAM;
    }

    public boolean isStream() {
        return kind == Kind.STREAM;
    }

    /** Whether it is a text or byte array of length 0. */
    public boolean isEmpty() {
        return kind == Kind.TEXT ? text().isEmpty() : kind == Kind.BYTES && ((byte[]) object()).length == 0;
    }

    public boolean isDateOrTime() {
        return kind == Kind.DATE || kind == Kind.TIME || kind == Kind.TIMESTAMP;
    }

    public boolean hasValue() {
        return kind != Kind.UNSET && kind != Kind.NULL;
    }

    long bits() {
        return bits;
    }

    int scale() {
        return scale;
    }

    double doubleValue() {
        return Double.longBitsToDouble(bits);
    }

    Object object() {
        return Objects.requireNonNull(object);
    }

    String text() {
        return (String) object();
    }

    public StreamValue stream() {
        return (StreamValue) object();
    }

    public BigDecimal toBigDecimal() throws SQLException {
        return switch (kind) {
            case BOOLEAN, INTEGER, DECIMAL -> BigDecimal.valueOf(bits, scale);
            case BIG_DECIMAL -> (BigDecimal) object();
            case DOUBLE, FLOAT -> shortestDecimal();
            case TEXT -> Decimals.parse(text());
            default ->
                throw Errors.data(SqlState.NOT_CONVERTIBLE, kind.description + " cannot be converted to a number");
        };
    }

    private BigDecimal shortestDecimal() {
        double magnitude = Math.abs(doubleValue());
        if (!BinaryFloats.hasShortest(magnitude)) {
            return BigDecimal.valueOf(doubleValue()).stripTrailingZeros();
        }
        int digitsScale = BinaryFloats.scaleOfShortest(magnitude);
        long digits = BinaryFloats.shortest(magnitude, digitsScale, kind == Kind.FLOAT);
        return BigDecimal.valueOf(doubleValue() < 0 ? -digits : digits, digitsScale)
                .stripTrailingZeros();
    }

    /** Any value but a stream as text. */
    public String toText(CodePage codePage) throws SQLException {
        return switch (kind) {
            case TEXT -> text();
            case BOOLEAN, INTEGER -> object != null ? object.toString() : Long.toString(bits);
            case BYTES -> codePage.decode((byte[]) object(), 0, ((byte[]) object()).length);
            case DATE -> DateTimeCodec.format(DataType.DATE, bits);
            case TIME -> DateTimeCodec.format(DataType.TIME, bits);
            case TIMESTAMP -> DateTimeCodec.format(DataType.TIMESTAMP, bits);
            default -> {
                BigDecimal number = toBigDecimal();
                yield Math.abs((long) number.scale()) > MAX_PLAIN_SCALE ? number.toString() : number.toPlainString();
            }
        };
    }

    /** For a column of that many characters. A Boolean whose word does not fit there is its digit. */
    String toText(CodePage codePage, int length) throws SQLException {
        String text = toText(codePage);
        return kind == Kind.BOOLEAN && text.length() > length ? Long.toString(bits) : text;
    }

    /** Null if the value has no form as bytes. */
    public byte @Nullable [] toBytes(CodePage codePage) throws SQLException {
        return switch (kind) {
            case BYTES -> (byte[]) object();
            case TEXT -> codePage.encode(text());
            case INTEGER -> bits == (byte) bits ? new byte[] {(byte) bits} : null;
            default -> null;
        };
    }
}
