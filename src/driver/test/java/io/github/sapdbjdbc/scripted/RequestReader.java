package io.github.sapdbjdbc.scripted;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Vdn;
import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Reads a request into the line that a script expects, and keeps the LONG data that such a line leaves out.
 *
 * <pre>
 * CLOSE C1 | DELETE FROM t +commit    two direct statements; C1 is "JDBC_CURSOR_1"
 * FETCH NEXT C1 rows=2                without rows= it asks for as many as fit
 * EXECUTE #1 (7) (8) +mass            parse id 1 with two rows
 * PUTVAL 1@50:LAST 1@50:END           LONG 1, by the descriptor that came back with position 50
 * GETVAL @50                          the first value that it names, from byte 50
 * FEED, FEED LAST, FEED ERROR         the input that a procedure has pulled
 * </pre>
 */
final class RequestReader {
    private static final List<String> LONG_MODES =
            List.of("PART", "ALL", "LAST", "NONE", "4", "END", "TRUNCATED", "CLOSE", "ABANDON");

    private final Map<Integer, List<Slot>> inputsById = new HashMap<>();
    private final Map<Integer, ByteArrayOutputStream> longs = new HashMap<>();
    private int pulled;

    /** Rows and fed data can be read only with what earlier replies have said. */
    void learn(Message reply) throws ProtocolException {
        for (Segment segment : reply.segments()) {
            Part id = segment.part(PartKind.PARSE_ID);
            Part info = segment.part(PartKind.SHORT_INFO);
            if (id != null && info != null) {
                inputsById.put(
                        id(id, 0), info.slots().stream().filter(Slot::isInput).toList());
            }
            Part pull = segment.part(PartKind.STREAM_IN);
            if (pull != null) {
                pulled = pull.intAt(0);
            }
        }
    }

    byte[] longData(int index) {
        return sink(index).toByteArray();
    }

    String read(Message request) throws ProtocolException {
        StringJoiner line = new StringJoiner(" | ");
        for (Segment segment : request.segments()) {
            line.add(subject(segment) + rowCount(segment) + flags(segment));
        }
        return line.toString();
    }

    private String subject(Segment segment) throws ProtocolException {
        return switch (segment.messageType()) {
            case MessageType.DBS ->
                segment.part(PartKind.COMMAND) == null ? feed(segment) : command(segment) + ids(segment);
            case MessageType.PARSE -> "PARSE " + command(segment);
            case MessageType.SYNTAX -> "SYNTAX " + command(segment);
            case MessageType.EXECUTE -> "EXECUTE" + ids(segment) + rows(segment);
            case MessageType.PUTVAL -> "PUTVAL" + pieces(segment.requirePart(PartKind.LONG_DATA));
            case MessageType.GETVAL ->
                "GETVAL @"
                        + descriptor(segment.requirePart(PartKind.LONG_DATA), 0).position();
            case MessageType.HELLO -> "HELLO";
            default -> "TYPE " + segment.messageType();
        };
    }

    private static String command(Segment segment) throws ProtocolException {
        return segment.requirePart(PartKind.COMMAND)
                .text()
                .replaceAll("\"JDBC_CURSOR_(\\d+)\"", "C$1")
                .replaceFirst("^(FETCH .*) INTO \\?$", "$1");
    }

    private static String ids(Segment segment) {
        Part ids = segment.part(PartKind.PARSE_ID);
        StringBuilder text = new StringBuilder();
        for (int i = 0; ids != null && i < ids.count(); i++) {
            text.append(" #").append(id(ids, i));
        }
        return text.toString();
    }

    private static int id(Part ids, int index) {
        return ByteBuffer.wrap(ids.copy(index * ParseId.BYTES + 4, 4)).getInt();
    }

    private String rows(Segment segment) throws ProtocolException {
        List<Slot> slots = inputsById.getOrDefault(id(segment.requirePart(PartKind.PARSE_ID), 0), List.of());
        Part data = segment.part(PartKind.DATA);
        StringBuilder text = new StringBuilder();
        for (int i = 0, at = 0; data != null && i < data.count(); i++) {
            StringJoiner row = new StringJoiner(", ", " (", ")");
            int end = at + Slot.rowLength(slots);
            for (Slot slot : slots) {
                int field = at + slot.offset();
                if (isNull(data, field)) {
                    row.add("NULL");
                } else if (slot.type().isLong()) {
                    LongDescriptor descriptor = descriptor(data, field);
                    row.add(piece(data, descriptor));
                    end += descriptor.pieceLength();
                } else {
                    row.add(Long.toString(number(data, field)));
                }
            }
            text.append(row);
            at = end;
        }
        return text.toString();
    }

    private String pieces(Part part) throws ProtocolException {
        StringBuilder text = new StringBuilder();
        for (int i = 0, at = 0; i < part.count(); i++) {
            LongDescriptor descriptor = descriptor(part, at);
            text.append(' ').append(piece(part, descriptor));
            at += LongDescriptor.SLOT_BYTES + descriptor.pieceLength();
        }
        return text.toString();
    }

    private String piece(Part part, LongDescriptor descriptor) throws ProtocolException {
        if (descriptor.pieceLength() > 0) {
            int start = descriptor.pieceStart() - 1;
            part.require((long) start + descriptor.pieceLength());
            sink(descriptor.index()).writeBytes(part.copy(start, descriptor.pieceLength()));
        }
        return descriptor.index() + (descriptor.position() == 0 ? "" : "@" + descriptor.position()) + ":"
                + (isStream(descriptor) ? "STREAM" : LONG_MODES.get(descriptor.mode()));
    }

    private static boolean isStream(LongDescriptor descriptor) {
        byte[] bytes = new byte[LongDescriptor.BYTES];
        descriptor.write(bytes, 0);
        return (bytes[25] & 1) != 0;
    }

    private String feed(Segment segment) throws ProtocolException {
        if (segment.part(PartKind.ERROR_TEXT) != null) {
            return "FEED ERROR";
        }
        Part data = segment.requirePart(PartKind.DATA);
        sink(pulled).writeBytes(data.copy(0, data.length()));
        return data.isLast() ? "FEED LAST" : "FEED";
    }

    private static String rowCount(Segment segment) throws ProtocolException {
        Part count = segment.part(PartKind.RESULT_COUNT);
        return count == null || isNull(count, 0) || number(count, 0) == Part.MAX_COUNT
                ? ""
                : " rows=" + number(count, 0);
    }

    /** Leaves out those that every request of a kind has. */
    private static String flags(Segment segment) {
        int flags = segment.flags();
        return ((flags & SegmentFlags.MASS) != 0 && segment.messageType() != MessageType.DBS ? " +mass" : "")
                + ((flags & SegmentFlags.PARSE_AGAIN) != 0 ? " +again" : "")
                + ((flags & SegmentFlags.SCROLLABLE) != 0 ? " +scroll" : "")
                + ((flags & SegmentFlags.NO_IMPLICIT_FETCH) != 0 ? " +nofetch" : "")
                + ((flags & SegmentFlags.COMMIT) != 0 ? " +commit" : "")
                + (segment.sqlMode() == SegmentMode.ORACLE ? " +oracle" : "");
    }

    private ByteArrayOutputStream sink(int index) {
        return longs.computeIfAbsent(index, unused -> new ByteArrayOutputStream());
    }

    private static boolean isNull(Part part, int field) {
        return part.bytes()[part.start() + field] == (byte) 0xFF;
    }

    private static LongDescriptor descriptor(Part part, int field) {
        return new LongDescriptor().read(part.bytes(), part.start() + field + 1);
    }

    private static long number(Part part, int field) {
        try {
            return Vdn.toLong(part.bytes(), part.start() + field + 1, Answer.NUMBER_BYTES - 1);
        } catch (SQLException e) {
            throw new AssertionError("a request holds a broken number", e);
        }
    }
}
