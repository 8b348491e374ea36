package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Name;

/** A column named together with its table. */
record ColumnName(Name table, String column) {
    static ColumnName parse(Translation t) {
        Name first = t.objectName();
        return t.in.accept(".")
                ? new ColumnName(first, t.in.anyName())
                : new ColumnName(new Name(t.schema, first.schema()), first.name());
    }
}
