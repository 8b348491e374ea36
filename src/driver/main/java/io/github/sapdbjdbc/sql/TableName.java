package io.github.sapdbjdbc.sql;

import org.jspecify.annotations.Nullable;

/**
 * A table's name as the catalog has it.
 *
 * @param schema null if the text did not say
 */
public record TableName(@Nullable String schema, String table) {

    /** Null if no name starts at that token. */
    public static @Nullable TableName read(Tokens tokens, int at) {
        if (!tokens.get(at).isName()) {
            return null;
        }
        return tokens.get(at + 1).is('.') && tokens.get(at + 2).isName()
                ? new TableName(tokens.get(at).name(), tokens.get(at + 2).name())
                : new TableName(null, tokens.get(at).name());
    }

    /** With that schema, unless the text has named one. */
    public TableName in(@Nullable String defaultSchema) {
        return schema != null ? this : new TableName(defaultSchema, table);
    }

    public String toSql() {
        return (schema == null ? "" : Names.quote(schema) + ".") + Names.quote(table);
    }
}
