package io.github.sapdbjdbc.jdbc.lob;

import io.github.sapdbjdbc.longs.LongStreams;
import io.github.sapdbjdbc.longs.LongValue;
import io.github.sapdbjdbc.value.CodePage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.CharBuffer;
import java.sql.SQLException;
import java.util.Objects;

/** Streams over the content of a Blob or Clob. */
final class LobStreams {

    private LobStreams() {}

    private interface Transfer {
        void at(long position, int count) throws SQLException;
    }

    private static final class Position {
        private final long end;
        private long next;

        Position(long from, long end) {
            this.next = from;
            this.end = end;
        }

        int advance(int offset, int wanted, int arrayLength, Transfer transfer) throws IOException {
            Objects.checkFromIndexSize(offset, wanted, arrayLength);
            if (wanted > 0 && next == end) {
                return -1;
            }
            int count = (int) Math.min(wanted, end - next);
            try {
                transfer.at(next, count);
            } catch (SQLException e) {
                throw new IOException(e.getMessage(), e);
            }
            next += count;
            return count;
        }
    }

    static InputStream input(LobContent content, long from, long to) throws SQLException {
        LongValue stored = content.storedFor(to - from);
        if (stored != null) {
            return LongStreams.bytes(stored, from, to);
        }
        Position position = new Position(from, to);
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return position.advance(
                        offset, length, target.length, (at, count) -> content.readLocal(at, target, offset, count));
            }
        };
    }

    static Reader reader(LobContent content, long from, long to) throws SQLException {
        LongValue stored = content.storedFor(to - from);
        if (stored != null) {
            return LongStreams.text(stored, from, to);
        }
        Position position = new Position(from, to);
        return new Reader() {
            @Override
            public int read(char[] target, int offset, int length) throws IOException {
                return position.advance(
                        offset, length, target.length, (at, count) -> content.readUnits(at, to, target, offset, count));
            }

            @Override
            public void close() {}
        };
    }

    /** Into a Clob, each byte is an ISO 8859-1 character. */
    static OutputStream output(LobContent content, long from, boolean text) {
        Position position = new Position(from, Long.MAX_VALUE);
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] source, int offset, int length) throws IOException {
                position.advance(
                        offset,
                        length,
                        source.length,
                        text
                                ? (at, count) ->
                                        content.writeUnits(at, CodePage.LATIN1.decode(source, offset, count), 0, count)
                                : (at, count) -> content.writeBytes(at, source, offset, count));
            }
        };
    }

    static Writer writer(LobContent content, long from) {
        Position position = new Position(from, Long.MAX_VALUE);
        return new Writer() {
            @Override
            public void write(char[] source, int offset, int length) throws IOException {
                position.advance(
                        offset,
                        length,
                        source.length,
                        (at, count) -> content.writeUnits(at, CharBuffer.wrap(source), offset, count));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
    }
}
