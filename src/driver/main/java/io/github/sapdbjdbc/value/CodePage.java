package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Locale;

/** The 8-bit character set of ASCII columns. Every byte has a character, so text that is read can be written back. */
public final class CodePage {
    public static final CodePage LATIN1 = new CodePage(StandardCharsets.ISO_8859_1);

    /** Bytes that a character set leaves undefined move here if it uses their own number for another byte. */
    private static final int PRIVATE_USE = 0xF700;

    private final String name;
    private final boolean latin1;
    private final char[] characters = new char[256];
    private final byte[] bytes;

    private CodePage(Charset charset) {
        name = charset.name();
        latin1 = charset.equals(StandardCharsets.ISO_8859_1);
        char highest = 0;
        for (int b = 0; b < characters.length; b++) {
            char c = new String(new byte[] {(byte) b}, charset).charAt(0);
            characters[b] = c != '\uFFFD'
                    ? c
                    : (char) (charset.newEncoder().canEncode((char) b) || b >= 0xA0 ? PRIVATE_USE + b : b);
            highest = (char) Math.max(highest, characters[b]);
        }
        bytes = new byte[highest + 1];
        for (int b = characters.length - 1; b >= 0; b--) {
            bytes[characters[b]] = (byte) b;
        }
    }

    public static CodePage of(Charset charset) {
        return charset.equals(StandardCharsets.ISO_8859_1) ? LATIN1 : new CodePage(charset);
    }

    public boolean isLatin1() {
        return latin1;
    }

    public char decode(byte b) {
        return characters[b & 0xFF];
    }

    public String decode(byte[] source, int offset, int length) {
        if (latin1) {
            return new String(source, offset, length, StandardCharsets.ISO_8859_1);
        }
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = decode(source[offset + i]);
        }
        return new String(text);
    }

    public boolean has(char c) {
        return c < bytes.length && (bytes[c] != 0 || c == 0);
    }

    public boolean hasAll(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!has(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    public byte encode(char c) throws SQLException {
        if (!has(c)) {
            throw Errors.data(
                    SqlState.CHARACTER_NOT_STORABLE,
                    String.format(
                            Locale.ROOT,
                            "%s has no character U+%04X; that takes a UNICODE column, or another value of the option charset",
                            name,
                            (int) c));
        }
        return bytes[c];
    }

    public byte[] encode(String text) throws SQLException {
        byte[] encoded = new byte[text.length()];
        for (int i = 0; i < encoded.length; i++) {
            encoded[i] = encode(text.charAt(i));
        }
        return encoded;
    }
}
