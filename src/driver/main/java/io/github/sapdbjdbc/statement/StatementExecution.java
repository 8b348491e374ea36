package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.cursor.CursorFactory;
import io.github.sapdbjdbc.cursor.Fetch;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The request that executes a statement: it names the cursor, and asks for the first rows in the same round trip. */
public final class StatementExecution {
    private final RequestPipeline pipeline;
    private final CursorFactory cursors;
    private final OutcomeReader outcomes;
    private final StatementContext context;
    private final FilledText text;
    private final SqlText sql;

    /** Its first rows come on demand once it has turned out that no FETCH can follow. */
    private CursorPlan plan;

    StatementExecution(
            RequestPipeline pipeline,
            CursorFactory cursors,
            OutcomeReader outcomes,
            StatementContext context,
            FilledText text,
            CursorPlan plan) {
        this.pipeline = pipeline;
        this.cursors = cursors;
        this.outcomes = outcomes;
        this.context = context;
        this.text = text;
        this.plan = plan;
        sql = text.sql();
    }

    /**
     * Starts the request. A statement that makes the kernel run statements of its own must have the message to itself:
     * behind another segment a CALL garbles the reply or crashes the 7.6.00.37 kernel.
     */
    MessageWriter begin(int room) throws SQLException, IOException {
        boolean alone = sql.verb() == Verb.CALL || sql.verb() == Verb.EXPLAIN || sql.verb() == Verb.CREATE_ROUTINE;
        MessageWriter out = pipeline.begin(context, room);
        while (alone && out.segmentCount() > 0) {
            pipeline.exchange(context, TransactionEffect.NONE);
            out = pipeline.begin(context, room);
        }
        return out;
    }

    String cursorName() {
        return plan.name();
    }

    public int flags() {
        return plan.flags(pipeline.kernel());
    }

    public void writeName(MessageWriter out) throws SQLException {
        if (!plan.name().isEmpty()) {
            pipeline.text().write(out, PartKind.CURSOR_NAME, plan.name());
        }
    }

    /** Bounds the kernel's own first fetch. */
    void writeRowCount(MessageWriter out) {
        if (sql.verb().isQuery()
                && plan.firstRows() != CursorPlan.FirstRows.BY_SECOND_SEGMENT
                && CursorPlan.boundsBlocks(plan.options())) {
            ResultCount.write(out, Fetch.rowCount(plan.options(), 1));
        }
    }

    /** Completes the request, whose current segment is the EXECUTE, and sends it. */
    public Reply exchange(MessageWriter out, int commitFlag, @Nullable Columns columns)
            throws SQLException, IOException {
        return pipeline.exchange(context, complete(out, commitFlag, columns));
    }

    /** For a query of several requests that has opened its cursor and then failed. */
    public void closeCursor() {
        cursors.openCursors().closeUnread(plan.name());
    }

    /** For the reply to an EXECUTE. */
    public Outcome read(Reply reply, ServerStatement statement) throws SQLException, IOException {
        if (hasFailed(reply.segment(0))) {
            throw pipeline.errors().failure(reply.segment(0), context, sql);
        }
        return readSuccess(reply, statement);
    }

    /** The whole execution, for a statement that goes as text. */
    Outcome runText(String prefix, int segmentMode, int commitFlag, @Nullable ServerStatement toVerify)
            throws SQLException, IOException {
        String command = prefix + text.text();
        MessageWriter out = begin(pipeline.roomFor(command));
        out.segment(MessageType.DBS, segmentMode, SegmentFlags.WITH_INFO | SegmentFlags.IGNORE_COST_WARNING | flags());
        pipeline.text().write(out, PartKind.COMMAND, command);
        writeName(out);
        TransactionEffect effect = complete(out, commitFlag, null);
        if (toVerify != null) {
            toVerify.writeDescribe(out);
        }
        Reply reply = pipeline.exchange(context, effect);
        if (toVerify != null
                && SqlCode.isOutdatedId(reply.segment(reply.size() - 1).sqlCode())) {
            toVerify.drop();
        }
        if (hasFailed(reply.segment(0))) {
            throw pipeline.errors().failure(reply.segment(0), context, text, prefix.length());
        }
        return readSuccess(reply, null);
    }

    private TransactionEffect complete(MessageWriter out, int commitFlag, @Nullable Columns columns)
            throws SQLException {
        out.addFlags(commitFlag);
        if (plan.firstRows() == CursorPlan.FirstRows.BY_SECOND_SEGMENT) {
            if (cursors.canAddFetch(out, plan.name(), columns)) {
                commitFlag |= cursors.addFetch(out, plan.name(), columns, plan.options());
            } else {
                plan = new CursorPlan(plan.name(), plan.options(), plan.access(), CursorPlan.FirstRows.ON_DEMAND);
            }
        }
        return TransactionEffect.of(sql.verb(), commitFlag);
    }

    private static boolean hasFailed(Segment answer) {
        return answer.hasFailed() || (answer.sqlCode() == SqlCode.NO_ROW && answer.function() == FunctionCode.CALL);
    }

    private Outcome readSuccess(Reply reply, @Nullable ServerStatement statement) throws SQLException, IOException {
        pipeline.errors().check(reply.segment(0), context, sql);
        return outcomes.read(reply, context, sql, plan, statement);
    }
}
