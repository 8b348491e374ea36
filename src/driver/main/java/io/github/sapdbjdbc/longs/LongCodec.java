package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.TextEncoding;
import java.io.InputStream;
import java.io.Reader;
import java.sql.SQLException;
import java.util.Arrays;

/** A LONG column of one result. Its slot holds only a descriptor, so reading it may take requests. */
public final class LongCodec extends Codec {
    /** The longest array that every JVM can make. */
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;
    /** Beyond this an array grows as data arrives, so that a false length from the server costs little memory. */
    private static final int MAX_TRUSTED = 1 << 20;

    private final BlockLongs longs;
    private final TextEncoding encoding;

    LongCodec(Slot slot, BlockLongs longs) {
        super(slot);
        this.longs = longs;
        this.encoding = longs.encoding(slot.type());
    }

    /** The value of the current row, which stays readable when the row is left. */
    public LongValue open() throws SQLException {
        return longs.open(slot, encoding).detach();
    }

    @Override
    public Object getObject(Row row) throws SQLException {
        return slot.type() == DataType.LONG_BYTE ? getBytes(row) : getString(row);
    }

    @Override
    public byte[] getBytes(Row row) throws SQLException {
        LongValue value = longs.open(slot, encoding);
        int length = arrayLength(value);
        byte[] bytes = new byte[Math.min(length, MAX_TRUSTED)];
        for (int done = 0; done < length; done = bytes.length) {
            bytes = done < bytes.length ? bytes : Arrays.copyOf(bytes, grown(done, length));
            value.read(done, length, bytes, done, bytes.length - done);
        }
        value.releaseBuffer();
        value.confirm();
        return bytes;
    }

    @Override
    public String getString(Row row) throws SQLException {
        if (!encoding.wide()) {
            byte[] bytes = getBytes(row);
            return encoding.codePage().decode(bytes, 0, bytes.length);
        }
        LongValue value = longs.open(slot, encoding);
        int length = arrayLength(value);
        char[] text = new char[Math.min(length, MAX_TRUSTED)];
        for (int done = 0; done < length; done = text.length) {
            text = done < text.length ? text : Arrays.copyOf(text, grown(done, length));
            value.read(done, length, text, done, text.length - done);
        }
        value.releaseBuffer();
        value.confirm();
        return new String(text);
    }

    @Override
    public byte getByte(Row row) throws SQLException {
        if (slot.type() != DataType.LONG_BYTE) {
            throw notReadableAs("a number");
        }
        LongValue value = longs.open(slot, encoding);
        byte[] first = new byte[1];
        if (value.length() > 0) {
            value.read(0, 1, first, 0, 1);
        }
        return first[0];
    }

    @Override
    public InputStream getBinaryStream(Row row) throws SQLException {
        LongValue value = open();
        return LongStreams.bytes(value, 0, value.length());
    }

    @Override
    public Reader getCharacterStream(Row row) throws SQLException {
        LongValue value = open();
        return LongStreams.text(value, 0, value.length());
    }

    @Override
    protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        throw notWritableFrom(argument);
    }

    private static int grown(int done, int length) {
        return (int) Math.min(length, 32L * done);
    }

    private static int arrayLength(LongValue value) throws SQLException {
        if (value.length() > MAX_ARRAY) {
            throw Errors.data(
                    SqlState.TOO_LONG, "a LONG of length " + value.length() + " can only be read as a stream");
        }
        return (int) value.length();
    }
}
