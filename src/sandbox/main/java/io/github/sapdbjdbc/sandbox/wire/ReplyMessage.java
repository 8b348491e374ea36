package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Lays reply segments out in one message, in the code and byte order of the request. */
final class ReplyMessage {
    /** What the kernel keeps free for each later segment. */
    private static final int RESERVE = 224;

    private final Message request;
    private final int capacity;
    private final ByteArrayOutputStream segments = new ByteArrayOutputStream();
    private int count;

    ReplyMessage(Message request, int maxDataLength) {
        this.request = request;
        this.capacity = maxDataLength - Message.HEADER_BYTES;
    }

    Reply next() {
        int later = request.segments().size() - count - 1;
        return new Reply(
                request.code(), request.order(), capacity - segments.size() - Segment.HEADER_BYTES - later * RESERVE);
    }

    void add(Reply reply, SqlMode mode) {
        if (length(reply) > next().room() + Part.HEADER_BYTES + Segment.HEADER_BYTES) {
            KernelError failure = reply.failure();
            reply.fail(failure == null || reply.foundNothing() ? Problem.PACKET_TOO_SMALL.error() : failure);
            reply.parts.removeIf(part -> length(reply) > capacity - segments.size());
        }
        KernelError failure = reply.failure();
        int warnings = reply.warnings == 0 ? 0 : reply.warnings | 1;
        String state = failure != null ? failure.state() : (warnings & Reply.SKIPPED_NULLS) != 0 ? "01003" : "00000";
        int offset = segments.size();
        byte[] bytes = new byte[length(reply)];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(request.order());
        out.putInt(bytes.length)
                .putInt(offset)
                .putShort((short) reply.parts.size())
                .putShort((short) ++count)
                .put((byte) 2);
        out.put(state.getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) (failure == null ? 0 : failure.code(mode)));
        out.putInt(failure == null || failure.isStop() ? 0 : failure.position());
        out.put(new byte[] {(byte) warnings, (byte) (warnings >> 8), (byte) (reply.closedCursor ? 1 : 0), 0});
        out.putShort((short) (reply.function + (reply.mass && reply.function > 0 ? FunctionCode.MASS : 0)));
        out.position(Segment.HEADER_BYTES);
        for (Reply.Piece part : reply.parts) {
            out.put((byte) part.kind())
                    .put((byte) part.attributes())
                    .putShort((short) part.count())
                    .putInt(offset);
            out.putInt(part.content().length)
                    .putInt(capacity - offset - out.position() - 4)
                    .put(part.content());
            out.position(Message.aligned(out.position()));
        }
        segments.writeBytes(bytes);
    }

    private static int length(Reply reply) {
        return Segment.HEADER_BYTES
                + reply.parts.stream()
                        .mapToInt(part -> Part.HEADER_BYTES + Message.aligned(part.content().length))
                        .sum();
    }

    byte[] bytes() {
        byte[] bytes = new byte[Message.HEADER_BYTES + segments.size()];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(request.order()).put(request.bytes(), 0, 12);
        out.putInt(capacity).putInt(segments.size()).putShort(22, (short) count);
        out.put(Message.HEADER_BYTES, segments.toByteArray());
        return bytes;
    }
}
