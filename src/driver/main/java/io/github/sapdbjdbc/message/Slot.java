package io.github.sapdbjdbc.message;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * The description of a parameter or column, and of its place in a row.
 *
 * @param length the declared digits, characters or bytes
 * @param size the bytes in the row, the defined byte included
 * @param offset where the defined byte lies in the row, from 0
 */
public record Slot(int mode, int direction, DataType type, int scale, int length, int size, int offset) {
    public static final int BYTES = 12;

    public static final int NOT_NULL = 1;
    public static final int NULLABLE = 2;
    public static final int HAS_DEFAULT = 4;

    public static final int IN = 0;
    public static final int OUT = 1;
    public static final int IN_OUT = 2;

    /** Far above any real row, and low enough that sums of offsets cannot overflow. */
    private static final int MAX_OFFSET = 1 << 24;

    static Slot read(ByteBuffer bytes, int at) {
        return new Slot(
                bytes.get(at),
                bytes.get(at + 1),
                DataType.of(bytes.get(at + 2)),
                bytes.get(at + 3) & 0xFF,
                bytes.getShort(at + 4),
                bytes.getShort(at + 6),
                bytes.getInt(at + 8) - 1);
    }

    /** Whether it can lie in a row. Nothing else about a slot from the server can be trusted until this holds. */
    public boolean isPossible() {
        return direction >= IN
                && direction <= IN_OUT
                && length >= 0
                && size >= 1
                && offset >= 0
                && offset <= MAX_OFFSET
                && (!type.isLong() || size == LongDescriptor.SLOT_BYTES);
    }

    /** Slots can be out of order and have gaps. */
    public static int rowLength(List<Slot> slots) {
        int length = 0;
        for (Slot slot : slots) {
            length = Math.max(length, slot.offset + slot.size);
        }
        return length;
    }

    public boolean isInput() {
        return direction != OUT;
    }

    public boolean isOutput() {
        return direction != IN;
    }

    public boolean isNullable() {
        return (mode & NOT_NULL) == 0;
    }

    public boolean hasDefault() {
        return (mode & HAS_DEFAULT) != 0;
    }
}
