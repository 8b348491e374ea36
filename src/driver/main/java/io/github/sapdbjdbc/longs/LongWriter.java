package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.channel.WriteAhead;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Sends the LONG arguments of one row: what fits goes behind the row, and the rest with PUTVAL. */
public final class LongWriter {
    /** A descriptor, a little data, and the end marker. */
    private static final int ROOM_FOR_VALUE = 4 * LongDescriptor.SLOT_BYTES;

    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final StatementContext context;
    private final Window window;

    /** Those that did not fit behind the row, in the order in which they have to be sent. */
    private final List<Value> unfinished = new ArrayList<>(0);

    private static final class Value {
        final int index;
        final LongSource source;
        final LongDescriptor descriptor = new LongDescriptor();
        boolean started;
        /** What has been sent beyond the position that the descriptor has come back with. */
        int bytesInFlight;

        Value(int index, LongSource source) {
            this.index = index;
            this.source = source;
        }
    }

    /** A descriptor's place in a request. The descriptor itself comes with the replies to the requests before. */
    private record Piece(Value value, int at, int mode, int start, int length) {
        int storedBytes() {
            return value.source.storedBytes(length);
        }
    }

    /**
     * A request that is complete but for its descriptors.
     *
     * @param opensValue whether it has the start of a value that goes on, for which the kernel makes a descriptor
     */
    private record Putval(MessageWriter out, List<Piece> pieces, boolean opensValue) {
        boolean isLast() {
            return pieces.get(pieces.size() - 1).mode() == LongDescriptor.END_MARKER;
        }
    }

    LongWriter(RequestPipeline pipeline, CallLock calls, StatementContext context, Window window) {
        this.pipeline = pipeline;
        this.calls = calls;
        this.context = context;
        this.window = window;
    }

    /** The row has been reserved and is the last thing in the request. */
    public void writeBehindRow(MessageWriter out, int rowStart, List<LongInput> inputs, Argument[] arguments)
            throws SQLException {
        for (int i = 0; i < inputs.size(); i++) {
            LongInput input = inputs.get(i);
            if (!input.prepareSlot(out.bytes(), rowStart, arguments)) {
                continue;
            }
            Value value = new Value(
                    i + 1,
                    input.open(
                            arguments,
                            LongEngine.encoding(pipeline, input.slot().type())));
            int start = out.partLength() + 1;
            int room = out.roomLeaving(inputs.size() * LongDescriptor.SLOT_BYTES);
            int length = unfinished.isEmpty() ? value.source.writeTo(out, room & ~7) : 0;
            value.started = length > 0;
            int mode = value.source.hasEnded()
                    ? LongDescriptor.ALL
                    : value.started ? LongDescriptor.PART : LongDescriptor.NO_DATA;
            input.describe(
                    out.bytes(),
                    rowStart,
                    value.descriptor.position(1).piece(mode, start, length).index(value.index));
            if (!value.source.hasEnded()) {
                unfinished.add(value);
            }
        }
    }

    /** Whether the statement is complete with its first request. */
    public boolean isComplete() {
        return unfinished.isEmpty();
    }

    /** Takes the answer to the EXECUTE. False if that does not ask for the rest, as after an UPDATE of no row. */
    public boolean sendRest(Segment answer) throws SQLException, IOException {
        if (!takeDescriptors(answer)) {
            return false;
        }
        calls.setStreaming(true);
        try {
            putAll();
        } finally {
            calls.setStreaming(false);
        }
        return true;
    }

    public void release() {
        unfinished.forEach(value -> value.source.release());
    }

    /** Fills each request while the kernel takes those before. */
    private void putAll() throws SQLException, IOException {
        Deque<Value> waiting = new ArrayDeque<>(unfinished);
        WriteAhead<Putval> sent = new WriteAhead<>(pipeline, context, window);
        boolean needsDescriptor = false;
        Putval next;
        do {
            next = fillOrAbandon(waiting, sent);
            while (!sent.isEmpty() && (needsDescriptor || !sent.hasRoom())) {
                completeFirst(sent);
            }
            send(next, sent);
            needsDescriptor = next.opensValue();
        } while (!next.isLast());
        completeAll(sent);
    }

    private Putval fillOrAbandon(Deque<Value> waiting, WriteAhead<Putval> sent) throws SQLException, IOException {
        Value current = waiting.getFirst();
        try {
            context.checkNotInterrupted();
            return fill(waiting);
        } catch (SQLException | RuntimeException | Error e) {
            try {
                completeAll(sent);
                abandon(current);
            } catch (SQLException | IOException worse) {
                worse.addSuppressed(e);
                throw worse;
            }
            throw e;
        }
    }

    /** Removes the values that it finishes, and closes with the end marker behind the last. */
    private Putval fill(Deque<Value> waiting) throws SQLException {
        MessageWriter out = beginPutval();
        List<Piece> pieces = new ArrayList<>();
        boolean opensValue = false;
        for (boolean ends = true; ends && !waiting.isEmpty(); ) {
            Value value = waiting.getFirst();
            int at = out.zeros(LongDescriptor.SLOT_BYTES);
            int start = out.partLength() + 1;
            int length = value.source.writeTo(out, (out.room() - LongDescriptor.SLOT_BYTES) & ~7);
            // If a PUTVAL ends between two values, an UPDATE sets the later ones in its first row only.
            ends = value.source.hasEnded() && (waiting.size() == 1 || out.room() > ROOM_FOR_VALUE);
            int mode = !ends ? LongDescriptor.PART : value.started ? LongDescriptor.LAST : LongDescriptor.ALL;
            pieces.add(new Piece(value, at, mode, start, length));
            opensValue = !value.started && !ends;
            value.started = true;
            if (ends) {
                waiting.removeFirst();
            }
        }
        if (waiting.isEmpty()) {
            Value last = unfinished.get(unfinished.size() - 1);
            pieces.add(new Piece(last, out.zeros(LongDescriptor.SLOT_BYTES), LongDescriptor.END_MARKER, 0, 0));
        }
        return new Putval(out.count(pieces.size()), pieces, opensValue);
    }

    private MessageWriter beginPutval() {
        return pipeline.beginBare()
                .segment(MessageType.PUTVAL, SegmentMode.SESSION, 0)
                .part(PartKind.LONG_DATA);
    }

    private static void send(Putval putval, WriteAhead<Putval> sent) throws IOException {
        for (Piece piece : putval.pieces()) {
            Value value = piece.value();
            value.descriptor
                    .copy()
                    .position(value.descriptor.position() + value.bytesInFlight)
                    .piece(piece.mode(), piece.start(), piece.length())
                    .write(putval.out().bytes(), piece.at() + 1);
            value.bytesInFlight += piece.mode() == LongDescriptor.PART ? piece.storedBytes() : 0;
        }
        sent.send(putval);
    }

    private void completeAll(WriteAhead<Putval> sent) throws SQLException, IOException {
        while (!sent.isEmpty()) {
            completeFirst(sent);
        }
    }

    /** After an error the kernel has undone the statement by itself. */
    private void completeFirst(WriteAhead<Putval> sent) throws SQLException, IOException {
        Putval putval = sent.first();
        Segment answer = sent.take().segment(0);
        if (answer.sqlCode() != SqlCode.OK) {
            SQLException failure = pipeline.errors().failure(answer, context, null);
            throw sent.isEmpty() ? failure : undoPiecesBehind(failure, sent);
        }
        Piece last = putval.pieces().get(putval.pieces().size() - 1);
        if (takeDescriptors(answer) && last.mode() == LongDescriptor.PART) {
            last.value().bytesInFlight -= last.storedBytes();
        }
    }

    /** After an UPDATE the kernel writes them into the old value, and no subtransaction takes that back. */
    private SQLException undoPiecesBehind(SQLException failure, WriteAhead<Putval> sent)
            throws SQLException, IOException {
        while (!sent.isEmpty()) {
            sent.takeUnwanted();
        }
        calls.loseTransaction();
        return Errors.of(
                "40000",
                failure.getErrorCode(),
                failure.getMessage() + "; the transaction was rolled back, since more of the LONG was in flight",
                failure);
    }

    private boolean takeDescriptors(Segment answer) throws ProtocolException {
        Part part = answer.part(PartKind.LONG_DATA);
        if (part == null) {
            return false;
        }
        part.require((long) part.count() * LongDescriptor.SLOT_BYTES);
        LongDescriptor returned = new LongDescriptor();
        for (int i = 0; i < part.count(); i++) {
            int at = part.start() + i * LongDescriptor.SLOT_BYTES + 1;
            int index = returned.read(part.bytes(), at).index();
            for (Value value : unfinished) {
                if (value.index == index) {
                    value.descriptor.read(part.bytes(), at);
                }
            }
        }
        return true;
    }

    private void abandon(Value value) throws SQLException, IOException {
        if (!pipeline.kernel().has(Capability.ABANDON_LONG)) {
            throw new IOException(
                    "a LONG could not be completed, and a kernel before 7.6 can undo that only with the whole session");
        }
        MessageWriter out = beginPutval();
        value.descriptor
                .piece(LongDescriptor.ABANDON, 0, 0)
                .write(out.bytes(), out.zeros(LongDescriptor.SLOT_BYTES) + 1);
        pipeline.exchange(pipeline.ownContext(), TransactionEffect.WORK);
    }
}
