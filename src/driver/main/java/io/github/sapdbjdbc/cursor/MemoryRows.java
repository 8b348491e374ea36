package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.ValueFormat;
import io.github.sapdbjdbc.value.Vdn;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result that the driver makes itself. The current row is encoded into slots, so that it is read with the same
 * conversions as a row from the kernel.
 */
public final class MemoryRows extends SingleBlockRows {
    /** What is declared for text, unless a value is longer. */
    private static final int MIN_TEXT_LENGTH = 32;

    /** The type is SMALLINT, INTEGER, FIXED (a whole number), BOOLEAN or VARCHAR_UNICODE. */
    public record Column(String name, DataType type) {}

    private final List<@Nullable Object[]> values;
    private final Argument argument = new Argument();

    private MemoryRows(Columns columns, List<@Nullable Object[]> values) {
        super(columns, columns.codecs(null), new Row(), values.size());
        this.values = values;
        row().setBlock(new byte[columns.rowLength()], 0, columns.rowLength());
    }

    public static MemoryRows of(List<Column> columns, List<@Nullable Object[]> values) {
        List<Slot> slots = new ArrayList<>();
        for (int i = 0, offset = 0; i < columns.size(); i++) {
            DataType type = columns.get(i).type();
            int length = switch (type) {
                case SMALLINT -> 5;
                case INTEGER -> 10;
                case FIXED -> Vdn.MAX_DIGITS;
                case BOOLEAN -> 1;
                default -> longestText(values, i);
            };
            int size = 1 + (type.isNumber() ? Vdn.size(length) : type.isText() ? 2 * length : length);
            slots.add(new Slot(Slot.NULLABLE, Slot.OUT, type, 0, length, size, offset));
            offset += size;
        }
        return new MemoryRows(
                new Columns(columns.stream().map(Column::name).toList(), slots, ValueFormat.DEFAULT), values);
    }

    private static int longestText(List<@Nullable Object[]> values, int column) {
        int length = MIN_TEXT_LENGTH;
        for (@Nullable Object[] row : values) {
            length = Math.max(length, String.valueOf(row[column]).length());
        }
        return length;
    }

    @Override
    void load(int index) throws SQLException {
        for (int i = 0; i < codecs().length; i++) {
            ArgumentConversion.set(argument, values.get(index)[i]);
            codecs()[i].put(argument, row().bytes(), 0, false);
        }
    }
}
