package io.github.sapdbjdbc.message;

/** The types on the wire. */
public enum DataType {
    FIXED(0),
    FLOAT(1),
    CHAR_ASCII(2),
    CHAR_BYTE(4),
    LONG_ASCII(6),
    LONG_BYTE(8),
    DATE(10),
    TIME(11),
    /** A FLOAT that is the result of an expression. */
    FLOAT_EXPRESSION(12),
    TIMESTAMP(13),
    /** The bare argument of a database function. */
    UNKNOWN(14),
    BOOLEAN(23),
    CHAR_UNICODE(24),
    SMALLINT(29),
    INTEGER(30),
    VARCHAR_ASCII(31),
    VARCHAR_BYTE(33),
    LONG_UNICODE(34),
    VARCHAR_UNICODE(36);

    private static final DataType[] ALL = values();

    private final int code;

    DataType(int code) {
        this.code = code;
    }

    /** EBCDIC columns arrive converted and LONGFILE columns act as LONG, so both map to their plain twins. */
    public static DataType of(int code) {
        for (DataType type : ALL) {
            if (type.code == code) {
                return type;
            }
        }
        return switch (code) {
            case 3 -> CHAR_ASCII;
            case 32 -> VARCHAR_ASCII;
            case 7, 19, 20 -> LONG_ASCII;
            case 21 -> LONG_BYTE;
            case 35 -> LONG_UNICODE;
            default -> UNKNOWN;
        };
    }

    public int code() {
        return code;
    }

    public boolean isNumber() {
        return this == FIXED || this == SMALLINT || this == INTEGER || isFloating();
    }

    public boolean isFloating() {
        return this == FLOAT || this == FLOAT_EXPRESSION;
    }

    /** CHAR or VARCHAR with characters. */
    public boolean isText() {
        return this == CHAR_ASCII || this == VARCHAR_ASCII || this == CHAR_UNICODE || this == VARCHAR_UNICODE;
    }

    /** CHAR or VARCHAR with bytes. */
    public boolean isBinary() {
        return this == CHAR_BYTE || this == VARCHAR_BYTE;
    }

    public boolean isUnicode() {
        return this == CHAR_UNICODE || this == VARCHAR_UNICODE || this == LONG_UNICODE;
    }

    public boolean isLong() {
        return this == LONG_ASCII || this == LONG_BYTE || this == LONG_UNICODE;
    }
}
