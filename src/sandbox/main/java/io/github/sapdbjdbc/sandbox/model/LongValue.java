package io.github.sapdbjdbc.sandbox.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The content of a LONG, UNICODE as big-endian UCS-2. A large one lives in a temporary file. */
public final class LongValue {
    private static final int HEAP_LIMIT = 1 << 20;
    private static final AtomicLong IDS = new AtomicLong();

    private final long id = IDS.incrementAndGet();
    private final Code code;
    private byte[] bytes = new byte[0];
    private @Nullable FileChannel file;
    private int length;

    public LongValue(Code code) {
        this.code = code;
    }

    /** The LONG that holds a string's value. */
    public static LongValue of(String text, Code code) {
        LongValue value = new LongValue(code);
        value.append(encode(text, code));
        return value;
    }

    /** A string's value as a LONG stores it. */
    public static byte[] encode(String text, Code code) {
        if (code != Code.UNICODE) {
            return code == Code.BYTE ? Values.bytes(text) : text.getBytes(ISO_8859_1);
        }
        byte[] wide = new byte[2 * text.length()];
        ByteBuffer.wrap(wide).asCharBuffer().put(text);
        return wide;
    }

    public long id() {
        return id;
    }

    public Code code() {
        return code;
    }

    public synchronized int length() {
        return length;
    }

    public synchronized void append(byte[] piece) {
        if (piece.length > Integer.MAX_VALUE - length) {
            throw Problem.LONG_LENGTH.error();
        }
        if (file == null && length + piece.length <= HEAP_LIMIT) {
            bytes = Arrays.copyOf(bytes, length + piece.length);
            System.arraycopy(piece, 0, bytes, length, piece.length);
        } else {
            spill(piece);
        }
        length += piece.length;
    }

    private void spill(byte[] piece) {
        try {
            if (file == null) {
                file = FileChannel.open(Files.createTempFile("sapdb-sandbox", ".long"), READ, WRITE, DELETE_ON_CLOSE);
            }
            ByteBuffer[] pieces = {ByteBuffer.wrap(bytes), ByteBuffer.wrap(piece)};
            while (pieces[0].hasRemaining() || pieces[1].hasRemaining()) {
                file.write(pieces);
            }
            bytes = new byte[0];
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write a LONG to the temporary directory", e);
        }
    }

    /** Reads bytes that exist, unless the value has been discarded meanwhile. */
    public synchronized byte[] read(int offset, int count) {
        if (file == null) {
            return Arrays.copyOfRange(bytes, offset, offset + count);
        }
        ByteBuffer piece = ByteBuffer.allocate(file.isOpen() ? count : 0);
        try {
            while (piece.hasRemaining()) {
                if (file.read(piece, (long) offset + piece.position()) < 0) {
                    throw new IOException("the file is too short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read a LONG from the temporary directory", e);
        }
        return piece.array();
    }

    public synchronized void discard() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
