package io.github.sapdbjdbc.sql;

import java.math.BigDecimal;
import java.util.HexFormat;

/**
 * A value as SQL text. This is the one place where a value becomes text, and a security boundary: whatever the value
 * holds, it stays one operand.
 */
public final class Literal {
    /**
     * The longest text, with its apostrophes doubled, or twice the most bytes. The kernel keeps a literal's length in 16
     * bits: it refuses one of 32 KB, and silently takes the start of one of 64 KB for the whole.
     */
    public static final int MAX_LENGTH = 16_380;

    public static final Literal NULL = new Literal("NULL");
    /** For ANSI and DB2 mode, where the word is no operand. */
    public static final Literal NULL_QUERY = new Literal("(SELECT 1 FROM DUAL WHERE 1 = 0)");

    /** As long as a timestamp, for functions that take its text apart. */
    public static final Literal NULL_TIMESTAMP = new Literal("CASE WHEN 1 = 0 THEN '0001-01-01 00:00:00.000000' END");

    public static final Literal TRUE = new Literal("TRUE");
    public static final Literal FALSE = new Literal("FALSE");

    /** The functions that give a text its type. */
    public enum Type {
        DATE,
        TIME,
        TIMESTAMP
    }

    private final String sql;

    private Literal(String sql) {
        this.sql = sql;
    }

    public static boolean canHold(String text) {
        return text.length() <= MAX_LENGTH / 2
                || text.length() + text.chars().filter(c -> c == '\'').count() <= MAX_LENGTH;
    }

    public static boolean canHold(byte[] bytes) {
        return bytes.length <= MAX_LENGTH / 2;
    }

    public static Literal of(String text) {
        require(canHold(text));
        return new Literal("'" + text.replace("'", "''") + "'");
    }

    public static Literal of(Type type, String text) {
        return new Literal(type + "(" + of(text).sql + ")");
    }

    public static Literal of(byte[] bytes) {
        require(canHold(bytes));
        return new Literal("x'" + HexFormat.of().withUpperCase().formatHex(bytes) + "'");
    }

    /** The caller has bounded its exponent. */
    public static Literal of(BigDecimal number) {
        return new Literal(number.stripTrailingZeros().toPlainString());
    }

    private static void require(boolean fits) {
        if (!fits) {
            throw new IllegalArgumentException("the value is too long for a literal");
        }
    }

    /** For a statement of the driver's own, in which it stands alone. */
    public String sql() {
        return sql;
    }

    /** The kernel takes no sign or bare NULL behind a sign, no NULL at the start of a new value, and no SUBSTR of ''. */
    String sql(Marker.Neighbour neighbour) {
        return switch (neighbour) {
            case SIGN_BEFORE -> equals(NULL) ? "ABS(NULL)" : sql.startsWith("-") ? "(" + sql + ")" : sql;
            case OPERATOR_BEHIND -> equals(NULL) ? "(NULL)" : sql;
            case SUBSTR -> sql.equals("''") ? "RTRIM(' ')" : sql;
            case NULL_TEST, OTHER -> sql;
        };
    }

    /** Leaves out the value, which may be secret. */
    @Override
    public String toString() {
        return "a literal";
    }
}
