package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.Slot;
import java.math.BigDecimal;
import java.sql.SQLException;

/** BOOLEAN. */
final class BooleanCodec extends Codec {

    BooleanCodec(Slot slot) {
        super(slot);
    }

    @Override
    public Object getObject(Row row) {
        return getBoolean(row);
    }

    @Override
    public String getString(Row row) {
        return Boolean.toString(getBoolean(row));
    }

    @Override
    public boolean getBoolean(Row row) {
        return row.bytes[row.start + offset + 1] != 0;
    }

    @Override
    public BigDecimal getBigDecimal(Row row) {
        return getBoolean(row) ? BigDecimal.ONE : BigDecimal.ZERO;
    }

    /** The words true and false in any case, or a number, of which only 0 is false. */
    static boolean parse(String text) throws SQLException {
        String word = text.trim();
        if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false") || word.isEmpty()) {
            return word.equalsIgnoreCase("true");
        }
        try {
            return new BigDecimal(word).signum() != 0;
        } catch (NumberFormatException e) {
            throw Errors.data(SqlState.NOT_CONVERTIBLE, quoted(text) + " is neither true, false nor a number");
        }
    }

    @Override
    protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        boolean value = switch (argument.kind()) {
            case BOOLEAN, INTEGER, DECIMAL -> argument.bits() != 0;
            case DOUBLE, FLOAT, BIG_DECIMAL -> argument.toBigDecimal().signum() != 0;
            case TEXT -> parse(argument.text());
            default -> throw notWritableFrom(argument);
        };
        bytes[at] = DEFINED;
        bytes[at + 1] = (byte) (value ? 1 : 0);
        return true;
    }
}
