package io.github.sapdbjdbc.message;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Builds a request in a buffer that is reused for the next. Starting a segment or part ends the one before. Callers
 * check {@link #room()} before they write what may not fit.
 */
public final class MessageWriter {
    /** What one segment can take up in a reply, with the longest error text. */
    public static final int REPLY_BYTES = 352;

    private static final int PRODUCER_USER = 1;

    private final byte[] bytes;
    private final ByteBuffer buffer;
    private final int start;
    private final int body;
    private final int capacity;
    private final byte[] application;

    private MessageCode code = MessageCode.LATIN1;
    private int minReplySize;
    private int position;
    private int segmentCount;
    private int segment = -1;
    private int partCount;
    private int part = -1;

    /**
     * @param start the bytes to leave free in front of the message
     * @param capacity the room for segments, a multiple of eight
     * @param application version and id of the client, eight characters
     */
    public MessageWriter(int start, int capacity, ByteOrder order, String application) {
        this.start = start;
        this.body = start + Message.HEADER_BYTES;
        this.capacity = capacity;
        this.bytes = new byte[body + capacity];
        this.buffer = ByteBuffer.wrap(bytes).order(order);
        this.application = application.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** For a kernel that writes its reply behind the request, where it has that many bytes beyond the capacity. */
    public void shareWithReply(int minReplySize) {
        this.minReplySize = minReplySize;
    }

    /** Forgets what was written. */
    public MessageWriter reset(MessageCode code) {
        this.code = code;
        position = body;
        segmentCount = 0;
        segment = -1;
        part = -1;
        return this;
    }

    public MessageWriter segment(int type, int sqlMode, int flags) {
        endSegment();
        segment = position;
        partCount = 0;
        zeros(Segment.HEADER_BYTES);
        buffer.putInt(segment + 4, segment - body).putShort(segment + 10, (short) ++segmentCount);
        bytes[segment + 12] = Segment.KIND_REQUEST;
        bytes[segment + 13] = (byte) type;
        bytes[segment + 14] = (byte) sqlMode;
        bytes[segment + 15] = PRODUCER_USER;
        addFlags(flags);
        return this;
    }

    /** Sets further flags on the current segment. */
    public void addFlags(int flags) {
        for (int bit = 0; bit < SegmentFlags.SWITCH_COUNT; bit++) {
            bytes[segment + SegmentFlags.SWITCHES_OFFSET + bit] |= (byte) (flags >> bit & 1);
        }
        bytes[segment + SegmentFlags.OPTIONS_OFFSET] |= (byte) (flags >> 8);
    }

    /** Takes back the current segment. */
    public void dropSegment() {
        position = segment;
        segmentCount--;
        segment = -1;
        part = -1;
    }

    /** Starts a part with one argument and no attributes. */
    public MessageWriter part(int kind) {
        endPart();
        part = position;
        partCount++;
        position += Part.HEADER_BYTES;
        bytes[part] = (byte) kind;
        buffer.putInt(part + 4, segment - body).putInt(part + 12, free());
        return count(1).attributes(0);
    }

    public MessageWriter count(int arguments) {
        buffer.putShort(part + 2, (short) arguments);
        return this;
    }

    public MessageWriter attributes(int attributes) {
        bytes[part + 1] = (byte) attributes;
        return this;
    }

    /** In a single-byte message the text has to be within ISO 8859-1. */
    public MessageWriter putText(String text) {
        int at = reserve(text.length() * code.bytesPerCharacter());
        if (code == MessageCode.LATIN1) {
            for (int i = 0; i < text.length(); i++) {
                bytes[at + i] = (byte) text.charAt(i);
            }
        } else {
            for (int i = 0; i < text.length(); i++) {
                buffer.putChar(at + 2 * i, text.charAt(i));
            }
        }
        return this;
    }

    public MessageWriter putBytes(byte[] source) {
        return putBytes(source, 0, source.length);
    }

    public MessageWriter putBytes(byte[] source, int offset, int length) {
        System.arraycopy(source, offset, bytes, reserve(length), length);
        return this;
    }

    public MessageWriter putByte(int value) {
        bytes[reserve(1)] = (byte) value;
        return this;
    }

    public MessageWriter putShort(int value) {
        buffer.putShort(reserve(2), (short) value);
        return this;
    }

    /** Appends zeros and says where they start in {@link #bytes()}. */
    public int zeros(int length) {
        int at = reserve(length);
        Arrays.fill(bytes, at, position, (byte) 0);
        return at;
    }

    /** Appends bytes that the caller writes in place, and says where they start in {@link #bytes()}. */
    public int reserve(int length) {
        if (length > free()) {
            throw new IllegalStateException(
                    length + " bytes do not fit into the " + free() + " that the request has left");
        }
        position += length;
        return position - length;
    }

    /** Takes back what the current part holds from the given place on. */
    public void truncate(int at) {
        position = at;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return position;
    }

    /** The bytes in the current part so far. */
    public int partLength() {
        return position - part - Part.HEADER_BYTES;
    }

    /** What can be added so that each segment, and one more, can still be answered. */
    public int room() {
        return roomLeaving(0);
    }

    /** Like {@link #room()}, for a request whose reply has that many bytes of data. */
    public int roomLeaving(int replyBytes) {
        int beyondMinimum = minReplySize == 0 ? 0 : (segmentCount + 1) * REPLY_BYTES + replyBytes - minReplySize;
        return Math.max(0, free() - Math.max(0, beyondMinimum));
    }

    private int free() {
        return bytes.length - position;
    }

    public int capacity() {
        return capacity;
    }

    public int segmentCount() {
        return segmentCount;
    }

    public MessageCode code() {
        return code;
    }

    /** Completes the message and says where it ends in {@link #bytes()}. */
    public int finish() {
        endSegment();
        Arrays.fill(bytes, start, body, (byte) 0);
        bytes[start] = (byte) code.code();
        bytes[start + 1] = (byte) (buffer.order().equals(ByteOrder.BIG_ENDIAN) ? 1 : 2);
        System.arraycopy(application, 0, bytes, start + 4, application.length);
        buffer.putInt(start + 12, capacity).putInt(start + 16, position - body).putShort(start + 22, (short)
                segmentCount);
        return position;
    }

    private void endPart() {
        if (part >= 0) {
            int length = partLength();
            buffer.putInt(part + 8, length);
            zeros(Message.aligned(length) - length);
            part = -1;
        }
    }

    private void endSegment() {
        endPart();
        if (segment >= 0) {
            buffer.putInt(segment, position - segment).putShort(segment + 8, (short) partCount);
            segment = -1;
        }
    }
}
