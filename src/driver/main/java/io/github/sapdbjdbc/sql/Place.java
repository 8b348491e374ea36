package io.github.sapdbjdbc.sql;

/** Where a marker stands. That decides whether the kernel can be trusted with a value in its slot. */
public enum Place {
    /** A whole value in VALUES or SET, or a whole argument of CALL. It takes its target's type. */
    ASSIGNED,
    /** Compared with a column, alone or in BETWEEN or IN. */
    COMPARED,
    /** The pattern of LIKE on a column. */
    PATTERN,
    /** The number in {@code SET n = n + ?}. */
    INCREMENT,
    /** Behind INTO, where it takes a value and gives none. */
    OUTPUT,
    /** A whole argument of a database function. The kernel garbles a marker there, and a literal of another type. */
    FUNCTION_ARGUMENT,
    /** A number of TOP or LIMIT. */
    ROW_LIMIT,
    /** A whole item of a select list. */
    SELECTED,
    /** Anywhere in the arguments of REPLACE, where even the PARSE of a marker can crash the kernel. */
    IN_REPLACE,
    /** Anywhere else. */
    EXPRESSION;

    /** Whether the type of the value, which a marker does not have, decides what the statement means. */
    public boolean isInExpression() {
        return this == SELECTED || this == IN_REPLACE || this == EXPRESSION;
    }

    /** Whether a value here means the same in a slot as it does as a literal, provided that it fits. */
    public boolean isSound() {
        return switch (this) {
            case ASSIGNED, COMPARED, PATTERN, INCREMENT, OUTPUT -> true;
            case FUNCTION_ARGUMENT, ROW_LIMIT, SELECTED, IN_REPLACE, EXPRESSION -> false;
        };
    }
}
