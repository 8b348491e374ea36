package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.message.Slot;
import java.sql.SQLException;

/** A slot whose type the kernel did not say, or whose size does not suit its type. It takes NULL, and lets the other slots of its row be used. */
final class UnknownTypeCodec extends Codec {

    UnknownTypeCodec(Slot slot) {
        super(slot);
    }

    @Override
    public Object getObject(Row row) throws SQLException {
        throw notReadableAs("an object");
    }

    @Override
    public String getString(Row row) throws SQLException {
        throw notReadableAs("text");
    }

    @Override
    protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        throw notWritableFrom(argument);
    }
}
