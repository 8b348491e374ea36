package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.message.Slot;
import java.sql.SQLException;
import java.util.Arrays;

/** CHAR BYTE and VARCHAR BYTE. Padding cannot be told from content, so a value always has the declared length. */
final class BinaryCodec extends Codec {
    private final CodePage codePage;

    BinaryCodec(Slot slot, CodePage codePage) {
        super(slot);
        this.codePage = codePage;
    }

    @Override
    public Object getObject(Row row) {
        return getBytes(row);
    }

    @Override
    public String getString(Row row) {
        return codePage.decode(row.bytes, row.start + offset + 1, size);
    }

    @Override
    public byte[] getBytes(Row row) {
        int at = row.start + offset + 1;
        return Arrays.copyOfRange(row.bytes, at, at + size);
    }

    @Override
    public byte getByte(Row row) {
        return size == 0 ? 0 : row.bytes[row.start + offset + 1];
    }

    @Override
    protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        if (argument.isStream()) {
            throw tooLong("more than " + size + " bytes");
        }
        byte[] value = argument.toBytes(codePage);
        if (value == null) {
            throw notWritableFrom(argument);
        }
        int length = value.length;
        while (length > size && value[length - 1] == 0) {
            length--;
        }
        if (length > size) {
            if (exact) {
                return false;
            }
            throw tooLong(length + " bytes");
        }
        bytes[at] = DEFINED;
        System.arraycopy(value, 0, bytes, at + 1, length);
        Arrays.fill(bytes, at + 1 + length, at + 1 + size, (byte) 0);
        return true;
    }
}
