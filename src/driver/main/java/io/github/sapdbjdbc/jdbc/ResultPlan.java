package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.jdbc.keyset.KeyedTable;
import io.github.sapdbjdbc.jdbc.keyset.KeysetRows;
import io.github.sapdbjdbc.jdbc.metadata.ResultSource;
import io.github.sapdbjdbc.statement.PreparedQuery;
import java.sql.ResultSet;
import org.jspecify.annotations.Nullable;

/**
 * How a statement gets the kind of result that was asked for.
 *
 * @param prepared null if the statement can go as text
 * @param table null unless the result is updatable
 */
record ResultPlan(
        ResultKind asked,
        ResultSource source,
        @Nullable PreparedQuery prepared,
        @Nullable KeyedTable table) {

    /** For the rows of a query batch that the driver has copied. */
    JdbcResultSet openCopy(JdbcStatement statement, Rows rows) {
        ResultKind given = new ResultKind(
                asked.isScrollable() ? ResultSet.TYPE_SCROLL_INSENSITIVE : asked.type(),
                ResultSet.CONCUR_READ_ONLY,
                asked.holdability());
        JdbcResultSet result = new JdbcResultSet(statement.connection(), statement, rows, null, given, source);
        if (!given.equals(asked)) {
            result.warn("the result set is a read-only copy: the sets of this query batch have run one by one");
        }
        return result;
    }

    /** Says on the statement, and on the result, if that is less than was asked for. */
    JdbcResultSet open(JdbcStatement statement, Cursor cursor) {
        if (table != null) {
            return new UpdatableResultSet(
                    statement,
                    cursor,
                    new KeysetRows(cursor, table, asked.type() == ResultSet.TYPE_SCROLL_INSENSITIVE),
                    table,
                    asked,
                    source);
        }
        boolean sensitive = asked.type() == ResultSet.TYPE_SCROLL_INSENSITIVE && !cursor.isCopy();
        if (!sensitive && !asked.isUpdatable()) {
            return new JdbcResultSet(statement.connection(), statement, cursor, cursor, asked, source);
        }
        ResultKind given = new ResultKind(
                sensitive ? ResultSet.TYPE_SCROLL_SENSITIVE : asked.type(),
                ResultSet.CONCUR_READ_ONLY,
                asked.holdability());
        JdbcResultSet result = new JdbcResultSet(statement.connection(), statement, cursor, cursor, given, source);
        if (asked.isUpdatable()) {
            result.warn(
                    "the result set is read-only: an updatable one needs a plain query of one table whose key is known, in INTERNAL or ORACLE mode");
        }
        if (sensitive) {
            result.warn("the result set is scroll-sensitive: the kernel cannot be asked to copy this result");
        }
        return result;
    }
}
