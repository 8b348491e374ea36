package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.sql.Literal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Finds the literal for an argument. Each SQL mode lacks some. */
public record Literals(SqlMode mode) {
    /** No column but a LONG holds more characters or bytes. */
    private static final int MAX_COLUMN_LENGTH = 8000;

    /** By the value's own type; null if it has none in this mode. */
    public @Nullable Literal of(Argument value) throws SQLException {
        return switch (value.kind()) {
            case NULL -> mode.isStandard() ? null : Literal.NULL;
            case BOOLEAN -> mode != SqlMode.INTERNAL ? null : value.bits() != 0 ? Literal.TRUE : Literal.FALSE;
            case INTEGER, DECIMAL, BIG_DECIMAL, DOUBLE, FLOAT -> number(value.toBigDecimal());
            case TEXT -> Literal.canHold(value.text()) ? Literal.of(value.text()) : null;
            case BYTES -> bytes((byte[]) value.object());
            case DATE -> dateTime(value, Literal.Type.DATE);
            case TIME -> dateTime(value, Literal.Type.TIME);
            case TIMESTAMP -> dateTime(value, Literal.Type.TIMESTAMP);
            case UNSET, STREAM -> null;
        };
    }

    /** Whether nothing that could be written stands for the value. */
    public boolean mustBind(Argument value) {
        return mode == SqlMode.ANSI && value.kind() == Argument.Kind.BYTES && !value.isAsciiBytes();
    }

    /** For a value without a literal whose marker has no type, so that it cannot be bound either. */
    public Literal substitute(Argument value) throws SQLException {
        return switch (value.kind()) {
            case NULL -> Literal.NULL_QUERY;
            case BOOLEAN -> Literal.of(value.toBigDecimal());
            case BIG_DECIMAL, DECIMAL, DOUBLE, FLOAT ->
                throw Errors.data(
                        SqlState.OUT_OF_RANGE,
                        "the number has more digits or a larger exponent than the kernel can compute with");
            default ->
                throw value.kind() == Argument.Kind.BYTES && mode == SqlMode.ANSI
                        ? Errors.data(SqlState.NOT_CONVERTIBLE, "ANSI mode has no literal for bytes")
                        : Errors.data(SqlState.TOO_LONG, "a value this long can only be assigned to a LONG");
        };
    }

    /**
     * A value that any column stores, or is compared with, just as the given one: without its padding, which the kernel
     * would count; and of all beyond the longest column only the first unit that is no padding, which decides.
     */
    public static Argument significant(Argument value) {
        boolean binary = value.kind() == Argument.Kind.BYTES;
        if (!binary && value.kind() != Argument.Kind.TEXT) {
            return value;
        }
        String text = binary ? new String((byte[]) value.object(), StandardCharsets.ISO_8859_1) : value.text();
        char padding = binary ? '\0' : ' ';
        int end = text.length();
        // One stays, since in ORACLE mode none at all would be NULL.
        while (end > 1 && text.charAt(end - 1) == padding) {
            end--;
        }
        int deciding = MAX_COLUMN_LENGTH;
        while (deciding < end && text.charAt(deciding) == padding) {
            deciding++;
        }
        String kept =
                deciding < end ? text.substring(0, MAX_COLUMN_LENGTH) + text.charAt(deciding) : text.substring(0, end);
        Argument result = new Argument();
        result.set(value.kind(), 0, 0, binary ? kept.getBytes(StandardCharsets.ISO_8859_1) : kept);
        return result;
    }

    /** The kernel would cut further digits off. */
    private static @Nullable Literal number(BigDecimal value) {
        long exponent = (long) value.precision() - value.scale();
        boolean exists = value.signum() == 0
                || (Math.abs(exponent) <= Vdn.MAX_EXPONENT
                        && value.round(new MathContext(Vdn.MAX_DIGITS)).compareTo(value) == 0);
        return exists ? Literal.of(value) : null;
    }

    private @Nullable Literal bytes(byte[] value) {
        return mode != SqlMode.ANSI && Literal.canHold(value) ? Literal.of(value) : null;
    }

    private Literal dateTime(Argument value, Literal.Type type) throws SQLException {
        boolean typed = mode == SqlMode.ORACLE ? type == Literal.Type.TIMESTAMP : mode != SqlMode.ANSI;
        String text = value.toText(CodePage.LATIN1);
        // With all six decimals, as the kernel writes it.
        text = type == Literal.Type.TIMESTAMP
                ? (text + "00000").substring(0, DateTimeCodec.characters(DataType.TIMESTAMP))
                : text;
        return typed ? Literal.of(type, text) : Literal.of(text);
    }
}
