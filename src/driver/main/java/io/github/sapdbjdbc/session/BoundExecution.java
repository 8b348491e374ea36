package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One EXECUTE of a parse id, with the values in their slots. */
final class BoundExecution {
    /** What has become of it. */
    sealed interface Result {}

    record Done(Outcome outcome) implements Result {}

    /** Nothing was sent, since that marker's slot cannot hold its operand as it is. */
    record Misfit(Marker marker) implements Result {}

    /** Nothing was sent, since a value cannot be converted or stored. */
    record BadValue(SQLException error) implements Result {}

    /** The kernel has dropped the parse id, and executed nothing. */
    record ParseAgain(SQLException error) implements Result {}

    private BoundExecution() {}

    static Result run(
            PreparedQuery prepared, ServerStatement parsed, Argument[] arguments, CursorOptions options, int commitFlag)
            throws SQLException, IOException {
        Session session = prepared.session;
        if (prepared.sql().verb() == Verb.EXPLAIN
                && session.kernel().unicode()
                && session.kernel().version() <= 70600) {
            throw Errors.unsupported(
                    "this kernel cannot execute an EXPLAIN with markers in a Unicode database, and may end the session over it; all its values have to be written as literals");
        }
        StatementExecution execution = new StatementExecution(session, prepared.context, parsed.text(), options, false);
        MessageWriter out = execution.begin(
                Session.OVERHEAD + prepared.checked(parsed).inputs().rowLength());
        parsed.singleRowId()
                .writeTo(out.segment(
                                MessageType.EXECUTE,
                                SegmentMode.SESSION,
                                SegmentFlags.IGNORE_COST_WARNING | execution.flags())
                        .part(PartKind.PARSE_ID));
        if (!prepared.preparer.declaresUnion()) {
            execution.writeParts(out);
        }
        LongWriter longs = new LongWriter(session, prepared.context, parsed, arguments);
        try {
            Marker misfit = writeRow(out, parsed.inputs(), arguments, longs);
            if (misfit != null) {
                return new Misfit(misfit);
            }
        } catch (SQLDataException e) {
            return new BadValue(e);
        }
        Reply reply = execution.exchange(out, longs.isComplete() ? commitFlag : 0, parsed.columns());
        Segment answer = reply.segment(0);
        if (answer.hasKernelCode(SqlCode.PARSE_AGAIN)) {
            prepared.preparer.outdated(parsed);
            return new ParseAgain(session.errors.failure(answer, prepared.context, prepared.sql(), false));
        }
        return new Done(longs.finish(reply, execution));
    }

    private static @Nullable Marker writeRow(MessageWriter out, Inputs inputs, Argument[] arguments, LongWriter longs)
            throws SQLException {
        if (inputs.rowLength() == 0) {
            return null;
        }
        int rowStart = out.part(PartKind.DATA).reserve(inputs.rowLength());
        Marker misfit = inputs.write(arguments, out.bytes(), rowStart);
        if (misfit == null) {
            longs.writeBehindRow(out, rowStart);
        }
        return misfit;
    }
}
