package io.github.sapdbjdbc.sandbox.model;

import org.jspecify.annotations.Nullable;

/** A named type. A column takes a copy of it, so that dropping the domain changes no table. */
public final class Domain extends SchemaObject {
    /** Has the type, the default and NOT NULL. */
    public final Column model;
    /** A check, in which the domain's name stands for the column. */
    public final @Nullable String condition;

    public Domain(Name name, Column model, @Nullable String condition) {
        super(name, name.schema());
        this.model = model;
        this.condition = condition;
    }
}
