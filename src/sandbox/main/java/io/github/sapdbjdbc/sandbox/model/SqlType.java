package io.github.sapdbjdbc.sandbox.model;

/**
 * A data type of MaxDB. Its values are BigDecimal, Boolean, {@link LongValue} or String. Strings have no padding,
 * BYTE strings are written in hex, and dates and times in ISO form, so that all of them sort as text.
 */
public record SqlType(Kind kind, Code code, int length, int scale) {
    public static final int MAX_DIGITS = 38;
    public static final SqlType UNKNOWN = of(Kind.UNKNOWN, 1);
    public static final SqlType SMALLINT = of(Kind.SMALLINT, 5);
    public static final SqlType INTEGER = of(Kind.INTEGER, 10);
    public static final SqlType COUNT = fixed(10, 0);
    public static final SqlType NUMBER = of(Kind.COMPUTED, MAX_DIGITS);
    public static final SqlType BOOLEAN = of(Kind.BOOLEAN, 1);
    public static final SqlType DATE = of(Kind.DATE, 10);
    public static final SqlType TIME = of(Kind.TIME, 8);
    public static final SqlType TIMESTAMP = of(Kind.TIMESTAMP, 26);

    /** COMPUTED is the FLOAT of an expression; UNKNOWN is the type of NULL and of a marker that has none yet. */
    public enum Kind {
        FIXED,
        SMALLINT,
        INTEGER,
        FLOAT,
        COMPUTED,
        CHAR,
        VARCHAR,
        LONG,
        BOOLEAN,
        DATE,
        TIME,
        TIMESTAMP,
        UNKNOWN
    }

    /** What the units of a string or LONG are. */
    public enum Code {
        NONE,
        ASCII,
        UNICODE,
        BYTE
    }

    public static SqlType of(Kind kind, int length) {
        return new SqlType(kind, Code.NONE, length, 0);
    }

    /** FIXED, or the floating type if that would need too many digits. */
    public static SqlType fixed(int digits, int scale) {
        return digits > MAX_DIGITS || scale < 0 ? NUMBER : new SqlType(Kind.FIXED, Code.NONE, digits, scale);
    }

    public static SqlType chars(Code code, int length) {
        return new SqlType(Kind.CHAR, code, Math.max(1, Math.min(length, maxLength(code))), 0);
    }

    public static SqlType longOf(Code code) {
        return new SqlType(Kind.LONG, code, 40, 0);
    }

    public static int maxLength(Code code) {
        return code == Code.UNICODE ? 4000 : 8000;
    }

    public SqlType withLength(int other) {
        return new SqlType(kind, code, Math.min(other, maxLength(code)), scale);
    }

    public boolean isFixed() {
        return kind == Kind.FIXED || kind == Kind.SMALLINT || kind == Kind.INTEGER;
    }

    public boolean isNumber() {
        return isFixed() || kind == Kind.FLOAT || kind == Kind.COMPUTED;
    }

    /** CHAR or VARCHAR of any code. */
    public boolean isString() {
        return kind == Kind.CHAR || kind == Kind.VARCHAR;
    }

    public boolean isText() {
        return isString() && code != Code.BYTE;
    }

    public boolean isTemporal() {
        return kind == Kind.DATE || kind == Kind.TIME || kind == Kind.TIMESTAMP;
    }

    public boolean isLong() {
        return kind == Kind.LONG;
    }

    public boolean isUnknown() {
        return kind == Kind.UNKNOWN;
    }

    /** Whether values of the two types can be compared as they are. */
    public boolean isLike(SqlType other) {
        if (isNumber()) {
            return other.isNumber();
        }
        return (isString() ? other.isString() : kind == other.kind) && (code == Code.BYTE) == (other.code == Code.BYTE);
    }

    /** The type that holds the values of both, which must be alike. */
    public SqlType union(SqlType other) {
        if (isUnknown() || other.isUnknown() || equals(other)) {
            return isUnknown() ? other : this;
        }
        if (isFixed() && other.isFixed()) {
            int decimals = Math.max(scale, other.scale);
            return fixed(Math.max(length - scale, other.length - other.scale) + decimals, decimals);
        }
        if (isString()) {
            return chars(other.code == Code.UNICODE ? Code.UNICODE : code, Math.max(length, other.length));
        }
        return isNumber() ? NUMBER : this;
    }

    /** The bytes that a value takes in a stored row. */
    public int storedSize() {
        return 1 + (isNumber() ? (length + 3) / 2 : isLong() ? 8 : code == Code.UNICODE ? 2 * length : length);
    }
}
