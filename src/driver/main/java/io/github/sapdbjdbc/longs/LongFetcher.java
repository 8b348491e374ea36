package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.ReadAhead;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.TextEncoding;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Holds one piece of a LONG, and gets others with GETVAL. */
final class LongFetcher {
    static final long NO_LOCK = -1;

    /** Small reads at random places bring their neighbourhood along. */
    private static final int MIN_REQUEST = 16 * 1024;

    /** What it takes to ask for the value. */
    record Source(
            GetvalRequests getval,
            CallLock calls,
            StatementContext context,
            int generation,
            Window window,
            LongDescriptor descriptor,
            TextEncoding encoding) {}

    private final Source source;
    private final GetvalRequests getval;
    private final StatementContext context;
    /** The requests that were sent ahead, by the position that each has asked for. */
    private final ReadAhead<Long> prefetches;

    private LongPiece piece;
    private @Nullable Reply held;
    /** What a full reply holds. Until one has come it is an estimate on the low side, so the first pieces overlap. */
    private int stride;

    /**
     * The session's count of requests while the value is sure to have the lock that came with its row. Any other request
     * may have ended the transaction or changed the value, and GETVAL takes no new lock.
     */
    private long lockedAt;

    private boolean pieceWasLocked;

    LongFetcher(Source source, LongPiece first, long lockedAt) {
        this.source = source;
        this.getval = source.getval();
        this.context = source.context();
        this.piece = first;
        this.lockedAt = lockedAt;
        prefetches = getval.newReadAhead(context, source.window());
        stride = getval.replyRoom() / source.encoding().bytesPerCharacter();
    }

    LongPiece piece() {
        return piece;
    }

    /** Whether the piece last fetched is sure to be of the same value as all before it. */
    boolean pieceWasLocked() {
        return pieceWasLocked;
    }

    /** Copies the piece out of a reply that is not this fetcher's. */
    void detach() {
        int end = piece.start() + piece.units() * source.encoding().bytesPerCharacter();
        piece = new LongPiece(
                Arrays.copyOfRange(piece.bytes(), piece.start(), end), 0, piece.first(), piece.units(), piece.total());
    }

    /** Gets the piece that starts at the position, and asks for those behind it up to the horizon. */
    LongPiece fetch(long position, long horizon) throws SQLException {
        return source.calls().run(context, () -> {
            if (!takePrefetch(position, horizon)) {
                dropPrefetches();
                writeRequest(getval.begin(context, source.generation(), 1), position, horizon);
                read(getval.exchange(context).keep(), position);
            }
            piece = piece.from(position, source.encoding());
            prefetch(piece.end(), horizon);
            return piece;
        });
    }

    /** Gives the buffer back. */
    void releaseBuffer() {
        if (held != null || !prefetches.isEmpty()) {
            source.calls().locally(() -> {
                dropPrefetches();
                hold(null, LongPiece.none(piece.total()));
            });
        }
    }

    /** Says whether the piece now holds the position. */
    private boolean takePrefetch(long position, long horizon) throws SQLException, IOException {
        if (!prefetches.isEmpty() && (position < prefetches.first() || position >= prefetches.first() + stride)) {
            dropPrefetches();
        }
        if (prefetches.isEmpty() && horizon - position > stride) {
            prefetch(position, horizon);
        }
        if (prefetches.isEmpty()) {
            return false;
        }
        long asked = prefetches.first();
        Reply reply = prefetches.take();
        if (reply == null) {
            lockedAt = NO_LOCK;
            return false;
        }
        read(reply, asked);
        return piece.holds(position);
    }

    private void prefetch(long from, long horizon) throws SQLException, IOException {
        for (long position = prefetches.isEmpty() ? from : prefetches.last() + stride;
                from < horizon && position < horizon && getval.maySendAhead() && prefetches.hasRoom();
                position += stride) {
            writeRequest(getval.begin(prefetches, source.generation(), 1), position, horizon);
            getval.sendAhead(prefetches, position);
        }
    }

    private void read(Reply reply, long position) throws SQLException, IOException {
        long lock = lockedAt;
        lockedAt = NO_LOCK;
        Part part = getval.longData(reply, context).require(LongDescriptor.SLOT_BYTES);
        LongDescriptor answer = new LongDescriptor().read(part.bytes(), part.start() + 1);
        LongPiece next = LongPiece.of(answer, source.encoding(), position, part.bytes(), part.start(), part.length());
        if (next == null || next.units() == 0 || next.total() != piece.total()) {
            throw LongPiece.vanished();
        }
        hold(reply, next);
        pieceWasLocked = lock != NO_LOCK;
        // The kernel gives the lock up with a piece that is all that was asked for.
        if (answer.mode() == LongDescriptor.PART) {
            lockedAt = lock;
            stride = next.units();
        }
    }

    private void writeRequest(MessageWriter out, long position, long horizon) {
        lockedAt = lockedAt == getval.requestCount() ? lockedAt + 1 : NO_LOCK;
        TextEncoding encoding = source.encoding();
        int storedPosition = (int) (position * (encoding.unicode() ? 2 : 1) + 1);
        long bytes = Math.max(MIN_REQUEST, horizon - position) * encoding.bytesPerCharacter();
        GetvalRequests.add(
                out, source.descriptor(), storedPosition, (int) Math.min(bytes, GetvalRequests.AS_MUCH_AS_FITS));
    }

    private void hold(@Nullable Reply reply, LongPiece next) {
        if (held != null) {
            held.release();
        }
        held = reply;
        piece = next;
    }

    private void dropPrefetches() {
        if (!prefetches.isEmpty()) {
            prefetches.discard();
            lockedAt = NO_LOCK;
        }
    }
}
