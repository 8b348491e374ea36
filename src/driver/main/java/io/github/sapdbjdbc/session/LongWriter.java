package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.TextEncoding;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sends the LONG arguments of one row: what fits goes behind the row, and the rest with PUTVAL. */
final class LongWriter {
    /** The most that the vendor's driver feeds a procedure at a time. */
    private static final int MAX_FEED = 32766;

    private static final int FEED_FROM_START = -2;

    private final Session session;
    private final StatementContext context;
    private final ServerStatement parsed;
    private final Argument[] arguments;
    /** Those that are not finished, in the order in which they have to be sent. */
    private final List<Open> open = new ArrayList<>(0);

    private static final class Open {
        final int index;
        final LongSource source;
        final LongDescriptor descriptor = new LongDescriptor();
        boolean started;

        Open(int index, LongSource source) {
            this.index = index;
            this.source = source;
        }
    }

    /** A descriptor's place in a PUTVAL, which is filled once the reply to the last one has come. */
    private record Piece(Open value, int at, int mode, int start, int length) {}

    LongWriter(Session session, StatementContext context, ServerStatement parsed, Argument[] arguments) {
        this.session = session;
        this.context = context;
        this.parsed = parsed;
        this.arguments = arguments;
    }

    /** Whether the statement is complete with its first request, as a call is, whose input the kernel pulls. */
    boolean isComplete() {
        return open.isEmpty() || isCall();
    }

    private boolean isCall() {
        return FunctionCode.isCall(parsed.function());
    }

    /** The row has been reserved and is the last thing in the request. */
    void writeBehindRow(MessageWriter out, int rowStart) throws SQLException {
        List<Inputs.Input> longs = parsed.inputs().longs();
        for (int i = 0; i < longs.size(); i++) {
            Inputs.Input input = longs.get(i);
            Argument argument = arguments[input.parameter()];
            int at = rowStart + input.slot().offset();
            Arrays.fill(out.bytes(), at, at + LongDescriptor.SLOT_BYTES, (byte) 0);
            if (!argument.hasValue()) {
                out.bytes()[at] = (byte) 0xFF;
                continue;
            }
            DataType type = input.slot().type();
            Open value = new Open(i + 1, new LongSource(argument, type, encoding(type), input.parameter()));
            if (isCall()) {
                value.descriptor.asStream();
            } else {
                int start = out.partLength() + 1;
                int length = open.isEmpty() ? value.source.writeTo(out, out.room() & ~7) : 0;
                value.started = length > 0;
                value.descriptor.piece(
                        value.source.hasEnded()
                                ? LongDescriptor.ALL
                                : value.started ? LongDescriptor.PART : LongDescriptor.NO_DATA,
                        start,
                        length);
            }
            value.descriptor.index(value.index).write(out.bytes(), at + 1);
            if (!value.source.hasEnded()) {
                open.add(value);
            }
        }
    }

    /** A procedure takes ASCII text as wide as the message, even where the kernel has granted single bytes. */
    private TextEncoding encoding(DataType type) {
        return isCall() && type == DataType.LONG_ASCII && session.pipeline.code() != MessageCode.LATIN1
                ? new TextEncoding(true, false, session.format().codePage())
                : LongValue.encoding(session, type);
    }

    /** Takes the reply to the EXECUTE, sends what is left, and returns the statement's outcome. */
    Outcome finish(Reply reply, StatementExecution execution) throws SQLException, IOException {
        if (open.isEmpty()) {
            return execution.read(reply, parsed);
        }
        List<Open> all = List.copyOf(open);
        try {
            if (isCall()) {
                return execution.read(feed(reply), parsed);
            }
            Outcome outcome = execution.read(reply, parsed);
            // No descriptors come back from an UPDATE that has found no row.
            if (takeDescriptors(reply.segment(0))) {
                putAll();
            } else if (outcome.updateCount() > 0 && !parsed.mayIgnoreRow()) {
                throw new ProtocolException("the kernel has not asked for the rest of a LONG");
            }
            return outcome;
        } finally {
            session.setStreaming(false);
            all.forEach(value -> value.source.release());
        }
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
            for (Open value : open) {
                if (value.index == index) {
                    value.descriptor.read(part.bytes(), at);
                }
            }
        }
        return true;
    }

    /** Fills each request while the kernel takes the one before. */
    private void putAll() throws SQLException, IOException {
        session.setStreaming(true);
        List<Piece> pieces = new ArrayList<>();
        boolean inFlight = false;
        for (int next = 0; next <= open.size(); inFlight = true) {
            MessageWriter out = session.pipeline.beginBare();
            Open current = open.get(Math.min(next, open.size() - 1));
            pieces.clear();
            try {
                context.checkNotInterrupted();
                next = fill(out, next, pieces);
            } catch (SQLException | RuntimeException | Error e) {
                if (inFlight) {
                    takeAnswer();
                }
                abandon(current);
                throw e;
            }
            if (inFlight) {
                takeAnswer();
            }
            for (Piece piece : pieces) {
                piece.value()
                        .descriptor
                        .piece(piece.mode(), piece.start(), piece.length())
                        .write(out.bytes(), piece.at() + 1);
            }
            session.pipeline.send(context, TransactionEffect.WORK);
        }
        takeAnswer();
    }

    /** Returns the value to go on with; one past the last once the end marker has been written too. */
    private int fill(MessageWriter out, int next, List<Piece> pieces) throws SQLException {
        out.segment(MessageType.PUTVAL, SegmentMode.SESSION, 0).part(PartKind.LONG_DATA);
        // Room for a descriptor, a little data, and the end marker.
        while (next < open.size() && out.room() > 4 * LongDescriptor.SLOT_BYTES) {
            Open value = open.get(next);
            int at = out.zeros(LongDescriptor.SLOT_BYTES);
            int start = out.partLength() + 1;
            int length = value.source.writeTo(out, (out.room() - LongDescriptor.SLOT_BYTES) & ~7);
            int mode = !value.source.hasEnded()
                    ? LongDescriptor.PART
                    : value.started ? LongDescriptor.LAST : LongDescriptor.ALL;
            pieces.add(new Piece(value, at, mode, start, length));
            value.started = true;
            next += value.source.hasEnded() ? 1 : 0;
        }
        if (next == open.size()) {
            pieces.add(new Piece(
                    open.get(next++ - 1), out.zeros(LongDescriptor.SLOT_BYTES), LongDescriptor.END_MARKER, 0, 0));
        }
        out.count(pieces.size());
        return next;
    }

    /** After an error the kernel has undone the statement by itself. */
    private void takeAnswer() throws SQLException, IOException {
        Segment answer = session.pipeline.receive(context).segment(0);
        if (answer.sqlCode() != SqlCode.OK) {
            throw session.errors.failure(answer, context, null, false);
        }
        takeDescriptors(answer);
    }

    private void abandon(Open value) throws SQLException, IOException {
        if (!session.kernel().isAtLeast76()) {
            throw new IOException(
                    "a LONG could not be completed, and a kernel before 7.6 can undo that only with the whole session");
        }
        MessageWriter out = session.pipeline
                .beginBare()
                .segment(MessageType.PUTVAL, SegmentMode.SESSION, 0)
                .part(PartKind.LONG_DATA);
        value.descriptor
                .piece(LongDescriptor.ABANDON, 0, 0)
                .write(out.bytes(), out.zeros(LongDescriptor.SLOT_BYTES) + 1);
        session.pipeline.exchange(session.self(), TransactionEffect.WORK);
    }

    /** Answers a procedure's requests for its input, until the reply to the call itself comes. */
    private Reply feed(Reply first) throws SQLException, IOException {
        session.setStreaming(true);
        TransactionEffect effect = session.effect(Verb.CALL, session.commitFlag());
        SQLException failure = null;
        Reply reply = first;
        for (Part request; (request = reply.segment(0).part(PartKind.STREAM_IN)) != null; ) {
            int index = request.intAt(0);
            LongSource source = open.stream()
                    .filter(value -> value.index == index)
                    .findFirst()
                    .orElseThrow(() -> new ProtocolException("a procedure asks for a LONG that it was not given"))
                    .source;
            if (failure != null) {
                throw new ProtocolException("a procedure goes on after its input has failed");
            }
            if (request.count() == FEED_FROM_START) {
                source.rewind();
            }
            MessageWriter out = session.pipeline
                    .beginBare()
                    .segment(MessageType.DBS, SegmentMode.SESSION, 0)
                    .part(PartKind.DATA);
            try {
                context.checkNotInterrupted();
                source.writeTo(out, Math.min(MAX_FEED, out.room() & ~7));
                out.attributes(source.hasEnded() ? PartKind.LAST_PACKET : 0);
            } catch (SQLException e) {
                failure = e;
                session.pipeline
                        .beginBare()
                        .segment(MessageType.DBS, SegmentMode.SESSION, 0)
                        .part(PartKind.ERROR_TEXT)
                        .putText("input failed");
            }
            reply = session.pipeline.exchange(
                    context, effect == TransactionEffect.COMMIT ? TransactionEffect.WORK_OR_COMMIT : effect);
        }
        session.setStreaming(false);
        if (failure != null) {
            throw failure;
        }
        return reply;
    }
}
