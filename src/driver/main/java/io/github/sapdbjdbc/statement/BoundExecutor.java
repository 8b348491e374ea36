package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.Fault;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.longs.LongFeeder;
import io.github.sapdbjdbc.longs.LongWriter;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLDataException;
import java.sql.SQLException;

/** Sends the EXECUTE of a parse id, with the values in their slots. */
public final class BoundExecutor {
    private final RequestPipeline pipeline;
    private final ExecutionFactory executions;
    private final LongEngine longs;

    public BoundExecutor(RequestPipeline pipeline, ExecutionFactory executions, LongEngine longs) {
        this.pipeline = pipeline;
        this.executions = executions;
        this.longs = longs;
    }

    /** A stream that turns out to be short is a value like any other. */
    void readAhead(Argument[] arguments) throws SQLException {
        for (Argument argument : arguments) {
            longs.readAhead(argument, pipeline.capacity());
        }
    }

    Attempt run(
            PreparedQuery prepared,
            ServerStatement statement,
            Argument[] arguments,
            CursorOptions options,
            int commitFlag)
            throws SQLException, IOException {
        checkIsExecutable(prepared.sql());
        StatementContext context = prepared.context();
        StatementExecution execution = executions.start(context, statement.text(), options, CursorPlan.Route.EXECUTE);
        Inputs inputs = statement.inputs();
        LongWriter writer = longs.newWriter(context);
        LongFeeder feeder = FunctionCode.isCall(statement.function()) ? longs.newFeeder(context) : null;
        MessageWriter out = execution.begin(statement.room(pipeline.capacity()));
        if (feeder != null && out.segmentCount() == 0) {
            out.reset(feeder.code(inputs.longs()));
        }
        beginExecute(out, execution, prepared, statement);
        try {
            int rowStart = inputs.rowLength() == 0 ? 0 : out.part(PartKind.DATA).reserve(inputs.rowLength());
            Marker misfit = inputs.write(arguments, out.bytes(), rowStart);
            if (misfit != null) {
                return new Attempt.Misfit(misfit);
            }
            if (feeder != null) {
                feeder.describe(out.bytes(), rowStart, inputs.longs(), arguments);
            } else {
                writer.writeBehindRow(out, rowStart, inputs.longs(), arguments);
            }
        } catch (SQLDataException e) {
            return new Attempt.BadValue(e);
        }
        Reply reply = execution.exchange(out, writer.isComplete() ? commitFlag : 0, statement.columns());
        if (reply.segment(0).hasKernelCode(SqlCode.PARSE_AGAIN)) {
            prepared.preparer().outdated(statement);
            return new Attempt.ParseAgain(pipeline.errors().failure(reply.segment(0), context, prepared.sql()));
        }
        return new Attempt.Done(
                feeder != null
                        ? finishCall(execution, statement, reply, feeder)
                        : finish(execution, statement, reply, writer));
    }

    private void checkIsExecutable(SqlText sql) throws SQLException {
        if (sql.verb() == Verb.EXPLAIN
                && pipeline.kernel().unicode()
                && pipeline.kernel().has(Fault.PARSED_EXPLAIN_FAILS)) {
            throw Errors.unsupported(
                    "this kernel cannot execute an EXPLAIN with markers in a Unicode database, and may end the session over it; all its values have to be written as literals");
        }
    }

    private static void beginExecute(
            MessageWriter out, StatementExecution execution, PreparedQuery prepared, ServerStatement statement)
            throws SQLException {
        out.segment(MessageType.EXECUTE, SegmentMode.SESSION, SegmentFlags.IGNORE_COST_WARNING | execution.flags());
        statement.singleRowId().writeTo(out.part(PartKind.PARSE_ID));
        if (!prepared.preparer().declaresUnion()) {
            execution.writeName(out);
            execution.writeRowCount(out);
        }
    }

    private static Outcome finishCall(
            StatementExecution execution, ServerStatement statement, Reply reply, LongFeeder feeder)
            throws SQLException, IOException {
        try {
            return execution.read(feeder.feed(reply), statement);
        } finally {
            feeder.release();
        }
    }

    private static Outcome finish(
            StatementExecution execution, ServerStatement statement, Reply reply, LongWriter writer)
            throws SQLException, IOException {
        try {
            Outcome outcome = execution.read(reply, statement);
            if (!writer.isComplete()
                    && !writer.sendRest(reply.segment(0))
                    && outcome.updateCount() > 0
                    && !statement.text().sql().skipsDuplicates()) {
                throw new ProtocolException("the kernel has not asked for the rest of a LONG");
            }
            return outcome;
        } finally {
            writer.release();
        }
    }
}
