package io.github.sapdbjdbc.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The parameter sets of a batch, encoded as compactly as their values allow. The form does not depend on a description,
 * so no value has been rounded or padded when the kernel asks for a new PARSE in the middle of a batch.
 */
public final class ArgumentRows {
    private static final Argument.Kind[] KINDS = Argument.Kind.values();
    private static final int FIRST_CHUNK = 2 * 1024;
    /** Small enough for any collector to treat as an ordinary object. */
    private static final int MAX_CHUNK = 128 * 1024;
    /** Larger values are referred to; a copy would only double them. */
    private static final int MAX_INLINE = 8 * 1024;

    private static final int MAX_FIXED_BYTES = 16;
    private static final int MARK_DISTANCE = 32;
    private static final int WIDE = 0x40;
    /** For bytes, which are never wide. */
    private static final int ASCII = WIDE;

    private static final int REFERENCE = 0x20;
    private static final int KIND_MASK = 0x1F;

    private final List<ByteBuffer> chunks = new ArrayList<>();
    private final List<Object> references = new ArrayList<>();
    private ByteBuffer tail = ByteBuffer.allocate(0);
    private int size;
    /** The place, as chunk and position, of every row whose number is a multiple of {@link #MARK_DISTANCE}. */
    private long[] marks = new long[1];

    private int nextRow;
    private long nextPlace;

    public int size() {
        return size;
    }

    public void add(Argument[] arguments) {
        if (size % MARK_DISTANCE == 0 && size > 0) {
            if (size / MARK_DISTANCE == marks.length) {
                marks = Arrays.copyOf(marks, 2 * marks.length);
            }
            marks[size / MARK_DISTANCE] = (long) (chunks.size() - 1) << 32 | tail.limit();
        }
        for (Argument argument : arguments) {
            write(argument);
        }
        size++;
    }

    /** Gives up the temporary files of streams. */
    public void release() {
        for (Object reference : references) {
            if (reference instanceof StreamValue stream) {
                stream.release();
            }
        }
    }

    /** Fastest when the rows are read in order. */
    public void read(int row, Argument[] target) {
        if (row != nextRow || row == 0) {
            nextRow = row - row % MARK_DISTANCE;
            nextPlace = marks[row / MARK_DISTANCE];
        }
        for (; nextRow <= row && target.length > 0; nextRow++) {
            int chunk = (int) (nextPlace >> 32);
            ByteBuffer in = chunks.get(chunk).position((int) nextPlace);
            for (Argument argument : target) {
                if (!in.hasRemaining()) {
                    in = chunks.get(++chunk).position(0);
                }
                read(in, argument);
            }
            nextPlace = (long) chunk << 32 | in.position();
        }
    }

    @SuppressWarnings("EnumOrdinal") // the bytes never leave this object
    private void write(Argument argument) {
        int tag = argument.kind().ordinal();
        switch (argument.kind()) {
            case UNSET, NULL -> begin(tag, 0);
            case BOOLEAN -> putNumber(begin(tag, 0), argument.bits() + (argument.hasObject() ? 2 : 0));
            case INTEGER -> putNumber(begin(tag, 0), argument.bits());
            case DECIMAL -> putNumber(begin(tag, 0).put((byte) argument.scale()), argument.bits());
            case DOUBLE, FLOAT, DATE, TIME, TIMESTAMP -> begin(tag, 0).putLong(argument.bits());
            case TEXT -> writeText(tag, argument.text());
            case BYTES ->
                writeBytes(argument.isAsciiBytes() ? tag | ASCII : tag, (byte[]) argument.object(), argument.object());
            case BIG_DECIMAL -> {
                BigDecimal number = (BigDecimal) argument.object();
                if (writeBytes(tag, number.unscaledValue().toByteArray(), number)) {
                    putNumber(tail, number.scale());
                }
            }
            case STREAM -> refer(tag, argument.object());
        }
        tail.limit(tail.position());
    }

    private void writeText(int tag, String text) {
        int length = text.length();
        if (length > MAX_INLINE) {
            refer(tag, text);
            return;
        }
        int union = 0;
        for (int i = 0; i < length; i++) {
            union |= text.charAt(i);
        }
        boolean wide = union > 0xFF;
        ByteBuffer out = begin(wide ? tag | WIDE : tag, wide ? 2 * length : length);
        putNumber(out, length);
        for (int i = 0; i < length; i++) {
            if (wide) {
                out.putChar(text.charAt(i));
            } else {
                out.put((byte) text.charAt(i));
            }
        }
    }

    /** Says whether the bytes were written, rather than a reference to the value. */
    private boolean writeBytes(int tag, byte[] bytes, Object value) {
        if (bytes.length > MAX_INLINE) {
            refer(tag, value);
            return false;
        }
        putNumber(begin(tag, bytes.length), bytes.length);
        tail.put(bytes);
        return true;
    }

    private void refer(int tag, Object value) {
        putNumber(begin(tag | REFERENCE, 0), references.size());
        references.add(value);
    }

    /** A value never spans two chunks. Between values, a chunk's limit marks the end of what it holds. */
    private ByteBuffer begin(int tag, int contentLength) {
        int needed = MAX_FIXED_BYTES + contentLength;
        if (tail.capacity() - tail.limit() < needed) {
            tail = ByteBuffer.allocate(Math.max(
                            needed, Math.min(MAX_CHUNK, Math.max(FIRST_CHUNK, 4 * tail.capacity()))))
                    .limit(0);
            chunks.add(tail);
        }
        int end = tail.limit();
        return tail.limit(tail.capacity()).position(end).put((byte) tag);
    }

    private void read(ByteBuffer in, Argument target) {
        int tag = in.get();
        Argument.Kind kind = KINDS[tag & KIND_MASK];
        long bits = kind == Argument.Kind.BYTES && (tag & ASCII) != 0 ? Argument.ASCII_STREAM : 0;
        if ((tag & REFERENCE) != 0) {
            target.set(kind, bits, 0, references.get((int) getNumber(in)));
            return;
        }
        switch (kind) {
            case BOOLEAN -> {
                long flags = getNumber(in);
                target.set(kind, flags & 1, 0, flags < 2 ? null : Boolean.valueOf(flags == 3));
            }
            case INTEGER -> target.set(kind, getNumber(in), 0, null);
            case DECIMAL -> {
                int scale = in.get();
                target.set(kind, getNumber(in), scale, null);
            }
            case DOUBLE, FLOAT, DATE, TIME, TIMESTAMP -> target.set(kind, in.getLong(), 0, null);
            case TEXT -> target.set(kind, 0, 0, readText(in, (tag & WIDE) != 0));
            case BYTES -> target.set(kind, bits, 0, readBytes(in));
            case BIG_DECIMAL ->
                target.set(kind, 0, 0, new BigDecimal(new BigInteger(readBytes(in)), (int) getNumber(in)));
            default -> target.set(kind, 0, 0, null);
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // allocated here, so the offset is 0
    private static String readText(ByteBuffer in, boolean wide) {
        int length = (int) getNumber(in);
        if (!wide) {
            int start = in.position();
            return new String(in.position(start + length).array(), start, length, StandardCharsets.ISO_8859_1);
        }
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = in.getChar();
        }
        return new String(text);
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[(int) getNumber(in)];
        in.get(bytes);
        return bytes;
    }

    /** Seven bits to a byte, with the sign moved to the lowest bit, so that small numbers are short. */
    private static void putNumber(ByteBuffer out, long value) {
        long rest = value << 1 ^ value >> 63;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    private static long getNumber(ByteBuffer in) {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            bits |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return bits >>> 1 ^ -(bits & 1);
            }
        }
    }
}
