package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Parses and executes a statement without parameters in one request. */
public final class DirectStatement {
    private static final Logger LOG = LoggerFactory.getLogger(DirectStatement.class);

    private DirectStatement() {}

    public static Outcome execute(Session session, StatementContext context, SqlText sql, CursorOptions options)
            throws SQLException {
        return StatementEvents.call(session, session.chosenSchema(), context, sql, 0, () -> {
            SerialLookup serial = new SerialLookup(session, context, sql);
            return serial.complete(
                    run(session, context, sql, options, false, serial.startUnlessPlain(session.commitFlag())));
        });
    }

    static Outcome run(
            Session session,
            StatementContext context,
            SqlText sql,
            CursorOptions options,
            boolean internal,
            int commitFlag)
            throws SQLException, IOException {
        CursorOptions paged = RowLimits.bound(options, sql.paging(), new Argument[0]);
        return run(session, context, FilledText.unfilled(sql), paged, internal, commitFlag, null);
    }

    /** @param reliedOn a description to verify in the same request; it is no longer usable if it was out of date */
    static Outcome run(
            Session session,
            StatementContext context,
            FilledText filled,
            CursorOptions options,
            boolean internal,
            int commitFlag,
            @Nullable ServerStatement reliedOn)
            throws SQLException, IOException {
        try {
            return runOnce(session, context, filled, options, internal, commitFlag, reliedOn);
        } catch (SQLException e) {
            // A session that has read about a table in the catalog misses it when another one deletes all its rows.
            if (!filled.sql().verb().isQuery() || e.getErrorCode() != SqlCode.OUTDATED_TABLE) {
                throw e;
            }
            return runOnce(session, context, filled, options, internal, commitFlag, null);
        }
    }

    private static Outcome runOnce(
            Session session,
            StatementContext context,
            FilledText filled,
            CursorOptions options,
            boolean internal,
            int commitFlag,
            @Nullable ServerStatement reliedOn)
            throws SQLException, IOException {
        SqlText sql = filled.sql();
        LOG.debug("Executing {}", sql);
        int mode = StatementText.segmentMode(session, sql, internal);
        if (!internal) {
            session.commitBeforeDdl(sql);
        }
        StatementExecution execution = new StatementExecution(session, context, filled, options, true);
        execution.verify(reliedOn);
        String text = StatementText.prefix(session, sql, mode, execution.name()) + filled.text();
        MessageWriter out = execution.begin(StatementText.room(session, text));
        out.segment(
                MessageType.DBS, mode, SegmentFlags.WITH_INFO | SegmentFlags.IGNORE_COST_WARNING | execution.flags());
        session.messageText.write(out, PartKind.COMMAND, text);
        execution.writeName(out);
        return execution.read(execution.exchange(out, commitFlag, null), null);
    }

    /** The one value of a query of the driver's own. */
    static String queryText(Session session, StatementContext context, String query, int commitFlag)
            throws SQLException, IOException {
        Cursor cursor = run(
                        session, context, SqlText.of(query, session.dialect()), CursorOptions.DEFAULT, true, commitFlag)
                .cursor();
        try (cursor) {
            if (cursor == null || !cursor.moveTo(1)) {
                throw new ProtocolException("no row came for " + query);
            }
            return cursor.codecs()[0].getString(cursor.row());
        }
    }
}
