package io.github.sapdbjdbc.message;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A request or a reply, decoded in place: segments and parts point into the caller's buffer. */
public final class Message {
    public static final int HEADER_BYTES = 32;

    private final ByteBuffer buffer;
    private final int start;
    private final MessageCode code;
    private final List<Segment> segments = new ArrayList<>(2);

    private Message(ByteBuffer buffer, int start, MessageCode code) {
        this.buffer = buffer;
        this.start = start;
        this.code = code;
    }

    /** Checks every length and count of the structure, so that no part reaches outside the message. */
    public static Message read(byte[] bytes, int start, int length) throws ProtocolException {
        if (length < HEADER_BYTES) {
            throw new ProtocolException("a message of " + length + " bytes is shorter than its header");
        }
        ByteOrder order = switch (bytes[start + 1]) {
            case 1 -> ByteOrder.BIG_ENDIAN;
            case 2 -> ByteOrder.LITTLE_ENDIAN;
            default -> throw new ProtocolException("unknown swap kind " + bytes[start + 1]);
        };
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
        Message message = new Message(buffer, start, MessageCode.of(bytes[start]));
        int count = buffer.getShort(start + 22);
        if (count < 1) {
            throw new ProtocolException("a message has " + count + " segments");
        }
        for (int i = 0, at = start + HEADER_BYTES; i < count; i++) {
            Segment segment = Segment.read(message, at, start + length);
            message.segments.add(segment);
            at += aligned(segment.length());
        }
        return message;
    }

    /** Segments and parts start at multiples of eight. */
    public static int aligned(int length) {
        return (length + 7) & ~7;
    }

    public List<Segment> segments() {
        return segments;
    }

    public MessageCode code() {
        return code;
    }

    public ByteOrder order() {
        return buffer.order();
    }

    /** The version and id of the client, such as {@code 70400ODB}. */
    public String application() {
        return new String(bytes(), start + 4, 8, StandardCharsets.ISO_8859_1);
    }

    /** The room that the sender had for segments. */
    public int capacity() {
        return buffer.getInt(start + 12);
    }

    @SuppressWarnings("ByteBufferBackingArray") // wrapped whole
    public byte[] bytes() {
        return buffer.array();
    }

    ByteBuffer buffer() {
        return buffer;
    }
}
