package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.message.Slot;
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
final class BlockLongs {
    private static final int FIRST_BATCH = 128;
    private static final int MAX_BATCH = 2048;

    private record Fetched(LongDescriptor descriptor, Part part) {}

    private final Session session;
    private final Caller caller;
    private final Row row;
    private final int rowLength;
    private final int generation;
    private final List<Slot> slots;
    /** By the place of the value's slot in the buffer. */
    private final Map<Integer, Fetched> fetched = new HashMap<>();

    private @Nullable Reply held;
    private int rowCount;
    private int batchSize = FIRST_BATCH;

    BlockLongs(Session session, Caller caller, Columns columns, Row row) {
        this.session = session;
        this.caller = caller;
        this.row = row;
        generation = session.conversation.generation();
        rowLength = columns.rowLength();
        slots = columns.slots().stream().filter(slot -> slot.type().isLong()).toList();
    }

    Session session() {
        return session;
    }

    void enterBlock(int rows) {
        rowCount = rows;
        forget();
    }

    /** The value in the current row. Its first piece is borrowed, and valid only until another value is opened. */
    LongValue open(Slot slot, TextEncoding encoding) throws SQLException {
        int at = row.start() + slot.offset();
        return session.call(caller, () -> {
            LongDescriptor descriptor = new LongDescriptor().read(row.bytes(), at + 1);
            LongPiece piece = LongPiece.of(descriptor, encoding, 0, row.bytes(), row.blockStart(), row.blockLength());
            if (piece == null) {
                Fetched found = fetched.containsKey(at) ? fetched.get(at) : fetchFrom(at);
                // A value changes its descriptor as it is read, and can be opened again.
                descriptor = found.descriptor().copy();
                piece = LongPiece.of(
                        descriptor,
                        encoding,
                        0,
                        found.part().bytes(),
                        found.part().start(),
                        found.part().length());
            }
            return new LongValue(session, caller, generation, descriptor, encoding, Objects.requireNonNull(piece));
        });
    }

    private Fetched fetchFrom(int wanted) throws SQLException, IOException {
        session.conversation.checkLongIsFrom(generation);
        List<Integer> places = missingFrom(wanted);
        int flag = session.readFlag();
        MessageWriter out =
                session.conversation.begin(caller, Session.OVERHEAD + places.size() * LongDescriptor.SLOT_BYTES);
        out.segment(MessageType.GETVAL, SegmentMode.INTERNAL, flag)
                .part(PartKind.LONG_DATA)
                .count(places.size());
        LongDescriptor descriptor = new LongDescriptor();
        for (int place : places) {
            LongValue.writeRequest(out, descriptor.read(row.bytes(), place + 1), 1, LongValue.AS_MUCH_AS_FITS);
        }
        Reply reply = session.conversation.exchange(caller, Session.readStake(flag));
        Part part = LongValue.longData(session, caller, reply);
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
        int limit = Math.min(batchSize, session.conversation.capacity() / 4 / LongDescriptor.SLOT_BYTES);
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
