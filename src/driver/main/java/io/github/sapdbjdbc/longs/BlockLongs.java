package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.TextEncoding;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The LONG values of a block of rows. A reply that is full of rows has no room for their LONGs, so when one is missing,
 * those after it are asked for in the same request.
 */
public final class BlockLongs {
    private static final int FIRST_BATCH = 128;
    private static final int MAX_BATCH = 2048;

    private record Fetched(LongDescriptor descriptor, Part part) {}

    private final GetvalRequests getval;
    private final CallLock calls;
    private final StatementContext context;
    private final Row row;
    private final int rowLength;
    private final int generation;
    /** The session's count of requests when the query was answered, if that left its locks in place. */
    private final long lockedAt;

    private final List<Slot> slots;
    /** By the place of the value's slot in the buffer. */
    private final Map<Integer, Fetched> fetched = new HashMap<>();

    private @Nullable Reply held;
    private int rowCount;
    private int batchSize = FIRST_BATCH;

    BlockLongs(GetvalRequests getval, CallLock calls, StatementContext context, List<Slot> columns, Row row) {
        this.getval = getval;
        this.calls = calls;
        this.context = context;
        this.row = row;
        generation = getval.generation();
        lockedAt = calls.isAutoCommit() ? LongFetcher.NO_LOCK : getval.requestCount();
        rowLength = Slot.rowLength(columns);
        slots = columns.stream().filter(slot -> slot.type().isLong()).toList();
    }

    TextEncoding encoding(DataType type) {
        return getval.encoding(type);
    }

    public Codec codec(Slot slot) {
        return new LongCodec(slot, this);
    }

    public void enterBlock(int rows) {
        rowCount = rows;
        forget();
    }

    /** The value in the current row. Its first piece is borrowed, and valid only until another value is opened. */
    LongValue open(Slot slot, TextEncoding encoding) throws SQLException {
        int at = row.start() + slot.offset();
        return calls.run(context, () -> {
            LongDescriptor descriptor = new LongDescriptor().read(row.bytes(), at + 1);
            boolean locked = descriptor.isLocked() && lockedAt == getval.requestCount();
            LongPiece withRow = LongPiece.of(descriptor, encoding, 0, row.bytes(), row.blockStart(), row.blockLength());
            LongPiece piece = withRow;
            if (piece == null || isCutNeedlessly(piece, encoding)) {
                Fetched found = fetched.containsKey(at) ? fetched.get(at) : fetchFrom(at);
                // A value changes its descriptor as it is read, and can be opened again.
                descriptor = found.descriptor().copy();
                Part part = found.part();
                piece = Objects.requireNonNull(
                        LongPiece.of(descriptor, encoding, 0, part.bytes(), part.start(), part.length()));
                if (withRow != null && !piece.agreesWith(withRow, encoding)) {
                    throw LongPiece.vanished();
                }
            }
            return new LongValue(
                    new LongFetcher.Source(getval, calls, context, generation, descriptor, encoding),
                    piece,
                    locked && descriptor.mode() == LongDescriptor.PART ? getval.requestCount() : LongFetcher.NO_LOCK);
        });
    }

    /** Such a value is better asked for anew, since one that comes in one piece need not be read twice. */
    private boolean isCutNeedlessly(LongPiece piece, TextEncoding encoding) {
        return piece.end() < piece.total()
                && piece.total() * encoding.bytesPerCharacter() < getval.capacity() - RequestPipeline.OVERHEAD;
    }

    private Fetched fetchFrom(int wanted) throws SQLException, IOException {
        List<Integer> places = missingFrom(wanted);
        MessageWriter out = getval.begin(context, generation, places.size());
        LongDescriptor descriptor = new LongDescriptor();
        for (int place : places) {
            GetvalRequests.add(out, descriptor.read(row.bytes(), place + 1), 1, GetvalRequests.AS_MUCH_AS_FITS);
        }
        Reply reply = getval.exchange(context);
        Part part = getval.longData(reply, context);
        forget();
        held = reply.keep();
        for (int i = 0, at = 0; i < Math.min(part.count(), places.size()); i++) {
            LongDescriptor answer = new LongDescriptor()
                    .read(part.require(at + (long) LongDescriptor.SLOT_BYTES).bytes(), part.start() + at + 1);
            at += LongDescriptor.SLOT_BYTES;
            if (answer.mode() != LongDescriptor.NO_DATA) {
                // A later value that the end of the reply has cut is better off as the first of the next request.
                if (i == 0 || answer.mode() != LongDescriptor.PART) {
                    fetched.put(places.get(i), new Fetched(answer, part));
                }
                int length = answer.mode() == LongDescriptor.BAD_POSITION ? 0 : answer.pieceLength();
                part.require(length).require((long) at + length);
                at += length;
            }
        }
        batchSize = Math.min(MAX_BATCH, 2 * fetched.size() + 8);
        Fetched first = fetched.get(wanted);
        if (first == null) {
            throw new ProtocolException("a GETVAL has brought no data");
        }
        return first;
    }

    /** The wanted value first, then the others of its row, then those of the following rows. */
    private List<Integer> missingFrom(int wanted) {
        int limit = Math.min(batchSize, getval.capacity() / 4 / LongDescriptor.SLOT_BYTES);
        List<Integer> places = new ArrayList<>(List.of(wanted));
        LongDescriptor descriptor = new LongDescriptor();
        for (int start = row.start();
                start < row.blockStart() + rowCount * rowLength && places.size() < limit;
                start += rowLength) {
            for (Slot slot : slots) {
                int at = start + slot.offset();
                if (at != wanted
                        && places.size() < limit
                        && row.bytes()[at] >= 0
                        && descriptor.read(row.bytes(), at + 1).mode() == LongDescriptor.NO_DATA) {
                    places.add(at);
                }
            }
        }
        return places;
    }

    private void forget() {
        fetched.clear();
        if (held != null) {
            held.release();
            held = null;
        }
    }
}
