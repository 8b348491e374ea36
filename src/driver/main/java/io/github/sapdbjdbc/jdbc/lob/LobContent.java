package io.github.sapdbjdbc.jdbc.lob;

import static io.github.sapdbjdbc.error.Checks.notNegative;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.longs.LongValue;
import io.github.sapdbjdbc.value.ByteStore;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.StreamValue;
import io.github.sapdbjdbc.value.TextEncoding;
import java.io.EOFException;
import java.io.IOException;
import java.nio.CharBuffer;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The content of a Blob or Clob: a LONG in the database, until a change, or much reading in parts, makes it a local copy. A unit is a byte or a
 * character, and is handled as a char in both cases. Positions count from 0.
 */
final class LobContent {
    private static final int CHUNK = 16 * 1024;
    private static final TextEncoding BYTES = new TextEncoding(false, false, CodePage.LATIN1);

    private final TextEncoding encoding;
    private final int unitSize;
    private final ByteStore local = new ByteStore();
    private final CodePage codePage;
    private @Nullable LongValue stored;
    private boolean freed;

    LobContent(boolean text, @Nullable LongValue stored) {
        this.encoding = text ? TextEncoding.UCS2 : BYTES;
        this.unitSize = encoding.bytesPerCharacter();
        this.codePage = stored == null ? CodePage.LATIN1 : stored.codePage();
        this.stored = stored;
    }

    /** In which text is read as bytes. */
    CodePage codePage() {
        return codePage;
    }

    /** Null once the content is local. */
    @Nullable
    LongValue stored() throws SQLException {
        if (freed) {
            throw Errors.of(SqlState.CALL_OUT_OF_ORDER, "the LOB has been freed");
        }
        return stored;
    }

    /**
     * Like {@link #stored()}, for reading that many units. Each part is confirmed together with all parts before it, so
     * after a while a copy of the whole is cheaper.
     */
    @Nullable
    LongValue storedFor(long count) throws SQLException {
        LongValue value = stored();
        if (value != null && count < value.length() && value.reread() > value.length() / 2) {
            makeLocal(Long.MAX_VALUE);
        }
        return stored;
    }

    long length() throws SQLException {
        LongValue value = stored();
        return value != null ? value.length() : local.length() / unitSize;
    }

    /** Checks a position that JDBC counts from 1, and that may lie just behind the end. */
    long offset(long position) throws SQLException {
        if (position > length() + 1 || position < 1) {
            throw Errors.invalidArgument(
                    "the position " + position + " is outside the LOB, whose length is " + length());
        }
        return position - 1;
    }

    /** Checks a stretch that has to lie wholly within the content, and returns its end. */
    long end(long position, long count) throws SQLException {
        if (notNegative(count, "the length") > length() - offset(position)) {
            throw Errors.invalidArgument(
                    count + " from position " + position + " reach beyond the LOB, whose length is " + length());
        }
        return position - 1 + count;
    }

    /** How many units there are from a position on, up to the number wanted. */
    int clip(long position, int wanted) throws SQLException {
        return (int) Math.min(length() - offset(position), notNegative(wanted, "the length"));
    }

    byte[] bytes(long from, int count) throws SQLException {
        byte[] bytes = new byte[count];
        LongValue value = storedFor(count);
        if (value == null) {
            readLocal(from, bytes, 0, count);
        } else {
            value.read(from, from + count, bytes, 0, count);
            value.confirm();
        }
        return bytes;
    }

    String text(long from, int count) throws SQLException {
        char[] text = new char[count];
        storedFor(count);
        readUnits(from, from + count, text, 0, count);
        confirm();
        return new String(text);
    }

    void readLocal(long from, byte[] target, int offset, int count) throws SQLException {
        stored();
        try {
            if (count > 0 && local.read(from, target, offset, count) < count) {
                throw new EOFException("the LOB was truncated while it was being read");
            }
        } catch (IOException e) {
            throw fileFailed(e);
        }
    }

    /** Leaves it to the caller to confirm what comes from the database. The horizon is where reading is expected to stop. */
    void readUnits(long from, long horizon, char[] target, int offset, int count) throws SQLException {
        LongValue value = stored();
        if (value != null && encoding.wide()) {
            value.read(from, horizon, target, offset, count);
            return;
        }
        byte[] raw = new byte[Math.min(count, CHUNK) * unitSize];
        for (int done = 0; done < count; done += CHUNK) {
            int units = Math.min(CHUNK, count - done);
            if (value != null) {
                value.read(from + done, horizon, raw, 0, units);
            } else {
                readLocal((from + done) * unitSize, raw, 0, units * unitSize);
            }
            encoding.decode(raw, 0, target, offset + done, units);
        }
    }

    private void confirm() throws SQLException {
        if (stored != null) {
            stored.confirm();
        }
    }

    void writeBytes(long at, byte[] source, int offset, int count) throws SQLException {
        makeLocal(Long.MAX_VALUE);
        if (at > local.length() || (at + count) / unitSize > StreamValue.MAX_LENGTH) {
            throw at > local.length()
                    ? Errors.invalidArgument("the LOB was truncated while it was being written")
                    : StreamValue.tooLong();
        }
        try {
            local.write(at, source, offset, count);
        } catch (IOException e) {
            throw fileFailed(e);
        }
    }

    void writeUnits(long at, CharSequence source, int offset, int count) throws SQLException {
        byte[] raw = new byte[Math.min(count, CHUNK) * unitSize];
        for (int done = 0; done < count; done += CHUNK) {
            int units = Math.min(CHUNK, count - done);
            encoding.encode(source, offset + done, units, raw, 0);
            writeBytes((at + done) * unitSize, raw, 0, units * unitSize);
        }
    }

    void truncate(long newLength) throws SQLException {
        makeLocal(end(1, newLength));
        local.truncate(newLength * unitSize);
    }

    private void makeLocal(long needed) throws SQLException {
        LongValue value = stored();
        if (value == null) {
            return;
        }
        long end = Math.min(needed, length());
        char[] units = new char[CHUNK];
        byte[] raw = new byte[CHUNK * unitSize];
        try {
            for (long done = 0; done < end; done += CHUNK) {
                int count = (int) Math.min(CHUNK, end - done);
                readUnits(done, end, units, 0, count);
                encoding.encode(CharBuffer.wrap(units), 0, count, raw, 0);
                local.write(done * unitSize, raw, 0, count * unitSize);
            }
        } catch (IOException e) {
            throw fileFailed(e);
        }
        value.releaseBuffer();
        value.confirm();
        stored = null;
    }

    /** Both positions count from 1; -1 if the pattern does not occur. Needs constant memory. */
    long find(String pattern, long start) throws SQLException {
        if (start > length() + 1) {
            return -1;
        }
        long from = offset(start);
        storedFor(pattern.length());
        long found = search(pattern, from);
        confirm();
        return found;
    }

    private long search(String pattern, long from) throws SQLException {
        char[] units = new char[CHUNK];
        // Each stretch starts with the end of the last, in which a match may have begun.
        StringBuilder stretch = new StringBuilder();
        do {
            int count = (int) Math.min(CHUNK, length() - from);
            readUnits(from, length(), units, 0, count);
            from += count;
            int found = stretch.append(units, 0, count).indexOf(pattern);
            if (found >= 0) {
                return from - stretch.length() + found + 1;
            }
            stretch.delete(0, Math.max(0, stretch.length() - pattern.length()));
        } while (from < length());
        return -1;
    }

    void free() {
        if (stored != null) {
            stored.releaseBuffer();
        }
        freed = true;
        local.close();
    }

    static void checkRange(int offset, int count, int length) throws SQLException {
        if (offset < 0 || count < 0 || count > length - offset) {
            throw Errors.invalidArgument(count + " from offset " + offset + " lie outside the given " + length);
        }
    }

    private static SQLException fileFailed(IOException e) {
        return Errors.of(SqlState.GENERAL, "the local copy of a LOB has failed: " + e.getMessage(), e);
    }
}
