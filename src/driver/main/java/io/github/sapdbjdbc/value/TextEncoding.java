package io.github.sapdbjdbc.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.sql.SQLException;

/**
 * How the characters of a column travel. UCS-2 is copied unit by unit, because Java's UTF-16 coders would replace half a
 * surrogate pair, which the kernel keeps.
 *
 * @param wide whether a character takes two bytes; in an ASCII column the second is then the stored byte
 * @param unicode whether the column is UNICODE, so that the code page does not apply
 */
public record TextEncoding(boolean wide, boolean unicode, CodePage codePage) {
    public static final TextEncoding UCS2 = new TextEncoding(true, true, CodePage.LATIN1);

    private static final VarHandle UNIT = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);

    public int bytesPerCharacter() {
        return wide ? 2 : 1;
    }

    public void decode(byte[] bytes, int at, char[] text, int offset, int count) {
        if (unicode) {
            for (int i = 0; i < count; i++) {
                text[offset + i] = (char) UNIT.get(bytes, at + 2 * i);
            }
        } else {
            int step = bytesPerCharacter();
            for (int i = 0; i < count; i++) {
                text[offset + i] = codePage.decode(bytes[at + step * i + step - 1]);
            }
        }
    }

    public void encode(CharSequence text, int offset, int count, byte[] bytes, int at) throws SQLException {
        if (unicode) {
            for (int i = 0; i < count; i++) {
                UNIT.set(bytes, at + 2 * i, text.charAt(offset + i));
            }
        } else if (wide) {
            for (int i = 0; i < count; i++) {
                UNIT.set(bytes, at + 2 * i, (char) (codePage.encode(text.charAt(offset + i)) & 0xFF));
            }
        } else {
            for (int i = 0; i < count; i++) {
                bytes[at + i] = codePage.encode(text.charAt(offset + i));
            }
        }
    }
}
