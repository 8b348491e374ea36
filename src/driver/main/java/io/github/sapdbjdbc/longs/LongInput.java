package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.TextEncoding;
import java.sql.SQLException;
import java.util.Arrays;

/**
 * A marker that takes a LONG.
 *
 * @param parameter its index among the arguments
 */
public record LongInput(Slot slot, int parameter) {
    /** Clears its slot in the row, or marks it as NULL. Says whether there is a value to describe there. */
    boolean prepareSlot(byte[] bytes, int rowStart, Argument[] arguments) {
        int at = rowStart + slot.offset();
        Arrays.fill(bytes, at, at + LongDescriptor.SLOT_BYTES, (byte) 0);
        boolean hasValue = arguments[parameter].hasValue();
        bytes[at] = hasValue ? 0 : (byte) 0xFF;
        return hasValue;
    }

    void describe(byte[] bytes, int rowStart, LongDescriptor descriptor) {
        descriptor.write(bytes, rowStart + slot.offset() + 1);
    }

    LongSource open(Argument[] arguments, TextEncoding encoding) throws SQLException {
        return new LongSource(arguments[parameter], slot.type(), encoding, parameter);
    }
}
