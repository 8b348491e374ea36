package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.ReplyStatus;
import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.CursorFactory;
import io.github.sapdbjdbc.cursor.CursorSpec;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sql.SqlText;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads the reply to a statement that has succeeded: its count and keys, or its cursor, and its output values. */
public final class OutcomeReader {
    private final StatementParser parser;
    private final CursorFactory cursors;
    private final SessionState state;

    public OutcomeReader(StatementParser parser, CursorFactory cursors, SessionState state) {
        this.parser = parser;
        this.cursors = cursors;
        this.state = state;
    }

    /** @param statement null if it went as text */
    Outcome read(
            Reply reply, StatementContext context, SqlText sql, CursorPlan plan, @Nullable ServerStatement statement)
            throws SQLException, IOException {
        Segment answer = reply.segment(0);
        int function = answer.function();
        state.noteEffect(function, sql);
        if (reply.mayHideCancel()) {
            refuseOrWarn(answer, context, plan);
        }
        Columns outputColumns = statement != null
                ? statement.outputs()
                : function == FunctionCode.SELECT_INTO ? parser.columns(answer) : null;
        Rows outputs = cursors.outputs(context, answer, outputColumns);
        if (!FunctionCode.opensCursor(function)) {
            // A call counts its row of output values, as it does with the vendor's driver.
            return new Outcome(null, ReplyStatus.updateCount(answer), ReplyStatus.keys(answer, sql), outputs);
        }
        // Describing the cursor can take another request.
        reply.keep();
        try {
            return new Outcome(openCursor(reply, context, sql, plan, statement), -1, null, outputs);
        } finally {
            reply.release();
        }
    }

    /** A result can be thrown away. A change stands, and may have been committed. */
    private void refuseOrWarn(Segment answer, StatementContext context, CursorPlan plan) throws SQLException {
        int function = answer.function();
        if (FunctionCode.opensCursor(function) && !FunctionCode.isCall(function)) {
            cursors.openCursors().closeUnread(parser.cursorName(answer, plan.name()));
            context.checkNotInterrupted();
        } else if (function == FunctionCode.SELECT_INTO) {
            context.checkNotInterrupted();
        }
        context.warn(Errors.warning(
                SqlState.WARNING,
                "the statement has succeeded despite a cancel, which came too late or was ignored by a procedure,"
                        + " trigger or function"));
    }

    private Cursor openCursor(
            Reply reply, StatementContext context, SqlText sql, CursorPlan plan, @Nullable ServerStatement statement)
            throws SQLException, IOException {
        Segment answer = reply.segment(0);
        String name = parser.cursorName(answer, plan.name());
        Columns columns;
        try {
            columns = columns(answer, context, name, statement);
        } catch (SQLException e) {
            cursors.openCursors().closeUnread(name);
            throw e;
        }
        // Only a copy's size is known at once. It leaves a LIMIT out of account, and in ORACLE mode it is always 0.
        long size = ResultCount.read(answer);
        boolean isPlan = plan.access() == CursorPlan.Access.PLAN;
        boolean copy = sql.isForReuse() || isPlan || size > 0 || answer.sqlCode() == SqlCode.NO_ROW;
        Cursor cursor =
                cursors.newCursor(context, new CursorSpec(name, columns, plan.options(), copy, mayPrefetch(plan)));
        if (size > 0 && sql.isForReuse() && !sql.isLimited() && plan.options().scrollable()) {
            cursor.setCount(size);
        }
        try {
            boolean fetched = plan.firstRows() == CursorPlan.FirstRows.BY_SECOND_SEGMENT && name.equals(plan.name());
            cursor.start(reply, answer, !FunctionCode.isCall(answer.function()), fetched ? reply.segment(1) : null);
            if (isPlan) {
                cursor.leaveOpen();
            }
        } catch (SQLException e) {
            cursor.close();
            throw e;
        }
        return cursor;
    }

    /** Above READ COMMITTED a row that is read stays locked, so reading ahead would show. */
    private boolean mayPrefetch(CursorPlan plan) {
        return plan.access() == CursorPlan.Access.FORWARD
                && state.isolation() <= Connection.TRANSACTION_READ_COMMITTED
                && cursors.allowsPrefetch();
    }

    private Columns columns(
            Segment answer, StatementContext context, String cursor, @Nullable ServerStatement statement)
            throws SQLException, IOException {
        if (FunctionCode.isCall(answer.function())) {
            return parser.describeCursor(cursor);
        }
        Columns known = statement == null ? parser.columns(answer) : statement.columns();
        if (known != null) {
            return known;
        }
        // By parse id if there is one, since the cursor may have closed itself by now.
        return statement == null || answer.function() == FunctionCode.EXPLAIN
                ? parser.describeCursor(cursor)
                : parser.describe(context, statement);
    }
}
