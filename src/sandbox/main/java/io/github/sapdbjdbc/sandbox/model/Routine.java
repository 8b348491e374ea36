package io.github.sapdbjdbc.sandbox.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database procedure, or a function if it has a result type. */
public final class Routine extends SchemaObject {
    /** A formal parameter. */
    public record Parameter(String name, SqlType type, boolean in, boolean out) {}

    /** All that stands before the body. */
    public record Signature(
            List<Parameter> parameters, @Nullable SqlType result, boolean returnsCursor) {}

    public final Signature signature;
    public final String definition;
    public final String body;

    public Routine(Name name, String owner, Signature signature, String definition, String body) {
        super(name, owner);
        this.signature = signature;
        this.definition = definition;
        this.body = body;
    }

    public boolean isFunction() {
        return signature.result() != null;
    }
}
