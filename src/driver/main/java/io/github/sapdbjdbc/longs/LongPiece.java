package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.value.TextEncoding;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some of a LONG value as it came on the wire.
 *
 * @param first the place of its first byte or character in the value, from 0
 * @param total the length of the whole value, likewise in bytes or characters
 */
@SuppressWarnings("ArrayRecordComponent") // a view of a buffer, never compared
record LongPiece(byte[] bytes, int start, long first, int units, long total) {

    /** Null if the descriptor came without data. Its piece lies within the given content of a part. */
    static @Nullable LongPiece of(
            LongDescriptor descriptor,
            TextEncoding encoding,
            long first,
            byte[] bytes,
            int contentStart,
            int contentLength)
            throws SQLException, ProtocolException {
        int mode = descriptor.mode();
        if (mode == LongDescriptor.NO_DATA) {
            return null;
        }
        if (mode == LongDescriptor.BAD_POSITION) {
            throw vanished();
        }
        int length = descriptor.pieceLength();
        int offset = length == 0 ? 0 : descriptor.pieceStart() - 1;
        if (offset < 0 || length < 0 || length > contentLength - offset || length % encoding.bytesPerCharacter() != 0) {
            throw new ProtocolException("a piece of a LONG lies outside its part");
        }
        LongPiece piece = new LongPiece(
                bytes,
                contentStart + offset,
                first,
                length / encoding.bytesPerCharacter(),
                descriptor.totalLength() / (encoding.unicode() ? 2 : 1));
        // The kernel does not call a deleted value an error.
        boolean last = mode == LongDescriptor.ALL || mode == LongDescriptor.LAST;
        if (piece.end() > piece.total() || (last && piece.end() != piece.total())) {
            throw vanished();
        }
        return piece;
    }

    static LongPiece none(long total) {
        return new LongPiece(new byte[0], 0, 0, 0, total);
    }

    static SQLException vanished() {
        return Errors.of(SqlState.GENERAL, "the LONG value was changed or deleted while it was being read");
    }

    /** Whether two first pieces can be of the same value. */
    boolean agreesWith(LongPiece other, TextEncoding encoding) {
        int common = Math.min(units, other.units) * encoding.bytesPerCharacter();
        return total == other.total
                && Arrays.equals(bytes, start, start + common, other.bytes, other.start, other.start + common);
    }

    /** Without what lies before the position. */
    LongPiece from(long position, TextEncoding encoding) {
        int skipped = (int) (position - first);
        return skipped == 0
                ? this
                : new LongPiece(
                        bytes, start + skipped * encoding.bytesPerCharacter(), position, units - skipped, total);
    }

    long end() {
        return first + units;
    }

    boolean holds(long position) {
        return position >= first && position < end();
    }
}
