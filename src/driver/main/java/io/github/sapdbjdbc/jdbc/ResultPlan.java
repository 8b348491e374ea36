package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.session.Cursor;
import io.github.sapdbjdbc.session.PreparedQuery;
import io.github.sapdbjdbc.session.Rows;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableQuery;
import io.github.sapdbjdbc.sql.Verb;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * How a statement gets the kind of result that was asked for. All is settled by parsing, so no query runs twice.
 *
 * @param prepared null if the statement can go as text
 * @param table null unless the result is updatable
 */
record ResultPlan(
        ResultKind asked,
        ResultSource source,
        @Nullable PreparedQuery prepared,
        @Nullable KeyedTable table) {
    /** For a prepared statement. */
    static ResultPlan prepare(JdbcStatement statement, String text, boolean internal) throws SQLException {
        Session session = statement.session;
        ResultKind asked = statement.kind;
        ResultPlan updatable = asked.isUpdatable() ? updatable(statement, SqlText.of(text, session.dialect())) : null;
        if (updatable != null) {
            return updatable;
        }
        PreparedQuery prepared =
                PreparedQuery.prepare(session, statement.context, text, sql -> readOnly(statement, sql), internal);
        return new ResultPlan(asked, new ResultSource(statement.connection, prepared.sql()), prepared, null);
    }

    /** For a plain statement, which has to close what is prepared here. */
    static ResultPlan direct(JdbcStatement statement, SqlText sql) throws SQLException {
        boolean parsable = sql.markers().isEmpty();
        ResultPlan updatable = parsable && statement.kind.isUpdatable() ? updatable(statement, sql) : null;
        if (updatable != null) {
            return updatable;
        }
        // As a direct statement, the call of a procedure that returns a cursor fails with -4024.
        return new ResultPlan(
                statement.kind,
                new ResultSource(statement.connection, sql),
                parsable && sql.verb() == Verb.CALL ? parse(statement, sql) : null,
                null);
    }

    /** FOR REUSE makes the kernel copy the result, which later changes then leave alone. ANSI and DB2 mode lack it. */
    static SqlText readOnly(JdbcStatement statement, SqlText sql) throws SQLException {
        boolean copies = statement.kind.type() == ResultSet.TYPE_SCROLL_INSENSITIVE
                && canCopy(statement.session, sql)
                && !sql.isForReuse();
        return copies ? sql.append("FOR REUSE") : sql;
    }

    private static boolean canCopy(Session session, SqlText sql) {
        return (sql.verb() == Verb.SELECT || sql.verb() == Verb.DECLARE)
                && !sql.selectsInto()
                && !session.sqlMode().isStandard();
    }

    private static @Nullable ResultPlan updatable(JdbcStatement statement, SqlText sql) throws SQLException {
        TableQuery query = canCopy(statement.session, sql) ? TableQuery.ofRows(sql) : null;
        if (query == null) {
            return null;
        }
        try {
            KeyedTable table = new KeyedTable(statement.connection, statement.context, query);
            return new ResultPlan(
                    statement.kind,
                    new ResultSource(statement.connection, sql),
                    parse(statement, table.keyedQuery()),
                    table);
        } catch (SQLException e) {
            boolean refused = e instanceof SapDbError
                    && !(e instanceof java.sql.SQLTransientException)
                    && e.getErrorCode() != SqlCode.CANCELLED;
            if (!refused || statement.session.isClosed()) {
                throw e;
            }
            // If the query itself is at fault, it fails again as it was written.
            return null;
        }
    }

    private static PreparedQuery parse(JdbcStatement statement, SqlText sql) throws SQLException {
        return PreparedQuery.prepare(statement.session, statement.context, sql.text(), unused -> sql, false);
    }

    /** For the rows of a query batch that the driver has copied. */
    JdbcResultSet openCopy(JdbcStatement statement, Rows rows) {
        ResultKind given = new ResultKind(
                asked.isScrollable() ? ResultSet.TYPE_SCROLL_INSENSITIVE : asked.type(),
                ResultSet.CONCUR_READ_ONLY,
                asked.holdability());
        JdbcResultSet result = new JdbcResultSet(statement.connection, statement, rows, null, given, source);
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
            return new JdbcResultSet(statement.connection, statement, cursor, cursor, asked, source);
        }
        ResultKind given = new ResultKind(
                sensitive ? ResultSet.TYPE_SCROLL_SENSITIVE : asked.type(),
                ResultSet.CONCUR_READ_ONLY,
                asked.holdability());
        JdbcResultSet result = new JdbcResultSet(statement.connection, statement, cursor, cursor, given, source);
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
