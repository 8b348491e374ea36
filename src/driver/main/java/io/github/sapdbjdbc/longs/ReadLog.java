package io.github.sapdbjdbc.longs;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.zip.CRC32C;

/** Checksums of what has been read of a LONG. Pieces that follow on each other share one. */
final class ReadLog {

    /** In bytes or characters, from 0. */
    record Span(long first, long end, long checksum) {}

    private final Set<Span> closed = new LinkedHashSet<>();
    private final CRC32C checksum = new CRC32C();
    private long first;
    private long end;

    void add(LongPiece piece, int unitSize) {
        if (piece.first() != end) {
            close(closed);
            checksum.reset();
            first = piece.first();
        }
        checksum.update(piece.bytes(), piece.start(), piece.units() * unitSize);
        end = piece.end();
    }

    /** A stretch that was read twice with the same result is listed once. */
    Set<Span> spans() {
        Set<Span> all = new LinkedHashSet<>(closed);
        close(all);
        return all;
    }

    private void close(Set<Span> spans) {
        if (end > first) {
            spans.add(new Span(first, end, checksum.getValue()));
        }
    }
}
