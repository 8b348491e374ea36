package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.transaction.Transaction;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has a statement without markers parsed and executed in one request. */
public final class DirectExecutor {
    private static final Logger LOG = LoggerFactory.getLogger(DirectExecutor.class);

    private final Transaction transaction;
    private final ExecutionFactory executions;
    private final StatementText text;

    public DirectExecutor(Transaction transaction, ExecutionFactory executions, StatementText text) {
        this.transaction = transaction;
        this.executions = executions;
        this.text = text;
    }

    /** Also finds the generated key, if that is wanted and the kernel does not report it. */
    public Outcome runWithKey(StatementContext context, SqlText sql, CursorOptions options, int commitFlag)
            throws SQLException, IOException {
        SerialLookup serial = new SerialLookup(this, context, sql, commitFlag);
        return serial.complete(run(context, sql, options, false, serial.startUnlessPlain()));
    }

    public Outcome run(StatementContext context, SqlText sql, CursorOptions options, boolean internal, int commitFlag)
            throws SQLException, IOException {
        CursorOptions paged = RowLimits.bound(options, sql.paging(), new Argument[0]);
        return run(context, FilledText.unfilled(sql), paged, internal, commitFlag, null);
    }

    /** @param toVerify a description to verify in the same request; it is no longer usable if it was out of date */
    Outcome run(
            StatementContext context,
            FilledText filled,
            CursorOptions options,
            boolean internal,
            int commitFlag,
            @Nullable ServerStatement toVerify)
            throws SQLException, IOException {
        try {
            return runOnce(context, filled, options, internal, commitFlag, toVerify);
        } catch (SQLException e) {
            // A session that has read about a table in the catalog misses it when another one deletes all its rows.
            if (!filled.sql().verb().isQuery() || e.getErrorCode() != SqlCode.OUTDATED_TABLE) {
                throw e;
            }
            return runOnce(context, filled, options, internal, commitFlag, null);
        }
    }

    private Outcome runOnce(
            StatementContext context,
            FilledText filled,
            CursorOptions options,
            boolean internal,
            int commitFlag,
            @Nullable ServerStatement toVerify)
            throws SQLException, IOException {
        SqlText sql = filled.sql();
        LOG.debug("Executing {}", sql);
        if (!internal) {
            transaction.commitBeforeDdl(sql);
        }
        StatementExecution execution = executions.start(context, filled, options, CursorPlan.Route.DIRECT);
        int mode = text.segmentMode(sql, internal);
        return execution.runText(text.prefix(sql, mode, execution.cursorName()), mode, commitFlag, toVerify);
    }

    /** For a query of the driver's own. */
    Cursor query(StatementContext context, String query, int commitFlag) throws SQLException, IOException {
        Cursor cursor = run(context, SqlText.of(query, text.dialect()), CursorOptions.DEFAULT, true, commitFlag)
                .cursor();
        if (cursor == null) {
            throw new ProtocolException("no row came for " + query);
        }
        return cursor;
    }

    /** The one value of a query of the driver's own. */
    public String queryValue(StatementContext context, String query, int commitFlag) throws SQLException, IOException {
        try (Cursor cursor = query(context, query, commitFlag)) {
            if (!cursor.moveTo(1)) {
                throw new ProtocolException("no row came for " + query);
            }
            return cursor.codecs()[0].getString(cursor.row());
        }
    }
}
