package io.github.sapdbjdbc.scripted;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Vdn;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds one segment of a reply. A result has the one INTEGER column N, in which each row holds its own number. */
public final class Answer {
    static final int NUMBER_BYTES = 7;
    private static final int MASS_COMMAND = 70;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Content(int kind, int count, byte[] bytes) {}

    private final List<Content> parts = new ArrayList<>();
    private final int sqlCode;
    private int function;
    private int errorPosition;
    private int dataAttributes;
    private boolean byStop;
    private boolean closed;

    private Answer(int sqlCode) {
        this.sqlCode = sqlCode;
    }

    public static Answer ok() {
        return new Answer(0);
    }

    /** So many times {@link #ok()}. */
    public static Answer[] oks(int segments) {
        Answer[] all = new Answer[segments];
        Arrays.setAll(all, i -> ok());
        return all;
    }

    public static Answer noRow() {
        return new Answer(100);
    }

    public static Answer error(int sqlCode) {
        return new Answer(sqlCode).part(PartKind.ERROR_TEXT, 1, "scripted error".getBytes(ISO_8859_1));
    }

    public static Answer changed(int rows) {
        return ok().function(FunctionCode.UPDATE).count(rows);
    }

    /** A cursor is open. Add {@link #withRows} for the kernel's own first fetch. */
    public static Answer query() {
        return ok().function(FunctionCode.QUERY)
                .slots(Slot.OUT, DataType.INTEGER)
                .part(PartKind.COLUMN_NAMES, 1, new byte[] {1, 'N'});
    }

    /** A query whose one row has one LONG BYTE, of which the start has come along. */
    public static Answer queryOfLong(byte[] value, int length) {
        return ok().function(FunctionCode.QUERY)
                .slots(Slot.OUT, DataType.LONG_BYTE)
                .part(PartKind.COLUMN_NAMES, 1, new byte[] {1, 'N'})
                .part(PartKind.DATA, 1, describedPiece(value, 0, length))
                .last()
                .closed();
    }

    /** To a GETVAL: at most so many bytes of the value, from an offset on. */
    public static Answer piece(byte[] value, int offset, int most) {
        return ok().part(PartKind.LONG_DATA, 1, describedPiece(value, offset, most));
    }

    private static byte[] describedPiece(byte[] value, int offset, int most) {
        int length = Math.min(most, value.length - offset);
        byte[] data = new byte[LongDescriptor.SLOT_BYTES + length];
        int mode = offset + length < value.length ? LongDescriptor.PART : LongDescriptor.LAST;
        new LongDescriptor().piece(mode, LongDescriptor.SLOT_BYTES + 1, length).write(data, 1);
        // The total length, and the bit "locked".
        ByteBuffer.wrap(data).putInt(1 + 16, value.length).put(1 + 24, (byte) 2);
        System.arraycopy(value, offset, data, LongDescriptor.SLOT_BYTES, length);
        return data;
    }

    /** To a FETCH, whose count is the number of its last row. */
    public static Answer rows(int first, int last) {
        return ok().withRows(first, last).count(last);
    }

    /** To a PARSE. Each parameter is an INTEGER or a LONG, and the id of an INSERT is that of a mass command. */
    public static Answer parsed(int id, int function, DataType... parameters) {
        byte[] parseId = new byte[ParseId.BYTES];
        ByteBuffer.wrap(parseId).putInt(4, id).put(10, (byte) (function == FunctionCode.INSERT ? MASS_COMMAND : 0));
        return ok().function(function).part(PartKind.PARSE_ID, 1, parseId).slots(Slot.IN, parameters);
    }

    /** A procedure asks for the LONG with that index. */
    public static Answer pull(int index, boolean fromStart) {
        byte[] content = new byte[4];
        ByteBuffer.wrap(content).putInt(index);
        return ok().part(PartKind.STREAM_IN, fromStart ? -2 : Part.MAX_COUNT, content);
    }

    public Answer function(int code) {
        function = code;
        return this;
    }

    public Answer count(int count) {
        byte[] number = new byte[NUMBER_BYTES];
        Vdn.write(number, 1, NUMBER_BYTES - 1, count, 0);
        return part(PartKind.RESULT_COUNT, 1, number);
    }

    public Answer withRows(int first, int last) {
        int count = last - first + 1;
        byte[] data = new byte[count * NUMBER_BYTES];
        for (int i = 0; i < count; i++) {
            Vdn.write(data, i * NUMBER_BYTES + 1, NUMBER_BYTES - 1, first + i, 0);
        }
        return part(PartKind.DATA, count, data);
    }

    /** The descriptors of unfinished LONGs. The position shows in later requests which copy the driver has used. */
    public Answer withOpenLongs(int position, int... indexes) {
        byte[] data = new byte[indexes.length * LongDescriptor.SLOT_BYTES];
        for (int i = 0; i < indexes.length; i++) {
            new LongDescriptor().index(indexes[i]).position(position).write(data, i * LongDescriptor.SLOT_BYTES + 1);
        }
        return part(PartKind.LONG_DATA, indexes.length, data);
    }

    /** No row follows these. */
    public Answer last() {
        dataAttributes = PartKind.LAST_PACKET;
        return this;
    }

    /** The kernel has closed the cursor. */
    public Answer closed() {
        closed = true;
        return this;
    }

    /** The error position, which in a mass command is the row. */
    public Answer at(int position) {
        errorPosition = position;
        return this;
    }

    /** A procedure or trigger has raised the error. */
    public Answer byStop() {
        byStop = true;
        return this;
    }

    public Answer part(int kind, int count, byte[] content) {
        parts.add(new Content(kind, count, content));
        return this;
    }

    private Answer slots(int direction, DataType... types) {
        byte[] info = new byte[types.length * Slot.BYTES];
        ByteBuffer out = ByteBuffer.wrap(info);
        int position = 1;
        for (DataType type : types) {
            int size = type.isLong() ? LongDescriptor.SLOT_BYTES : NUMBER_BYTES;
            out.put(new byte[] {Slot.NULLABLE, (byte) direction, (byte) type.code(), 0});
            out.putShort((short) 10).putShort((short) size).putInt(position);
            position += size;
        }
        return part(PartKind.SHORT_INFO, types.length, info);
    }

    /** A whole reply in single-byte code. The byte order is that of its headers only. */
    public static byte[] message(ByteOrder order, Answer... answers) {
        int length = Arrays.stream(answers).mapToInt(Answer::length).sum();
        byte[] bytes = new byte[Message.HEADER_BYTES + length];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(order);
        out.put(1, (byte) (order.equals(ByteOrder.BIG_ENDIAN) ? 1 : 2));
        out.putInt(12, length).putInt(16, length).putShort(22, (short) answers.length);
        for (int i = 0, at = Message.HEADER_BYTES; i < answers.length; at += answers[i++].length()) {
            answers[i].write(out, at, i + 1);
        }
        return bytes;
    }

    private int length() {
        return Segment.HEADER_BYTES + parts.stream().mapToInt(Answer::length).sum();
    }

    private static int length(Content part) {
        return Part.HEADER_BYTES + Message.aligned(part.bytes().length);
    }

    private void write(ByteBuffer out, int start, int number) {
        out.putInt(start, length())
                .putInt(start + 4, start - Message.HEADER_BYTES)
                .putShort(start + 8, (short) parts.size())
                .putShort(start + 10, (short) number)
                .put(start + 12, (byte) 2)
                .put(start + 13, (sqlCode == 0 ? "00000" : sqlCode == 100 ? "02000" : "S9999").getBytes(ISO_8859_1))
                .putShort(start + 18, (short) sqlCode)
                .putInt(start + 20, errorPosition)
                .put(start + 25, (byte) (byStop ? 0x80 : 0))
                .put(start + 26, (byte) (closed ? 1 : 0))
                .putShort(start + 28, (short) function);
        int at = start + Segment.HEADER_BYTES;
        for (Content part : parts) {
            out.put(at, (byte) part.kind())
                    .put(at + 1, (byte) (part.kind() == PartKind.DATA ? dataAttributes : 0))
                    .putShort(at + 2, (short) part.count())
                    .putInt(at + 8, part.bytes().length)
                    .put(at + Part.HEADER_BYTES, part.bytes());
            at += length(part);
        }
    }
}
