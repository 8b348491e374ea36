package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import org.jspecify.annotations.Nullable;
import io.github.sapdbjdbc.sandbox.model.SqlType;
/** A parameter of a statement. Its type comes from its place in the statement and from the client's hint. */
public final class Marker {
    /** The value that asks for the default of the column assigned to. */
    public static final Object DEFAULT = new Object();

    public SqlType type = SqlType.UNKNOWN;
    public boolean in = true;
    public boolean out;
    /** The column that it is assigned to. */
    public @Nullable Column target;
    /** The kernel does not disclose the type of a database function's argument. */
    public boolean undisclosed;

    public boolean escapeCharacter;
    public boolean notNull;

    final Token token;
    final @Nullable SqlType hint;
    int index;

    Marker(Token token, @Nullable SqlType hint) {
        this.token = token;
        this.hint = hint;
    }

    /** Takes the type of a column: a hint can replace a number's digits, but only shorten a string. */
    void follow(SqlType column) {
        if (type.isUnknown()) {
            type = column;
            if (hint != null && hint.isNumber() && column.isNumber()) {
                type = hint;
            } else if (hint != null && hint.isString() && column.isString()) {
                type = column.withLength(Math.min(column.length(), hint.length()));
            }
        }
    }

    /** Takes the hint if that suits the place, else the place's default. */
    void assume(SqlType usual) {
        if (type.isUnknown()) {
            type = hint != null && (usual.isUnknown() || hint.isLike(usual)) ? hint : usual;
        }
    }
}
