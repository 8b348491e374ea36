package io.github.sapdbjdbc.message;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A part of a segment.
 *
 * @param count the argument count: rows, descriptors, names
 * @param start where the content lies in {@link #bytes()}
 */
public record Part(Message message, int kind, int attributes, int count, int start, int length) {
    public static final int HEADER_BYTES = 16;
    public static final int MAX_COUNT = Short.MAX_VALUE;

    static Part read(Message message, int at, int segmentEnd) throws ProtocolException {
        ByteBuffer buffer = message.buffer();
        int room = segmentEnd - at - HEADER_BYTES;
        if (room < 0 || buffer.getInt(at + 8) < 0 || buffer.getInt(at + 8) > room) {
            throw new ProtocolException("a part lies outside its segment");
        }
        return new Part(
                message,
                buffer.get(at),
                buffer.get(at + 1),
                buffer.getShort(at + 2),
                at + HEADER_BYTES,
                buffer.getInt(at + 8));
    }

    public byte[] bytes() {
        return message.bytes();
    }

    public boolean isLast() {
        return (attributes & PartKind.LAST_PACKET) != 0;
    }

    /** This part, once it is known to hold so many bytes. */
    public Part require(long bytes) throws ProtocolException {
        if (bytes < 0 || bytes > length) {
            throw new ProtocolException(
                    "a part of kind " + kind + " has " + length + " bytes where " + bytes + " are needed");
        }
        return this;
    }

    public int intAt(int offset) throws ProtocolException {
        require(offset + 4L);
        return message.buffer().getInt(start + offset);
    }

    public byte[] copy(int offset, int size) {
        return Arrays.copyOfRange(bytes(), start + offset, start + offset + size);
    }

    public String text() {
        if (message.code() == MessageCode.LATIN1) {
            return new String(bytes(), start, length, StandardCharsets.ISO_8859_1);
        }
        // Every query's reply has a name, and a charset decoder would be made for each.
        char[] text = new char[length / 2];
        for (int i = 0; i < text.length; i++) {
            text[i] = message.buffer().getChar(start + 2 * i);
        }
        return new String(text);
    }

    public List<String> names() throws ProtocolException {
        require(count);
        List<String> names = new ArrayList<>(count);
        for (int i = 0, at = 0; i < count; i++) {
            int size = require(at + 1L).bytes()[start + at] & 0xFF;
            require(at + 1L + size);
            names.add(new String(bytes(), start + at + 1, size, message.code().charset()));
            at += 1 + size;
        }
        return names;
    }

    public List<Slot> slots() throws ProtocolException {
        require((long) count * Slot.BYTES);
        List<Slot> slots = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            slots.add(Slot.read(message.buffer(), start + i * Slot.BYTES));
        }
        return slots;
    }

    public List<byte[]> fields() throws ProtocolException {
        return FieldList.read(copy(0, length));
    }
}
