package io.github.sapdbjdbc.message;

import io.github.sapdbjdbc.api.WarningFlag;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request or one reply within a message. */
public final class Segment {
    public static final int HEADER_BYTES = 40;

    static final int KIND_REQUEST = 1;

    private static final int NO_ROW = 100;

    private final Message message;
    private final ByteBuffer buffer;
    private final int start;
    private final List<Part> parts = new ArrayList<>(4);

    private Segment(Message message, int start) {
        this.message = message;
        this.buffer = message.buffer();
        this.start = start;
    }

    static Segment read(Message message, int start, int messageEnd) throws ProtocolException {
        if (messageEnd - start < HEADER_BYTES) {
            throw new ProtocolException("a segment lies outside its message");
        }
        Segment segment = new Segment(message, start);
        int length = segment.length();
        int count = segment.buffer.getShort(start + 8);
        if (length < HEADER_BYTES || length > Message.aligned(messageEnd - start) || count < 0) {
            throw new ProtocolException("a segment claims " + length + " bytes and " + count + " parts");
        }
        int end = Math.min(start + length, messageEnd);
        for (int i = 0, at = start + HEADER_BYTES; i < count; i++) {
            Part part = Part.read(message, at, end);
            segment.parts.add(part);
            at = part.start() + Message.aligned(part.length());
        }
        return segment;
    }

    int length() {
        return buffer.getInt(start);
    }

    public Message message() {
        return message;
    }

    /** Any code that a procedure has stopped with is its failure, also one that means something else to the kernel. */
    public boolean hasFailed() {
        return sqlCode() != 0 && (sqlCode() != NO_ROW || has(WarningFlag.RAISED_BY_STOP));
    }

    /** Whether the code is that one, and the kernel's own. */
    public boolean hasKernelCode(int code) {
        return sqlCode() == code && !has(WarningFlag.RAISED_BY_STOP);
    }

    public List<Part> parts() {
        return parts;
    }

    public @Nullable Part part(int kind) {
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).kind() == kind) {
                return parts.get(i);
            }
        }
        return null;
    }

    public Part requirePart(int kind) throws ProtocolException {
        Part part = part(kind);
        if (part == null) {
            throw new ProtocolException("a part of kind " + kind + " is missing");
        }
        return part;
    }

    public boolean isRequest() {
        return buffer.get(start + 12) == KIND_REQUEST;
    }

    /** Of a request: its {@link MessageType}. */
    public int messageType() {
        return buffer.get(start + 13);
    }

    /** Of a request: its {@link SegmentMode}. */
    public int sqlMode() {
        return buffer.get(start + 14);
    }

    /** Of a request: its {@link SegmentFlags}. */
    public int flags() {
        int flags = (buffer.get(start + SegmentFlags.OPTIONS_OFFSET) & 0xFF) << 8;
        for (int bit = 0; bit < SegmentFlags.SWITCH_COUNT; bit++) {
            flags |= buffer.get(start + SegmentFlags.SWITCHES_OFFSET + bit) == 0 ? 0 : 1 << bit;
        }
        return flags;
    }

    public String sqlState() {
        return new String(message.bytes(), start + 13, 5, StandardCharsets.ISO_8859_1);
    }

    public int sqlCode() {
        return buffer.getShort(start + 18);
    }

    public int errorPosition() {
        return buffer.getInt(start + 20);
    }

    /** Bit n is warning n; the two bytes are never swapped. */
    public int warnings() {
        return (buffer.get(start + 24) & 0xFF) | (buffer.get(start + 25) & 0xFF) << 8;
    }

    @SuppressWarnings("EnumOrdinal") // the ordinal is the bit
    public boolean has(WarningFlag flag) {
        return (warnings() & 1 << flag.ordinal()) != 0;
    }

    public boolean closedCursor() {
        return (buffer.get(start + 26) & 1) != 0;
    }

    /** The {@link FunctionCode}, without the mark of a mass command. */
    public int function() {
        int function = buffer.getShort(start + 28);
        return function >= FunctionCode.MASS ? function - FunctionCode.MASS : function;
    }
}
