package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Field;
import io.github.sapdbjdbc.sandbox.sql.Marker;
import io.github.sapdbjdbc.value.Vdn;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where values lie in a row on the wire, and how they are written there. */
final class RowLayout {
    static final byte NULL = (byte) 0xFF;
    private static final byte OVERFLOW = (byte) 0xFE;
    private static final byte DEFAULT = (byte) 0xFD;
    private static final int ESCAPE_CHARACTER = 8;
    private static final int UNDISCLOSED_SCALE = 255;

    /** The index is the value's place in a row of the engine, or among the markers. */
    record Entry(int index, SqlType type, Slot slot) {}

    final List<Entry> entries = new ArrayList<>();
    final ByteOrder order;
    /** Whether ASCII columns, dates and times travel as UCS-2. */
    final boolean wide;

    int width;

    private RowLayout(ByteOrder order, boolean wide) {
        this.order = order;
        this.wide = wide;
    }

    static RowLayout ofColumns(List<Field> columns, ByteOrder order, boolean wide) {
        RowLayout layout = new RowLayout(order, wide);
        for (Field column : columns) {
            layout.add(
                    layout.entries.size(),
                    column.type(),
                    column.nullable() ? Slot.NULLABLE : Slot.NOT_NULL,
                    Slot.OUT,
                    false);
        }
        return layout;
    }

    /** The input or the output row of markers. Those of both directions come first, so that they lie alike in each. */
    static RowLayout ofMarkers(List<Marker> markers, boolean input, ByteOrder order, boolean wide) {
        RowLayout layout = new RowLayout(order, wide);
        for (int direction : new int[] {Slot.IN_OUT, input ? Slot.IN : Slot.OUT}) {
            for (int i = 0; i < markers.size(); i++) {
                Marker marker = markers.get(i);
                if (direction == (!marker.out ? Slot.IN : marker.in ? Slot.IN_OUT : Slot.OUT)) {
                    int mode = (marker.notNull ? Slot.NOT_NULL : Slot.NULLABLE)
                            | (marker.target != null && marker.target.hasDefault() && !marker.target.isSerial()
                                    ? Slot.HAS_DEFAULT
                                    : 0)
                            | (marker.escapeCharacter ? ESCAPE_CHARACTER : 0);
                    layout.add(i, marker.type, mode, direction, marker.undisclosed);
                }
            }
        }
        return layout;
    }

    private void add(int index, SqlType type, int mode, int direction, boolean undisclosed) {
        int size = 1
                + (type.isNumber()
                        ? Vdn.size(type.length())
                        : isWide(type) && !type.isLong() ? 2 * type.length() : type.length());
        DataType described = undisclosed && (type.kind() == Kind.INTEGER || type.kind() == Kind.SMALLINT)
                ? DataType.UNKNOWN
                : WireTypes.describe(type);
        entries.add(new Entry(
                index,
                type,
                new Slot(
                        mode,
                        direction,
                        described,
                        undisclosed ? UNDISCLOSED_SCALE : type.scale(),
                        type.length(),
                        size,
                        width)));
        width += size;
    }

    boolean isWide(SqlType type) {
        return type.code() == Code.UNICODE || (wide && (type.code() == Code.ASCII || type.isTemporal()));
    }

    List<Slot> slots() {
        return entries.stream().map(Entry::slot).toList();
    }

    List<Entry> longs() {
        return entries.stream().filter(entry -> entry.type().isLong()).toList();
    }

    /** Reads the row at this place into the values. A LONG is left as its descriptor. */
    @SuppressWarnings("NullAway") // NULL is null
    void read(byte[] bytes, int row, Object[] values) {
        for (Entry entry : entries) {
            int at = row + entry.slot().offset();
            if (bytes[at] == DEFAULT && !entry.slot().hasDefault()) {
                throw Problem.NO_DEFAULT.error().at(entry.slot().offset() + 1);
            }
            try {
                values[entry.index()] =
                        bytes[at] == NULL ? null : bytes[at] == DEFAULT ? Marker.DEFAULT : value(bytes, at, entry);
            } catch (KernelError e) {
                throw e.at(entry.slot().offset() + 1);
            }
        }
    }

    private @Nullable Object value(byte[] bytes, int at, Entry entry) {
        SqlType type = entry.type();
        int size = entry.slot().size();
        if (type.isNumber()) {
            return Values.fit(number(bytes, at, size), type);
        }
        if (type.isLong()) {
            return new LongDescriptor().order(order).read(bytes, at + 1);
        }
        if (type.kind() == Kind.BOOLEAN) {
            if (bytes[at + 1] != 0 && bytes[at + 1] != 1) {
                throw Problem.INCOMPATIBLE_CONSTANT.error();
            }
            return bytes[at + 1] == 1;
        }
        if (type.code() == Code.BYTE) {
            return Values.hex(Arrays.copyOfRange(bytes, at + 1, at + size));
        }
        String text = isWide(type)
                ? ByteBuffer.wrap(bytes, at + 1, size - 1)
                        .order(order)
                        .asCharBuffer()
                        .toString()
                : new String(bytes, at + 1, size - 1, StandardCharsets.ISO_8859_1);
        return Values.fit(text, type);
    }

    static BigDecimal number(byte[] bytes, int at, int size) {
        if (bytes[at] == 0 && bytes[at + 1] == 0) {
            throw Problem.INVALID_NUMBER.error();
        }
        try {
            if (bytes[at] == 0) {
                return Vdn.toBigDecimal(bytes, at + 1, size - 1, 0);
            }
        } catch (SQLException e) {
            throw Problem.INVALID_NUMERIC_PARAMETER.error();
        }
        throw Problem.INVALID_NUMERIC_PARAMETER.error();
    }

    static byte[] numberSlot(BigDecimal number, int size) {
        byte[] slot = new byte[size];
        Vdn.write(slot, 1, size - 1, number);
        return slot;
    }

    /** Writes all but the descriptors of LONGs. */
    void write(Object[] values, byte[] bytes, int row) {
        for (Entry entry : entries) {
            int at = row + entry.slot().offset();
            int size = entry.slot().size();
            SqlType type = entry.type();
            Object value = values[entry.index()];
            if (value == null) {
                bytes[at] = NULL;
            } else if (type.isNumber()) {
                writeNumber(Values.round(Values.number(value), type), type, bytes, at, size);
            } else if (type.kind() == Kind.BOOLEAN) {
                bytes[at + 1] = (byte) (value.equals(true) ? 1 : 0);
            } else if (type.code() == Code.BYTE && !type.isLong()) {
                byte[] content = Values.bytes(value.toString());
                System.arraycopy(content, 0, bytes, at + 1, Math.min(content.length, size - 1));
            } else if (!type.isLong()) {
                writeText(Values.text(value), type, bytes, at);
            }
        }
    }

    private static void writeNumber(BigDecimal number, SqlType type, byte[] bytes, int at, int size) {
        int exponent = Values.exponent(number);
        if (exponent > (type.isFixed() ? type.length() - type.scale() : Vdn.MAX_EXPONENT)) {
            bytes[at] = OVERFLOW;
        } else {
            Vdn.write(bytes, at + 1, size - 1, exponent < -Vdn.MAX_EXPONENT ? BigDecimal.ZERO : number);
        }
    }

    private void writeText(String text, SqlType type, byte[] bytes, int at) {
        boolean twoBytes = isWide(type);
        int high = order.equals(ByteOrder.BIG_ENDIAN) ? 0 : 1;
        bytes[at] = (byte) (twoBytes ? 1 : ' ');
        for (int i = 0; i < type.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if (twoBytes) {
                bytes[at + 1 + 2 * i + high] = (byte) (c >> 8);
                bytes[at + 2 + 2 * i - high] = (byte) c;
            } else {
                bytes[at + 1 + i] = (byte) c;
            }
        }
    }
}
