package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.TextEncoding;
import java.sql.SQLException;
import java.util.zip.CRC32C;

/**
 * A LONG value in the database, read piece by piece from any position. Positions count bytes or characters from 0. It
 * stays readable after its row, cursor and transaction, until somebody changes the value.
 *
 * <p>An UPDATE overwrites the value under the same id, and nothing in a descriptor tells the new one from the old. Whoever
 * reads must therefore {@link #confirm} before handing the application its last bytes.
 */
public final class LongValue {
    private final LongFetcher.Source source;
    private final TextEncoding encoding;
    private final long length;
    private final LongFetcher fetcher;
    private final ReadLog log = new ReadLog();

    private boolean inDoubt;
    private long reread;

    LongValue(LongFetcher.Source source, LongPiece first, long lockedAt) {
        this.source = source;
        this.encoding = source.encoding();
        this.length = first.total();
        this.fetcher = new LongFetcher(source, first, lockedAt);
        if (first.units() < length) {
            log.add(first, encoding.bytesPerCharacter());
        }
    }

    /** Copies the first piece out of its reply, for a value that is to outlive its row. */
    LongValue detach() {
        fetcher.detach();
        return this;
    }

    public long length() {
        return length;
    }

    /** In which text is read as bytes. */
    public CodePage codePage() {
        return encoding.codePage();
    }

    /**
     * Reads exactly that many bytes, which have to lie within the value.
     *
     * @param horizon up to where the application is expected to read on
     */
    public void read(long position, long horizon, byte[] target, int offset, int count) throws SQLException {
        for (int done = 0; done < count; ) {
            LongPiece piece = pieceAt(position + done, horizon);
            int step = (int) Math.min(count - done, piece.end() - position - done);
            copy(piece.bytes(), placeOf(position + done, piece), target, offset + done, step);
            done += step;
        }
    }

    /** Like reading bytes. */
    public void read(long position, long horizon, char[] target, int offset, int count) throws SQLException {
        for (int done = 0; done < count; ) {
            LongPiece piece = pieceAt(position + done, horizon);
            int step = (int) Math.min(count - done, piece.end() - position - done);
            encoding.decode(piece.bytes(), placeOf(position + done, piece), target, offset + done, step);
            done += step;
        }
    }

    private void copy(byte[] bytes, int at, byte[] target, int offset, int count) throws SQLException {
        if (!encoding.wide()) {
            System.arraycopy(bytes, at, target, offset, count);
            return;
        }
        char[] text = new char[count];
        encoding.decode(bytes, at, text, 0, count);
        for (int i = 0; i < count; i++) {
            target[offset + i] = encoding.codePage().encode(text[i]);
        }
    }

    /**
     * Throws unless all that has been read is of one value. If some of it came without a lock, all of it is read again.
     */
    public void confirm() throws SQLException {
        if (inDoubt) {
            for (ReadLog.Span span : log.spans()) {
                reread += span.end() - span.first();
                if (checksum(span.first(), span.end()) != span.checksum()) {
                    throw LongPiece.vanished();
                }
            }
            inDoubt = false;
        }
    }

    /** The bytes or characters that {@link #confirm} has cost so far. */
    public long reread() {
        return reread;
    }

    private long checksum(long first, long end) throws SQLException {
        CRC32C checksum = new CRC32C();
        LongFetcher again = new LongFetcher(source, LongPiece.none(length), LongFetcher.NO_LOCK);
        try {
            for (long at = first; at < end; at = again.piece().end()) {
                LongPiece piece = again.fetch(at, end);
                int units = (int) Math.min(piece.units(), end - at);
                checksum.update(piece.bytes(), piece.start(), units * encoding.bytesPerCharacter());
            }
        } finally {
            again.releaseBuffer();
        }
        return checksum.getValue();
    }

    /** A stream says so, because one that still needs requests cannot be read while another LONG is being written. */
    public void setReading(Object stream, boolean reading) {
        if (!reading || fetcher.piece().units() < length) {
            source.getval().setReading(stream, reading);
        }
    }

    /** Gives the buffer back; the value can still be read. */
    public void releaseBuffer() {
        fetcher.releaseBuffer();
    }

    private LongPiece pieceAt(long position, long horizon) throws SQLException {
        if (!fetcher.piece().holds(position)) {
            try {
                log.add(fetcher.fetch(position, horizon), encoding.bytesPerCharacter());
            } catch (SQLException e) {
                // A piece may have arrived that is not in the log.
                fetcher.releaseBuffer();
                throw e;
            }
            inDoubt |= !fetcher.pieceWasLocked();
        }
        return fetcher.piece();
    }

    private int placeOf(long position, LongPiece piece) {
        return piece.start() + (int) (position - piece.first()) * encoding.bytesPerCharacter();
    }
}
