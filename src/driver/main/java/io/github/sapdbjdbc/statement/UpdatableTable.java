package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.sql.Tokens;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table or view that the kernel allows to be changed through a query.
 *
 * @param name with any synonym resolved
 */
public record UpdatableTable(TableName name, Columns columns) {
    static UpdatableTable of(TableName typed, @Nullable String reported, Columns columns) {
        return new UpdatableTable(resolved(reported, typed).in(typed.schema()), columns);
    }

    /** With that schema, unless it has one. */
    public UpdatableTable in(String schema) {
        return new UpdatableTable(name.in(schema), columns);
    }

    /** The kernel does not double a quote within a name, so such a report cannot be read. */
    private static TableName resolved(@Nullable String reported, TableName typed) {
        if (reported == null || typed.table().contains("\"") || !reported.matches("(\"[^\"]*\"\\.)?\"[^\"]*\" *")) {
            return typed;
        }
        return Objects.requireNonNullElse(TableName.read(new Tokens(reported), 0), typed);
    }
}
