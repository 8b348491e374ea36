package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;

/**
 * A described parameter.
 *
 * @param name that of a procedure's formal parameter; otherwise empty
 * @param outputIndex its place among the output values, or -1
 */
public record Parameter(Slot slot, String name, int outputIndex) {
    /** For a marker that takes its type from its value. */
    static final Parameter UNDESCRIBED =
            new Parameter(new Slot(Slot.NULLABLE, Slot.IN, DataType.UNKNOWN, 0, 0, 1, 0), "", -1);
}
