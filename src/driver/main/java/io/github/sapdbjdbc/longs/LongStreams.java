package io.github.sapdbjdbc.longs;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.SQLException;
import java.util.Objects;

/** A stretch of a LONG value as a stream or reader. A read fills its array, on which old programs rely. */
public final class LongStreams {

    private LongStreams() {}

    public static InputStream bytes(LongValue value, long from, long to) {
        return new Bytes(new Stretch(value, from, to));
    }

    public static Reader text(LongValue value, long from, long to) {
        return new Text(new Stretch(value, from, to));
    }

    private interface Read {
        void at(long position, int count) throws SQLException;
    }

    private static final class Stretch {
        final LongValue value;
        final long end;
        long position;
        boolean closed;

        Stretch(LongValue value, long from, long to) {
            this.value = value;
            this.position = from;
            this.end = to;
            value.setReading(this, true);
        }

        int read(int wanted, Read read) throws IOException {
            if (closed) {
                throw new IOException("the stream is closed");
            }
            if (wanted == 0) {
                return 0;
            }
            try {
                int count = (int) Math.min(wanted, end - position);
                read.at(position, count);
                if (position + count == end) {
                    value.confirm();
                }
                return count == 0 ? -1 : (int) skip(count);
            } catch (SQLException e) {
                throw new IOException(e.getMessage(), e);
            }
        }

        long skip(long wanted) {
            long count = Math.max(0, Math.min(wanted, end - position));
            position += count;
            if (position == end) {
                finish();
            }
            return count;
        }

        void close() {
            closed = true;
            finish();
        }

        private void finish() {
            value.setReading(this, false);
            value.releaseBuffer();
        }
    }

    private static final class Bytes extends InputStream {
        private final Stretch stretch;
        private final byte[] one = new byte[1];

        Bytes(Stretch stretch) {
            this.stretch = stretch;
        }

        @Override
        public int read() throws IOException {
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, target.length);
            return stretch.read(
                    length, (position, count) -> stretch.value.read(position, stretch.end, target, offset, count));
        }

        @Override
        public long skip(long count) {
            return stretch.skip(count);
        }

        /** All that is left, on which programs that size a buffer by it rely. */
        @Override
        public int available() {
            return (int) (stretch.end - stretch.position);
        }

        @Override
        public void close() {
            stretch.close();
        }
    }

    private static final class Text extends Reader {
        private final Stretch stretch;

        Text(Stretch stretch) {
            this.stretch = stretch;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, target.length);
            return stretch.read(
                    length, (position, count) -> stretch.value.read(position, stretch.end, target, offset, count));
        }

        @Override
        public long skip(long count) {
            return stretch.skip(count);
        }

        @Override
        public boolean ready() {
            return stretch.position < stretch.end;
        }

        @Override
        public void close() {
            stretch.close();
        }
    }
}
