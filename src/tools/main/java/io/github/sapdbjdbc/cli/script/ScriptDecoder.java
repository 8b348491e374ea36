package io.github.sapdbjdbc.cli.script;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a file into text with plain line feeds. It never guesses a code page. */
public final class ScriptDecoder implements TextSource {
    static final int PIECE_BYTES = 1 << 14;

    private static final String MARK = "\uFEFF";
    private static final int LONGEST_MARK_BYTES = 4;
    /** DOS programs end a file with it. */
    private static final String CTRL_Z = "\u001A";

    /** The mark of UTF-32LE starts with that of UTF-16LE, and so comes first. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(PIECE_BYTES);
    private final CharBuffer chars;
    /** A last character whose meaning depends on what follows. */
    private String held = "";

    private long line = 1;
    private boolean atStart = true;
    private boolean atEnd;

    /** A byte-order mark overrules the encoding that was given. */
    public ScriptDecoder(InputStream in, @Nullable Charset given) throws IOException {
        this.in = in;
        byte[] start = in.readNBytes(LONGEST_MARK_BYTES);
        bytes.put(start);
        decoder = MARKED.stream()
                .filter(candidate -> startsWith(start, MARK.getBytes(candidate)))
                .findFirst()
                .orElse(given != null ? given : unmarked(start))
                .newDecoder();
        chars = CharBuffer.allocate((int) Math.ceil(PIECE_BYTES * (double) decoder.maxCharsPerByte()));
    }

    @Override
    public String read() throws IOException {
        String text = "";
        while (text.isEmpty() && !atEnd) {
            text = decodePiece();
        }
        return text;
    }

    private String decodePiece() throws IOException {
        bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
        atEnd = bytes.hasRemaining();
        boolean malformed = decoder.decode(bytes.flip(), chars.clear(), atEnd).isError();
        bytes.compact();
        String raw = held + chars.flip();
        boolean holds = raw.endsWith(CTRL_Z) || (raw.endsWith("\r") && !atEnd && !malformed);
        int end = raw.length() - (holds ? 1 : 0);
        held = raw.substring(end);
        String text = raw.substring(atStart && raw.startsWith(MARK) ? 1 : 0, end)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        atStart = false;
        int zero = text.indexOf('\0');
        line += Lines.breaksBefore(text, zero >= 0 ? zero : text.length());
        if (malformed || zero >= 0) {
            throw new IOException("line " + line + (zero >= 0 ? " has a zero byte, and so" : "") + " is not "
                    + decoder.charset()
                    + " text. Name the file's encoding with --encoding, such as --encoding windows-1252");
        }
        return text;
    }

    /** A script starts with an ASCII character, of which UTF-16 makes a zero and another byte. */
    private static Charset unmarked(byte[] bytes) {
        if (bytes.length < 2 || (bytes[0] == 0) == (bytes[1] == 0)) {
            return UTF_8;
        }
        return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
