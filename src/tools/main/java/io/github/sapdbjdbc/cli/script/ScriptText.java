package io.github.sapdbjdbc.cli.script;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a file into text with plain line feeds. It never guesses a code page. */
public final class ScriptText {
    private static final String MARK = "\uFEFF";

    /** The mark of UTF-32LE starts with that of UTF-16LE, and so comes first. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private ScriptText() {}

    /** A byte-order mark overrules the encoding that was given. */
    public static String decode(byte[] bytes, @Nullable Charset given) throws IOException {
        Charset charset = MARKED.stream()
                .filter(candidate -> startsWith(bytes, MARK.getBytes(candidate)))
                .findFirst()
                .orElse(given != null ? given : unmarked(bytes));
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer chars = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
        boolean malformed = decoder.decode(ByteBuffer.wrap(bytes), chars, true).isError();
        String text = chars.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        int zero = text.indexOf('\0');
        if (malformed || zero >= 0) {
            throw new IOException("line " + lineAt(text, zero >= 0 ? zero : text.length())
                    + (zero >= 0 ? " has a zero byte, and so" : "") + " is not " + charset
                    + " text. Name the file's encoding with --encoding, such as --encoding windows-1252");
        }
        // DOS programs end a file with Ctrl-Z.
        return text.substring(text.startsWith(MARK) ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    /** The line of the character at that index, from 1. */
    public static long lineAt(String text, int index) {
        return 1 + text.chars().limit(index).filter(c -> c == '\n').count();
    }

    /** A script starts with an ASCII character, of which UTF-16 makes a zero and another byte. */
    private static Charset unmarked(byte[] bytes) {
        if (bytes.length < 2 || (bytes[0] == 0) == (bytes[1] == 0)) {
            return UTF_8;
        }
        return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }
}
