package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.sql.Tokens;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table or view that the kernel allows to be changed through a query.
 *
 * @param name with its schema, and with any synonym resolved
 */
public record UpdatableTable(TableName name, Columns columns) {
    /** Parses a query and runs none. Throws the kernel's error if it cannot be changed. */
    public static UpdatableTable describe(Session session, StatementContext context, TableName table)
            throws SQLException {
        SqlText query = SqlText.of("SELECT * FROM " + table.toSql() + " FOR UPDATE", session.dialect());
        return session.call(context, () -> {
            StatementPreparer preparer = new StatementPreparer(session, context, new CachedQuery(query), true);
            try {
                ServerStatement parsed = preparer.get(FilledText.unfilled(query), false);
                Columns columns = parsed.columns();
                TableName name = resolved(parsed.tableName(), table);
                String schema = name.schema() != null
                        ? name.schema()
                        : table.schema() != null ? table.schema() : session.schema();
                return new UpdatableTable(
                        new TableName(schema, name.table()),
                        columns != null ? columns : StatementPreparer.describeColumns(session, context, parsed));
            } finally {
                preparer.close();
            }
        });
    }

    /** The kernel does not double a quote within a name, so such a report cannot be read. */
    private static TableName resolved(@Nullable String reported, TableName typed) {
        if (reported == null || typed.table().contains("\"") || !reported.matches("(\"[^\"]*\"\\.)?\"[^\"]*\" *")) {
            return typed;
        }
        return Objects.requireNonNullElse(TableName.read(new Tokens(reported), 0), typed);
    }
}
