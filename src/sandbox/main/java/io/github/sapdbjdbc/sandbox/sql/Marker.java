package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import org.jspecify.annotations.Nullable;

/** A parameter of a statement. Its type comes from its place in the statement and from the client's hint. */
public final class Marker {
    /** The value that asks for the default of the column assigned to. */
    public static final Object DEFAULT = new Object();

    public SqlType type = SqlType.UNKNOWN;
    public boolean in = true;
    public boolean out;
    /** The column that it is assigned to. */
    public @Nullable Column target;
    /** The kernel hides the scale of a database function's argument, and for some types the type too. */
    public boolean undisclosed;

    public boolean escapeCharacter;
    public boolean notNull;

    /** Why the kernel cannot be trusted with a value here; null if it can. */
    public @Nullable String fault;
    /** Whether the kernel finds no row at all if it is NULL. */
    public boolean spoilsListIfNull;

    public final Token token;
    final @Nullable SqlType hint;
    int index;

    Marker(Token token, @Nullable SqlType hint) {
        this.token = token;
        this.hint = hint;
    }

    /** Takes the type of the column that it is compared with. A hint can shorten a string, or replace the digits. */
    void follow(SqlType column) {
        if (!type.isUnknown()) {
            return;
        }
        type = column;
        if (hint == null) {
            return;
        }
        if (hint.isFixed() && column.isNumber()) {
            type = column.isFixed() ? hint : SqlType.of(Kind.FLOAT, hint.length());
        } else if (hint.isString() && column.isString()) {
            type = column.withLength(Math.min(column.length(), hint.length()));
        } else if (column.isTemporal() && (hint.isTemporal() || hint.isText())) {
            type = hint;
        }
    }

    /** Takes the hint if that suits the place, else the place's default. The kernel understands no VARCHAR here. */
    void assume(SqlType usual) {
        if (!type.isUnknown()) {
            return;
        }
        boolean varying = hint != null && hint.kind() == Kind.VARCHAR;
        if (varying && usual.isString()) {
            throw Problem.INCOMPATIBLE_TYPES.error().at(token.position());
        }
        type = hint != null && !varying && (usual.isUnknown() || hint.isLike(usual)) ? hint : usual;
    }

    /** Fails unless a hint gives it a type. */
    void requireType() {
        assume(SqlType.UNKNOWN);
        if (type.isUnknown()) {
            throw Problem.UNTYPED_MARKER.error().at(token.position());
        }
    }
}
