package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Arrays;

/**
 * Reads and writes one slot of a row in place. A codec is chosen once, when its column or parameter is described. The
 * getters expect a value that is not NULL, and refuse a conversion unless a subclass offers it.
 */
public abstract class Codec {
    protected static final byte DEFINED = 0x00;
    static final byte DEFINED_NARROW_TEXT = 0x20;
    static final byte DEFINED_WIDE_TEXT = 0x01;
    static final byte OVERFLOW = (byte) 0xFE;

    private static final byte NULL = (byte) 0xFF;
    private static final int MAX_QUOTED = 40;

    protected final Slot slot;
    protected final int offset;
    /** The bytes after the defined byte. */
    protected final int size;

    protected Codec(Slot slot) {
        this.slot = slot;
        this.offset = slot.offset();
        this.size = slot.size() - 1;
    }

    /** The codec for any type but LONG, whose values lie outside the row. */
    public static Codec of(Slot slot, ValueFormat format) {
        DataType type = slot.type();
        int size = slot.size() - 1;
        int length = slot.length();
        if (type.isNumber() && length >= 1 && size >= Vdn.size(Math.min(length, Vdn.MAX_DIGITS))) {
            return new NumberCodec(slot, format.floatAsDecimal());
        }
        if (type.isText() && (size == 2 * length || (size == length && !type.isUnicode()))) {
            return new TextCodec(slot, format);
        }
        if (type.isBinary()) {
            return new BinaryCodec(slot, format.codePage());
        }
        if (type == DataType.BOOLEAN && size >= 1) {
            return new BooleanCodec(slot);
        }
        if (DateTimeCodec.serves(slot)) {
            return new DateTimeCodec(slot);
        }
        return new UnknownTypeCodec(slot);
    }

    public final Slot slot() {
        return slot;
    }

    /** The special NULL of an overflow is a value for a number, which says so when it is read. */
    public final boolean isNull(Row row) {
        byte defined = row.bytes[row.start + offset];
        return defined < 0
                && (defined == NULL || (defined == OVERFLOW && !slot.type().isNumber()));
    }

    /** The value as the class that {@link JdbcType} names. */
    public abstract Object getObject(Row row) throws SQLException;

    public abstract String getString(Row row) throws SQLException;

    public boolean getBoolean(Row row) throws SQLException {
        throw notReadableAs("boolean");
    }

    public long getLong(Row row) throws SQLException {
        return Decimals.toLong(getBigDecimal(row));
    }

    public final int getInt(Row row) throws SQLException {
        return (int) within(getLong(row), Integer.MIN_VALUE, Integer.MAX_VALUE, "an int");
    }

    public final short getShort(Row row) throws SQLException {
        return (short) within(getLong(row), Short.MIN_VALUE, Short.MAX_VALUE, "a short");
    }

    public byte getByte(Row row) throws SQLException {
        return (byte) within(getLong(row), Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte");
    }

    public double getDouble(Row row) throws SQLException {
        BigDecimal exact = getBigDecimal(row);
        double value = Double.parseDouble(exact.toString());
        if (Double.isInfinite(value)) {
            throw Errors.data(SqlState.OUT_OF_RANGE, exact + " is outside the range of a double");
        }
        return value;
    }

    public final float getFloat(Row row) throws SQLException {
        double wide = getDouble(row);
        float value = BinaryFloats.isUnsafeAsFloat(wide)
                ? Float.parseFloat(getBigDecimal(row).toString())
                : (float) wide;
        if (Float.isInfinite(value)) {
            throw Errors.data(SqlState.OUT_OF_RANGE, wide + " is outside the range of a float");
        }
        return value;
    }

    public BigDecimal getBigDecimal(Row row) throws SQLException {
        throw notReadableAs("a number");
    }

    public byte[] getBytes(Row row) throws SQLException {
        throw notReadableAs("bytes");
    }

    /** The value as {@link DateTimeFields}. */
    public long getDateTime(Row row) throws SQLException {
        throw notReadableAs("a date or time");
    }

    public InputStream getBinaryStream(Row row) throws SQLException {
        return new ByteArrayInputStream(getBytes(row));
    }

    public Reader getCharacterStream(Row row) throws SQLException {
        return new StringReader(getString(row));
    }

    /**
     * Writes the argument into the row that starts at the given place.
     *
     * @param exact whether the value is an operand, which must not be rounded as a stored value is
     * @return false if the value has to be exact and the slot cannot hold it
     */
    public final boolean put(Argument argument, byte[] bytes, int rowStart, boolean exact) throws SQLException {
        int at = rowStart + offset;
        if (argument.kind() != Argument.Kind.NULL) {
            return putValue(argument, bytes, at, exact);
        }
        bytes[at] = NULL;
        Arrays.fill(bytes, at + 1, at + 1 + size, (byte) 0);
        return true;
    }

    /** Writes the whole slot, from its defined byte on. */
    protected abstract boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException;

    /** The type as it is written in DDL. */
    public final String declaration() {
        return JdbcType.declaration(slot);
    }

    protected final SQLException notReadableAs(String target) {
        return Errors.data(SqlState.NOT_CONVERTIBLE, declaration() + " cannot be read as " + target);
    }

    protected final SQLException notWritableFrom(Argument argument) {
        return Errors.data(
                SqlState.NOT_CONVERTIBLE, argument.kind().description() + " cannot be converted to " + declaration());
    }

    final SQLException tooLong(String amount) {
        return Errors.data(SqlState.TOO_LONG, "a value of " + amount + " is too long for " + declaration());
    }

    static String quoted(String text) {
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }

    private static long within(long value, long min, long max, String type) throws SQLException {
        if (value < min || value > max) {
            throw Errors.data(SqlState.OUT_OF_RANGE, value + " is outside the range of " + type);
        }
        return value;
    }
}
