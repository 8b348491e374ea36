package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Makes prepared statements of texts. */
public final class QueryFactory {
    /** Makes of a statement's text the text to send. */
    public interface Rewrite {
        SqlText apply(SqlText sql) throws SQLException;
    }

    private final StatementParser parser;
    private final StatementCache cache;

    public QueryFactory(StatementParser parser, StatementCache cache) {
        this.parser = parser;
        this.cache = cache;
    }

    /**
     * Parses the statement, unless the cache knows it.
     *
     * @param schema in which the kernel is reading names; null for the one that the session began in
     * @param internal whether the text is the driver's own, and so in INTERNAL mode whatever the session's
     */
    public PreparedQuery prepare(
            @Nullable String schema, StatementContext context, String text, Rewrite rewrite, boolean internal)
            throws SQLException, IOException {
        CachedQuery given = lookUp(text);
        SqlText sql = rewrite.apply(given.sql());
        CachedQuery query = sql.equals(given.sql()) ? given : given.rewritten(sql);
        StatementPreparer preparer = newPreparer(context, query, internal);
        if (preparer.sqlMode() == SqlMode.ORACLE && sql.isDdl()) {
            // Its PARSE would end the transaction.
            query.setDescribable(null);
        }
        PreparedQuery prepared = new PreparedQuery(context, query, preparer, internal, schema);
        if (!prepared.isDirect()) {
            prepared.describe();
        }
        return prepared;
    }

    /** Parses a query and runs none. Throws the kernel's error if the table cannot be changed. */
    public UpdatableTable describeUpdatable(StatementContext context, TableName table)
            throws SQLException, IOException {
        SqlText sql = SqlText.of(
                "SELECT * FROM " + table.toSql() + " FOR UPDATE", parser.text().dialect());
        StatementPreparer preparer = newPreparer(context, new CachedQuery(sql), true);
        try {
            ServerStatement parsed = preparer.parseUnfilled(false);
            Columns columns = parsed.columns();
            return UpdatableTable.of(
                    table, parsed.tableName(), columns != null ? columns : parser.describe(context, parsed));
        } finally {
            preparer.close();
        }
    }

    CachedQuery lookUp(String text) throws SQLException {
        return cache.query(text, parser.text().dialect());
    }

    StatementPreparer newPreparer(StatementContext context, CachedQuery query, boolean internal) {
        return new StatementPreparer(parser, cache, context, query, internal);
    }
}
