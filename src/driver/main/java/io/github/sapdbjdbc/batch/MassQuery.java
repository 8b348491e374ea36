package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.channel.WriteAhead;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.statement.CursorPlan;
import io.github.sapdbjdbc.statement.ExecutionFactory;
import io.github.sapdbjdbc.statement.Inputs;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.PreparedQuery;
import io.github.sapdbjdbc.statement.ServerStatement;
import io.github.sapdbjdbc.statement.StatementExecution;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentRows;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Sends many parameter sets of a query batch as one mass command, which gives one result. */
public final class MassQuery {
    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final Window window;
    private final ExecutionFactory executions;
    private final PreparedQuery prepared;
    private final ArgumentRows rows;
    private final Argument[] arguments;

    public MassQuery(
            RequestPipeline pipeline,
            CallLock calls,
            Window window,
            ExecutionFactory executions,
            PreparedQuery prepared,
            ArgumentRows rows) {
        this.prepared = prepared;
        this.pipeline = pipeline;
        this.calls = calls;
        this.window = window;
        this.executions = executions;
        this.rows = rows;
        arguments = Argument.array(prepared.parameterCount());
    }

    /** The index behind the sets from that one on that can go together. */
    int endOfRun(int from) throws SQLException, IOException {
        if (!prepared.preparer().isBindable() || prepared.sql().relatesRows()) {
            return from;
        }
        ServerStatement parsed = parse();
        Inputs inputs = parsed.inputs();
        if (!parsed.id().isMassQuery()
                || inputs.rowLength() == 0
                || !inputs.longs().isEmpty()) {
            return from;
        }
        byte[] trial = new byte[inputs.rowLength()];
        int end = from;
        try {
            while (end < rows.size() && inputs.write(row(end), trial, 0) == null) {
                end++;
            }
        } catch (SQLDataException reportedWhenItRunsAlone) {
            return end;
        }
        return end;
    }

    /** Null if the statement has to be parsed again, and nothing has run. */
    @Nullable
    Outcome run(int from, int to, CursorOptions options) throws SQLException, IOException {
        ServerStatement parsed = parse();
        // The kernel's own first fetch takes no row count here, and fails if there is more than one request.
        CursorOptions fetching = options.fetchSize() == 0 ? options.withFetchSize(Part.MAX_COUNT) : options;
        StatementExecution execution =
                executions.start(prepared.context(), parsed.text(), fetching, CursorPlan.Route.MASS_EXECUTE);
        Reply reply = send(parsed, execution, from, to);
        if (reply.segment(0).hasKernelCode(SqlCode.PARSE_AGAIN)) {
            prepared.preparer().outdated(parsed);
            return null;
        }
        return execution.read(reply, parsed);
    }

    private ServerStatement parse() throws SQLException, IOException {
        return prepared.preparer().parseUnfilled(true);
    }

    private Argument[] row(int index) {
        rows.read(index, arguments);
        prepared.normalize(arguments);
        return arguments;
    }

    /** Returns the reply to the one that failed, or to the last request, which goes once all others have succeeded. */
    private Reply send(ServerStatement parsed, StatementExecution execution, int first, int to)
            throws SQLException, IOException {
        Inputs inputs = parsed.inputs();
        WriteAhead<Integer> sent = new WriteAhead<>(pipeline, prepared.context(), window);
        boolean cursorOpened = false;
        // A kernel that keeps no total has to be told it, so each request waits for the reply to the one before.
        boolean overlaps = pipeline.kernel().has(Capability.MASS_TOTAL);
        long total = ResultCount.NONE;
        for (int from = first; ; ) {
            // Nothing else may come between the requests of a mass command.
            MessageWriter out = from == first
                    ? pipeline.begin(prepared.context(), parsed.room(pipeline.capacity()))
                    : pipeline.beginBare();
            parsed.id()
                    .writeTo(
                            out.segment(MessageType.EXECUTE, SegmentMode.SESSION, SegmentFlags.MASS | execution.flags())
                                    .part(PartKind.PARSE_ID));
            execution.writeName(out);

            int totalAt = ResultCount.reserve(out);
            int count = Math.min(
                    Math.min(to - from, Part.MAX_COUNT),
                    Math.max(1, (out.room() - RequestPipeline.OVERHEAD) / inputs.rowLength()));
            // A later request that holds a single row fails with a system error.
            count -= to - from - count == 1 && count > 2 ? 1 : 0;
            boolean last = from + count == to;
            out.part(PartKind.DATA)
                    .count(count)
                    .attributes(MassPackets.attributes(from == first, last, pipeline.kernel()));
            for (int i = 0; i < count; i++) {
                inputs.write(row(from++), out.bytes(), out.reserve(inputs.rowLength()));
            }
            while (!sent.isEmpty() && (last || !overlaps || !sent.hasRoom())) {
                Reply reply = sent.take();
                if (reply.segment(0).hasFailed()) {
                    if (cursorOpened) {
                        execution.closeCursor();
                    }
                    return drainBehind(reply.keep(), sent);
                }
                cursorOpened = true;
                total = ResultCount.read(reply.segment(0));
            }
            ResultCount.put(out, totalAt, total);
            if (last) {
                if (cursorOpened && prepared.context().refusesRequests()) {
                    // A function may have hidden the cancel.
                    execution.closeCursor();
                    prepared.context().checkNotInterrupted();
                }
                return execution.exchange(out, calls.commitFlag(), parsed.columns());
            }
            sent.send(from);
        }
    }

    /** The kernel goes on with the sets behind a failure. Returns that, or a worse one that has lost the transaction. */
    private Reply drainBehind(Reply failed, WriteAhead<Integer> sent) throws SQLException, IOException {
        Reply worst = failed;
        while (!sent.isEmpty()) {
            long rollbacks = pipeline.rollbackCount();
            Reply reply = sent.takeUnwanted();
            worst = pipeline.rollbackCount() == rollbacks ? worst : reply.keep();
        }
        return worst;
    }
}
