package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.message.TypeHint;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Objects;

/**
 * The type to propose for a marker, so that it can hold a given value. Sizes are rounded up to keep the variants few.
 * Strings are always CHAR: functions refuse a VARCHAR hint, and one in {@code ? = ?} crashes the 7.6.00.37 kernel.
 */
public final class TypeHints {
    /** For a marker whose value is not known yet, or is NULL. */
    public static final TypeHint PLACEHOLDER = new TypeHint(DataType.CHAR_ASCII, 32, 0);

    public static final int MAX_BYTES = 8000;
    /** The kernel gives a function of a marker this length, whatever the hint. */
    public static final int FUNCTION_LENGTH = 254;

    private TypeHints() {}

    /** By the value alone, for a marker that has nothing to take a type from. */
    public static TypeHint forValue(Argument argument, CodePage codePage, boolean unicodeDatabase) throws SQLException {
        return switch (argument.kind()) {
            case UNSET, DEFAULT -> PLACEHOLDER;
            case NULL -> forNull(argument.scale());
            case BOOLEAN -> new TypeHint(DataType.BOOLEAN, 1, 0);
            case DATE -> dateTime(DataType.DATE);
            case TIME -> dateTime(DataType.TIME);
            case TIMESTAMP -> dateTime(DataType.TIMESTAMP);
            case INTEGER, DECIMAL, BIG_DECIMAL, DOUBLE, FLOAT -> number(argument.toBigDecimal());
            case TEXT -> text(argument.text(), codePage, unicodeDatabase);
            case BYTES -> string(DataType.CHAR_BYTE, ((byte[]) argument.object()).length, MAX_BYTES);
            case STREAM -> throw Errors.data(SqlState.TOO_LONG, "a stream this long can only be assigned to a LONG");
        };
    }

    /** Within the family of a slot that has proved too small. */
    public static TypeHint wider(Slot slot, Argument argument, CodePage codePage, boolean unicodeDatabase)
            throws SQLException {
        if (slot.type().isNumber()) {
            return number(argument.toBigDecimal());
        }
        if (slot.type().isText()) {
            return text(argument.toText(codePage), codePage, unicodeDatabase);
        }
        return string(DataType.CHAR_BYTE, Objects.requireNonNull(argument.toBytes(codePage)).length, MAX_BYTES);
    }

    /**
     * A key that compares with any value of a column just as the given one does. The hint is one longer than the column,
     * and its last place takes the first character beyond the column that is not padding.
     */
    public static Argument shortenKey(Argument key, TypeHint hint, CodePage codePage) throws SQLException {
        boolean binary = hint.type().isBinary();
        String text = key.hasValue() ? key.toText(codePage) : "";
        if (text.length() <= hint.length()) {
            return key;
        }
        int deciding = hint.length() - 1;
        while (deciding < text.length() - 1 && text.charAt(deciding) == (binary ? '\0' : ' ')) {
            deciding++;
        }
        Argument shortened = new Argument();
        shortened.setString(text.substring(0, hint.length() - 1) + text.charAt(deciding));
        return shortened;
    }

    private static TypeHint forNull(int sqlType) {
        return switch (sqlType) {
            case Types.TINYINT,
                    Types.SMALLINT,
                    Types.INTEGER,
                    Types.BIGINT,
                    Types.REAL,
                    Types.FLOAT,
                    Types.DOUBLE,
                    Types.NUMERIC,
                    Types.DECIMAL -> new TypeHint(DataType.FIXED, Vdn.MAX_DIGITS, 0);
            case Types.BIT, Types.BOOLEAN -> new TypeHint(DataType.BOOLEAN, 1, 0);
            case Types.BINARY, Types.VARBINARY -> new TypeHint(DataType.CHAR_BYTE, PLACEHOLDER.length(), 0);
            case Types.DATE -> dateTime(DataType.DATE);
            case Types.TIME -> dateTime(DataType.TIME);
            case Types.TIMESTAMP -> dateTime(DataType.TIMESTAMP);
            default -> PLACEHOLDER;
        };
    }

    private static TypeHint dateTime(DataType type) {
        return new TypeHint(type, DateTimeCodec.characters(type), 0);
    }

    private static TypeHint number(BigDecimal value) throws SQLException {
        BigDecimal bare = value.stripTrailingZeros();
        long exponent = (long) bare.precision() - bare.scale();
        if (Math.abs(exponent) > Vdn.MAX_EXPONENT) {
            throw Errors.data(SqlState.OUT_OF_RANGE, value + " is outside the range of any SAP DB number");
        }
        int scale = Math.max(0, bare.scale());
        return Math.max(0, exponent) + scale <= Vdn.MAX_DIGITS
                ? new TypeHint(DataType.FIXED, Vdn.MAX_DIGITS, scale)
                : new TypeHint(DataType.FLOAT, Vdn.MAX_DIGITS, 0);
    }

    private static TypeHint text(String text, CodePage codePage, boolean unicodeDatabase) {
        int length = text.length();
        while (length > 0 && text.charAt(length - 1) == ' ') {
            length--;
        }
        return unicodeDatabase && !codePage.hasAll(text)
                ? string(DataType.CHAR_UNICODE, length, MAX_BYTES / 2)
                : string(DataType.CHAR_ASCII, length, MAX_BYTES);
    }

    private static TypeHint string(DataType type, int length, int max) {

        int rounded = PLACEHOLDER.length();
        while (rounded < Math.min(length, max)) {
            rounded *= 2;
        }
        return new TypeHint(type, Math.min(rounded, length <= FUNCTION_LENGTH ? FUNCTION_LENGTH : max), 0);
    }
}
