package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.jdbc.keyset.KeyedTable;
import io.github.sapdbjdbc.jdbc.metadata.CatalogAccess;
import io.github.sapdbjdbc.jdbc.metadata.KeyColumns;
import io.github.sapdbjdbc.jdbc.metadata.ResultSource;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableQuery;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.statement.PreparedQuery;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import org.jspecify.annotations.Nullable;

/** Finds out how a statement gets the kind of result that was asked for. Parsing settles it, so no query runs twice. */
final class ResultPlanner {
    private final Session session;
    private final CatalogAccess catalog;
    private final KeyColumns keyColumns;

    ResultPlanner(Session session, CatalogAccess catalog, KeyColumns keyColumns) {
        this.session = session;
        this.catalog = catalog;
        this.keyColumns = keyColumns;
    }

    /** For a prepared statement. */
    ResultPlan prepare(StatementContext context, ResultKind asked, String text, boolean internal) throws SQLException {
        ResultPlan updatable =
                asked.isUpdatable() ? updatable(context, asked, SqlText.of(text, session.dialect())) : null;
        if (updatable != null) {
            return updatable;
        }
        PreparedQuery prepared = session.statements()
                .prepare(session.chosenSchema(), context, text, sql -> readOnly(asked, sql), internal);
        return new ResultPlan(asked, new ResultSource(session, catalog, prepared.sql()), prepared, null);
    }

    /** For a plain statement, which has to close what is prepared here. */
    ResultPlan direct(StatementContext context, ResultKind asked, SqlText sql) throws SQLException {
        boolean parsable = sql.markers().isEmpty();
        ResultPlan updatable = parsable && asked.isUpdatable() ? updatable(context, asked, sql) : null;
        if (updatable != null) {
            return updatable;
        }
        // As a direct statement, the call of a procedure that returns a cursor fails with -4024.
        return new ResultPlan(
                asked,
                new ResultSource(session, catalog, sql),
                parsable && sql.verb() == Verb.CALL ? parse(context, sql) : null,
                null);
    }

    /** FOR REUSE makes the kernel copy the result, which later changes then leave alone. ANSI and DB2 mode lack it. */
    SqlText readOnly(ResultKind asked, SqlText sql) throws SQLException {
        boolean copies = asked.type() == ResultSet.TYPE_SCROLL_INSENSITIVE && canCopy(sql) && !sql.isForReuse();
        return copies ? sql.append("FOR REUSE") : sql;
    }

    private boolean canCopy(SqlText sql) {
        return (sql.verb() == Verb.SELECT || sql.verb() == Verb.DECLARE)
                && !sql.selectsInto()
                && !session.sqlMode().isStandard();
    }

    private @Nullable ResultPlan updatable(StatementContext context, ResultKind asked, SqlText sql)
            throws SQLException {
        TableQuery query = canCopy(sql) ? TableQuery.ofRows(sql) : null;
        if (query == null) {
            return null;
        }
        try {
            KeyedTable table = new KeyedTable(session.statements(), session.chosenSchema(), context, keyColumns, query);
            return new ResultPlan(
                    asked, new ResultSource(session, catalog, sql), parse(context, table.keyedQuery()), table);
        } catch (SQLException e) {
            boolean refused = e instanceof SapDbError
                    && !(e instanceof SQLTransientException)
                    && e.getErrorCode() != SqlCode.CANCELLED;
            if (!refused || session.isClosed()) {
                throw e;
            }
            // If the query itself is at fault, it fails again as it was written.
            return null;
        }
    }

    private PreparedQuery parse(StatementContext context, SqlText sql) throws SQLException {
        return session.statements().prepare(session.chosenSchema(), context, sql.text(), unused -> sql, false);
    }
}
