package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Arrays;

/**
 * A stream or reader that the application gave as a parameter. Its start is read ahead and kept, so that a first request
 * can be built again; the rest can be read once. A unit is a byte or a character.
 */
public final class StreamValue {
    public static final long UNKNOWN_LENGTH = -1;
    public static final long MAX_LENGTH = Integer.MAX_VALUE;

    private static final int FIRST_CHUNK = 1024;

    /** Characters are held as UCS-2, which lets one piece of code serve both kinds. */
    private final int unitSize;

    private final long statedBytes;

    private InputStream source;
    private long bytesRead;
    private byte[] head = {};
    private int headLength;
    private boolean ended;
    private boolean spent;

    private StreamValue(InputStream source, int unitSize, long length) throws SQLException {

        if (length > MAX_LENGTH) {
            throw tooLong();
        }
        this.source = source;
        this.unitSize = unitSize;
        this.statedBytes = length == UNKNOWN_LENGTH ? UNKNOWN_LENGTH : length * unitSize;
    }

    static StreamValue ofBytes(InputStream stream, long length) throws SQLException {
        return new StreamValue(stream, 1, length);
    }

    static StreamValue ofText(Reader reader, long length) throws SQLException {
        return new StreamValue(new UnitStream(reader), 2, length);
    }

    /** Checks a length that the application has given. Libraries pass -1 for "to the end". */
    public static long stated(long length) throws SQLException {
        if (length < UNKNOWN_LENGTH) {
            throw Errors.invalidArgument("the length of a stream is negative: " + length);
        }
        return length;
    }

    public static SQLException tooLong() {
        return Errors.data(SqlState.TOO_LONG, "a LONG holds at most " + MAX_LENGTH + " bytes");
    }

    public boolean isText() {
        return unitSize == 2;
    }

    /** In units, or {@link #UNKNOWN_LENGTH}. */
    public long statedLength() {
        return statedBytes == UNKNOWN_LENGTH ? UNKNOWN_LENGTH : statedBytes / unitSize;
    }

    /** Says whether the whole value is now in memory. */
    boolean readAhead(int limit) throws SQLException {
        if (spent) {
            throw Errors.of(
                    SqlState.CALL_OUT_OF_ORDER, "a stream parameter was used up by an earlier execution; set it again");
        }
        int wanted = (limit + 1) * unitSize;
        while (!ended && headLength < wanted) {
            if (headLength == head.length) {
                long size = statedBytes == UNKNOWN_LENGTH
                        ? Math.max(FIRST_CHUNK, 4L * head.length)
                        : statedBytes + unitSize;
                head = Arrays.copyOf(head, (int) Math.min(wanted, size));
            }
            headLength += pull(head, headLength, head.length - headLength);
        }
        return ended;
    }

    /** The value as bytes or String, once it has been read ahead to its end. */
    Object whole() {
        if (!isText()) {
            return Arrays.copyOf(head, headLength);
        }
        char[] text = new char[headLength / 2];
        TextEncoding.UCS2.decode(head, 0, text, 0, text.length);
        return new String(text);
    }

    /** Fills the target with the bytes from the given position on, and falls short only at the end of the value. */
    public int read(long position, byte[] target, int offset, int length) throws SQLException {
        int copied = (int) Math.max(0, Math.min(length, headLength - position));
        if (copied > 0) {
            System.arraycopy(head, (int) position, target, offset, copied);
        }
        if (copied == length) {
            return length;
        }
        if (position + copied != bytesRead) {
            throw Errors.of(SqlState.CALL_OUT_OF_ORDER, "a stream parameter cannot be read twice; set it again");
        }
        spent = true;
        return copied + pull(target, offset + copied, length - copied);
    }

    /** Moves the rest into a temporary file, for a stream that cannot be read while a request is open. */
    public void spool() throws SQLException {
        if (source instanceof Spool) {
            return;
        }
        Spool file = new Spool();
        try {
            byte[] chunk = new byte[64 * 1024];
            long before = bytesRead;
            while (!ended) {
                file.store.write(file.store.length(), chunk, 0, pull(chunk, 0, chunk.length));
            }
            bytesRead = before;
            ended = false;
            source = file;
        } catch (IOException e) {
            file.close();
            spent = true;
            throw Errors.of(SqlState.GENERAL, "a stream parameter could not be copied to a temporary file: " + e, e);
        } catch (SQLException e) {
            file.close();
            throw e;
        }
    }

    /** Gives up memory and a temporary file, after which the value cannot be sent. The application's stream stays open. */
    public void release() {
        if (source instanceof Spool file) {
            file.close();
        }
        head = new byte[0];
        headLength = 0;
        spent = true;
    }

    private int pull(byte[] target, int offset, int length) throws SQLException {
        int wanted = statedBytes == UNKNOWN_LENGTH ? length : (int) Math.min(length, statedBytes - bytesRead);
        boolean wasSpent = spent;
        // What a failed read took from the source is gone.
        spent = true;
        int count;
        try {
            count = ended ? 0 : source.readNBytes(target, offset, wanted);
        } catch (IOException | RuntimeException e) {
            throw Errors.of(SqlState.DATA_ERROR, "a stream parameter could not be read: " + e, e);
        }
        bytesRead += count;
        if (count < wanted && statedBytes != UNKNOWN_LENGTH) {
            throw Errors.data(
                    SqlState.LENGTH_MISMATCH,
                    "a stream ended after " + bytesRead / unitSize + " of its stated " + statedLength()
                            + (isText() ? " characters" : " bytes"));
        }
        if (bytesRead / unitSize > MAX_LENGTH) {
            throw tooLong();
        }
        spent = wasSpent;
        ended = count < length;
        return count;
    }

    private static final class Spool extends InputStream {
        private final ByteStore store = new ByteStore();
        private long position;

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = store.read(position, target, offset, length);
            position += Math.max(count, 0);
            return count;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public void close() {
            store.close();
        }
    }

    /** A reader's characters as UCS-2. It is only asked for whole characters. */
    private static final class UnitStream extends InputStream {
        private final Reader reader;
        private char[] chars = {};

        UnitStream(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int wanted = Math.min(length / 2, 8 * FIRST_CHUNK);
            if (chars.length < wanted) {
                chars = new char[wanted];
            }
            int count = reader.read(chars, 0, wanted);
            if (count > 0) {
                ByteBuffer.wrap(target, offset, length).asCharBuffer().put(chars, 0, count);
            }
            return count < 0 ? -1 : 2 * count;
        }

        @Override
        public int read() throws IOException {
            throw new IOException("half a character cannot be read");
        }
    }
}
