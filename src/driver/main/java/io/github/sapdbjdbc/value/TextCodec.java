package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.message.Slot;
import java.math.BigDecimal;
import java.sql.SQLException;

/** CHAR and VARCHAR, ASCII or UNICODE. Trailing blanks are padding. */
final class TextCodec extends Codec {
    private final TextEncoding encoding;
    private final String empty;

    TextCodec(Slot slot, ValueFormat format) {
        super(slot);
        encoding = new TextEncoding(size != slot.length(), slot.type().isUnicode(), format.codePage());
        empty = format.spaceOption() ? " " : "";
    }

    @Override
    public Object getObject(Row row) {
        return getString(row);
    }

    @Override
    public String getString(Row row) {
        int at = row.start + offset + 1;
        int bytes = Blanks.strip(row.bytes, at, at + size, encoding.wide()) - at;
        if (bytes == 0) {
            return empty;
        }
        if (!encoding.wide()) {
            return encoding.codePage().decode(row.bytes, at, bytes);
        }
        char[] text = row.scratch(bytes / 2);
        encoding.decode(row.bytes, at, text, 0, bytes / 2);
        return new String(text, 0, bytes / 2);
    }

    @Override
    public boolean getBoolean(Row row) throws SQLException {
        return BooleanCodec.parse(getString(row));
    }

    @Override
    public BigDecimal getBigDecimal(Row row) throws SQLException {
        return Decimals.parse(getString(row));
    }

    @Override
    public byte[] getBytes(Row row) throws SQLException {
        return encoding.codePage().encode(getString(row));
    }

    @Override
    public long getDateTime(Row row) throws SQLException {
        return DateTimeFields.parse(getString(row));
    }

    @Override
    protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        if (argument.isStream()) {
            throw tooLong("more than " + slot.length() + " characters");
        }
        String text = argument.toText(encoding.codePage(), slot.length());
        int length = text.length();
        while (length > slot.length() && text.charAt(length - 1) == ' ') {
            length--;
        }
        if (exact
                && (length > slot.length()
                        || (!encoding.unicode() && !encoding.codePage().hasAll(text)))) {
            return false;
        }
        if (length > slot.length()) {
            throw tooLong(length + " characters");
        }
        bytes[at] = encoding.wide() ? DEFINED_WIDE_TEXT : DEFINED_NARROW_TEXT;
        encoding.encode(text, 0, length, bytes, at + 1);
        Blanks.pad(bytes, at + 1 + length * encoding.bytesPerCharacter(), at + 1 + size, encoding.wide());
        return true;
    }
}
