package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.ReadAhead;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Row;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gets the LONG values that a block of rows lacks, many to a request. A reply that is full of rows has no room for any, so
 * when one is missing, those after it are asked for too. A value is known by the place of its slot in the block's buffer.
 */
final class BlockFetcher {
    private static final int FIRST_BATCH = 128;
    private static final int MAX_BATCH = 2048;

    record Fetched(LongDescriptor descriptor, Part part) {}

    /** The values that the rows between two places lack. */
    private record Stretch(int from, int to, List<Integer> places) {}

    private final GetvalRequests getval;
    private final StatementContext context;
    private final int generation;
    private final Row row;
    private final int rowLength;
    private final List<Slot> slots;
    private final Map<Integer, Fetched> fetched = new HashMap<>();
    private final ReadAhead<Stretch> ahead;
    private final ValueSizes sizes = new ValueSizes();

    private @Nullable Reply held;
    private int rowCount;
    private int batchSize = FIRST_BATCH;

    BlockFetcher(GetvalRequests getval, StatementContext context, List<Slot> columns, Row row) {
        this.getval = getval;
        this.context = context;
        this.row = row;
        generation = getval.generation();
        rowLength = Slot.rowLength(columns);
        slots = columns.stream().filter(slot -> slot.type().isLong()).toList();
        ahead = getval.newReadAhead(context, getval.newWindow());
    }

    void enterBlock(int rows) {
        rowCount = rows;
        ahead.discard();
        forget();
    }

    /** The start of a value of the current row. It is valid until another value is asked for. */
    Fetched get(int wanted) throws SQLException, IOException {
        if (!fetched.containsKey(wanted)) {
            takeAhead();
        }
        if (!fetched.containsKey(wanted)) {
            fetchNow(wanted);
        }
        Fetched value = fetched.get(wanted);
        if (value == null) {
            throw new ProtocolException("a GETVAL has brought no data");
        }
        return value;
    }

    /** Takes the reply for the current row, if one is or can be on its way. */
    private void takeAhead() throws SQLException, IOException {
        if (!ahead.isEmpty() && ahead.first().to() <= row.start()) {
            ahead.discard();
        }
        if (ahead.isEmpty()) {
            sendAhead(row.start());
        }
        if (ahead.isEmpty() || ahead.first().from() > row.start()) {
            return;
        }
        Stretch stretch = ahead.first();
        Reply reply = ahead.take();
        if (reply != null) {
            try {
                read(reply, stretch.places(), false);
            } finally {
                reply.release();
            }
            sendAhead(ahead.isEmpty() ? stretch.to() : ahead.last().to());
        }
    }

    /** Not before the application has gone through one reply, nor for values that need a packet each. */
    private void sendAhead(int from) throws SQLException, IOException {
        int values = Math.min(maxBatch(), sizes.fitting(getval.replyRoom()));
        while (values > 0 && getval.maySendAhead() && ahead.hasRoom()) {
            Stretch stretch = missing(from, blockEnd(), values);
            if (stretch.places().isEmpty()) {
                return;
            }
            write(getval.begin(ahead, generation, stretch.places().size()), stretch.places());
            getval.sendAhead(ahead, stretch);
            from = stretch.to();
        }
    }

    /** The wanted value first, then the others of its row, then those of the following rows. */
    private void fetchNow(int wanted) throws SQLException, IOException {
        int end = ahead.isEmpty() ? blockEnd() : ahead.first().from();
        List<Integer> places =
                missing(row.start(), end, Math.min(batchSize, maxBatch())).places();
        places.remove(Integer.valueOf(wanted));
        places.add(0, wanted);
        write(getval.begin(context, generation, places.size()), places);
        read(getval.exchange(context), places, true);
        batchSize = Math.min(MAX_BATCH, 2 * fetched.size() + 8);
    }

    private int maxBatch() {
        return getval.capacity() / 4 / LongDescriptor.SLOT_BYTES;
    }

    private int blockEnd() {
        return row.blockStart() + rowCount * rowLength;
    }

    /** Of whole rows, but for one that has more values than a request holds. */
    private Stretch missing(int from, int end, int values) {
        List<Integer> places = new ArrayList<>();
        LongDescriptor descriptor = new LongDescriptor();
        int start = from;
        for (; start < end && (places.isEmpty() || places.size() + slots.size() <= values); start += rowLength) {
            for (Slot slot : slots) {
                int at = start + slot.offset();
                if (places.size() < maxBatch()
                        && row.bytes()[at] >= 0
                        && descriptor.read(row.bytes(), at + 1).mode() == LongDescriptor.NO_DATA) {
                    places.add(at);
                }
            }
        }
        return new Stretch(from, start, places);
    }

    private void write(MessageWriter out, List<Integer> places) {
        LongDescriptor descriptor = new LongDescriptor();
        for (int place : places) {
            GetvalRequests.add(out, descriptor.read(row.bytes(), place + 1), 1, GetvalRequests.AS_MUCH_AS_FITS);
        }
    }

    /** A value that the end of the reply has cut is better off as the first of a request, when it is wanted. */
    private void read(Reply reply, List<Integer> places, boolean firstIsWanted) throws SQLException, IOException {
        Part part = getval.longData(reply, context);
        forget();
        held = reply.keep();
        int at = 0;
        for (int i = 0; i < Math.min(part.count(), places.size()); i++) {
            LongDescriptor answer = new LongDescriptor()
                    .read(part.require(at + (long) LongDescriptor.SLOT_BYTES).bytes(), part.start() + at + 1);
            at += LongDescriptor.SLOT_BYTES;
            if (answer.mode() != LongDescriptor.NO_DATA) {
                boolean whole = answer.mode() != LongDescriptor.PART;
                if (whole || (i == 0 && firstIsWanted)) {
                    fetched.put(places.get(i), new Fetched(answer, part));
                }
                int length = answer.mode() == LongDescriptor.BAD_POSITION ? 0 : answer.pieceLength();
                part.require(length).require((long) at + length);
                at += length;
                sizes.add(LongDescriptor.SLOT_BYTES + (long) (whole ? length : Math.max(length, answer.totalLength())));
            }
        }
    }

    private void forget() {
        fetched.clear();
        if (held != null) {
            held.release();
            held = null;
        }
    }
}
