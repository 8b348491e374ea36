package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.engine.Transaction.Mark;
import io.github.sapdbjdbc.sandbox.model.LongValue;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Receives LONG data after its statement: by PUTVAL, or for a procedure by asking for it. */
final class LongInput {
    private static final int PUTVAL = 233;
    /** The kernel leaves the function code of a stream request uninitialised; this is what a recording shows. */
    private static final int STREAM_FUNCTION = -5632;

    private static final int FROM_THE_START = -2;

    /** A value that is being written. Wide data is UCS-2. */
    record Open(LongDescriptor descriptor, LongValue value, boolean wide) {
        void append(Part part, int offset, int length) throws ProtocolException {
            if (length < 0 || (wide && length % 2 != 0)) {
                throw Problem.LONG_LENGTH.error();
            }
            byte[] piece = part.require((long) offset + length).copy(offset, length);
            if (wide) {
                String text = ByteBuffer.wrap(piece)
                        .order(part.message().order())
                        .asCharBuffer()
                        .toString();
                if (value.code() == Code.ASCII) {
                    Values.requireLatin1(text);
                }
                piece = LongValue.encode(text, value.code());
            }
            value.append(piece);
        }

        /** The descriptor as the client gets it back, after a defined byte. */
        byte[] slot(ByteOrder order) {
            byte[] slot = new byte[LongDescriptor.SLOT_BYTES];
            descriptor.position(value.length() + 1).write(slot, 1);
            ByteBuffer.wrap(slot).order(order).putLong(1, value.id());
            return slot;
        }
    }

    private final Transaction transaction;
    private final Link link;
    private final Settings settings;
    private final Deque<Open> waiting = new ArrayDeque<>();
    /** Where the statement began whose end marker has not come yet. */
    private @Nullable Mark statementStart;

    LongInput(Transaction transaction, Link link, Settings settings) {
        this.transaction = transaction;
        this.link = link;
        this.settings = settings;
    }

    boolean isOpen() {
        return statementStart != null;
    }

    void await(List<Open> unfinished, Mark start, Reply reply) {
        statementStart = start;
        waiting.addAll(unfinished);
        ByteArrayOutputStream slots = new ByteArrayOutputStream();
        unfinished.forEach(open -> slots.writeBytes(open.slot(reply.order)));
        reply.add(PartKind.LONG_DATA, unfinished.size(), slots.toByteArray());
    }

    /** Undoes the open statement, if there is one. */
    boolean abandon() {
        Mark start = statementStart;
        if (start != null) {
            transaction.rollbackTo(start);
            statementStart = null;
            waiting.clear();
        }
        return start != null;
    }

    void put(Part part, Reply reply) throws ProtocolException {
        reply.function = PUTVAL;
        try {
            for (int i = 0, at = 0; i < part.count(); i++) {
                at += LongDescriptor.SLOT_BYTES;
                LongDescriptor piece = new LongDescriptor()
                        .order(reply.order)
                        .read(part.require(at).bytes(), part.start() + at - LongDescriptor.BYTES);
                at += take(piece, part, at, i == part.count() - 1, reply);
            }
        } catch (RuntimeException | ProtocolException e) {
            abandon();
            throw e;
        }
    }

    /** Returns the length of the data behind the descriptor. */
    private int take(LongDescriptor piece, Part part, int at, boolean last, Reply reply) throws ProtocolException {
        if (!isOpen()) {
            throw Problem.LONG_DROPPED.error();
        }
        Open open = waiting.peek();
        if (piece.mode() == LongDescriptor.ABANDON && !settings.release().isBefore76() && abandon()) {
            return 0;
        }
        if (piece.mode() == LongDescriptor.END_MARKER && open == null) {
            statementStart = null;
            return 0;
        }
        boolean more = piece.mode() == LongDescriptor.PART;
        if (open == null
                || piece.id() != open.value().id()
                || piece.mode() > LongDescriptor.LAST
                || (more && !last)
                || (piece.pieceLength() > 0 && piece.pieceStart() != at + 1)) {
            throw Problem.LONG_ORDER.error();
        }
        if (piece.position() != open.value().length() + 1) {
            throw Problem.NOT_IMPLEMENTED.error("a piece of a LONG that does not follow on the last");
        }
        open.append(part, at, piece.pieceLength());
        if (more) {
            reply.add(PartKind.LONG_DATA, 1, new Open(piece, open.value(), open.wide()).slot(reply.order));
        } else {
            waiting.remove();
        }
        return piece.pieceLength();
    }

    /** Replaces the descriptors among a procedure's arguments by values, asking the client for each. */
    void pull(RowLayout layout, Object[] values, Request request) throws IOException {
        Message call = request.segment().message();
        for (RowLayout.Entry entry : layout.longs()) {
            if (values[entry.index()] instanceof LongDescriptor descriptor) {
                // A fault of the kernel: this text is UCS-2 in every UCS-2 message, whatever the features.
                Code code = entry.type().code();
                boolean wideAscii =
                        call.code() != MessageCode.LATIN1 && (request.faulty() || layout.isWide(entry.type()));
                Open open = new Open(
                        descriptor, new LongValue(code), code == Code.UNICODE || (code == Code.ASCII && wideAscii));
                values[entry.index()] = open.value();
                Part piece = ask(descriptor.index(), FROM_THE_START, call);
                while (piece != null) {
                    open.append(piece, 0, piece.length());
                    piece = piece.isLast() ? null : ask(descriptor.index(), Part.MAX_COUNT, call);
                }
            }
        }
    }

    /** Null if the client answers with an error, which for the kernel merely ends the value. */
    private @Nullable Part ask(int index, int count, Message call) throws IOException {
        ReplyMessage message = new ReplyMessage(call, settings.maxDataLength());
        Reply question = message.next();
        byte[] content = new byte[Integer.BYTES];
        ByteBuffer.wrap(content).order(call.order()).putInt(index);
        question.function = STREAM_FUNCTION;
        question.add(PartKind.STREAM_IN, count, content);
        message.add(question, SqlMode.INTERNAL);
        link.write(Link.DATA_REPLY, 0, message.bytes());
        Segment answer = Request.message(link.read()).segments().get(0);
        return answer.part(PartKind.ERROR_TEXT) != null ? null : answer.requirePart(PartKind.DATA);
    }
}
