package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;

/**
 * How JDBC sees a slot. Codes and names are those of the vendor's driver, but for FLOAT, which as {@code Types.FLOAT}
 * would make Spark cut it to 32 bits.
 *
 * @param code the constant of {@link Types}
 * @param javaClass what {@code getObject} returns
 */
public record JdbcType(int code, String name, Class<?> javaClass, int precision, int scale) {
    /** A floating decimal has no scale, but tools take 0 for a whole number. With this one a copy keeps its fraction. */
    private static final int FLOATING_SCALE = 18;

    private static final int TIMESTAMP_SCALE = 6;

    public static JdbcType of(Slot slot, boolean floatAsDecimal) {
        DataType type = slot.type();
        String name = name(type);
        int length = slot.length();
        return switch (type) {
            case FIXED -> new JdbcType(Types.DECIMAL, name, BigDecimal.class, length, slot.scale());
            case SMALLINT -> new JdbcType(Types.SMALLINT, name, Integer.class, length, 0);
            case INTEGER -> new JdbcType(Types.INTEGER, name, Integer.class, length, 0);
            case FLOAT, FLOAT_EXPRESSION ->
                type == DataType.FLOAT && !floatAsDecimal
                        ? new JdbcType(Types.DOUBLE, name, Double.class, length, 0)
                        : new JdbcType(Types.DECIMAL, name, BigDecimal.class, Vdn.MAX_DIGITS, FLOATING_SCALE);
            case BOOLEAN -> new JdbcType(Types.BIT, name, Boolean.class, 1, 0);
            case CHAR_ASCII, CHAR_UNICODE -> new JdbcType(Types.CHAR, name, String.class, length, 0);
            case VARCHAR_ASCII, VARCHAR_UNICODE -> new JdbcType(Types.VARCHAR, name, String.class, length, 0);
            case CHAR_BYTE -> new JdbcType(Types.BINARY, name, byte[].class, length, 0);
            case VARCHAR_BYTE -> new JdbcType(Types.VARBINARY, name, byte[].class, length, 0);
            case LONG_ASCII, LONG_UNICODE -> new JdbcType(Types.LONGVARCHAR, name, String.class, Integer.MAX_VALUE, 0);
            case LONG_BYTE -> new JdbcType(Types.LONGVARBINARY, name, byte[].class, Integer.MAX_VALUE, 0);
            case DATE -> new JdbcType(Types.DATE, name, Date.class, length, 0);
            case TIME -> new JdbcType(Types.TIME, name, Time.class, length, 0);
            case TIMESTAMP -> new JdbcType(Types.TIMESTAMP, name, Timestamp.class, length, TIMESTAMP_SCALE);
            case UNKNOWN -> new JdbcType(Types.OTHER, name, Object.class, length, 0);
        };
    }

    private static String name(DataType type) {
        return type == DataType.FLOAT_EXPRESSION ? "FLOAT" : type.name().replace('_', ' ');
    }

    static String declaration(Slot slot) {
        DataType type = slot.type();
        if (type.isText() || type.isBinary()) {
            return name(type).replace(" ", "(" + slot.length() + ") ");
        }
        if (type == DataType.FIXED || type.isFloating()) {
            return name(type) + "(" + slot.length()
                    + (type == DataType.FIXED && slot.scale() > 0 ? "," + slot.scale() : "") + ")";
        }
        return type == DataType.UNKNOWN ? "a type that the kernel does not name" : name(type);
    }
}
