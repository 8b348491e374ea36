package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentRows;
import java.io.IOException;
import java.sql.SQLException;

/** Many parameter sets for one query, sent as a mass command and read as one result. */
public final class QueryBatch {
    private final Prepared prepared;
    private final Session session;
    private final ArgumentRows rows;
    private final CursorOptions options;
    private final Argument[] arguments;
    private Variant variant = Variant.PLAIN;

    private QueryBatch(Prepared prepared, ArgumentRows rows, CursorOptions options) {
        this.prepared = prepared;
        this.session = prepared.session;
        this.rows = rows;
        this.options = options;
        arguments = Argument.array(prepared.parameterCount());
    }

    public static Outcome execute(Prepared prepared, ArgumentRows rows, CursorOptions options) throws SQLException {
        QueryBatch batch = new QueryBatch(prepared, rows, options);
        return Execution.call(prepared.session, prepared.caller, prepared.sql(), rows.size(), batch::run);
    }

    private Outcome run() throws SQLException, IOException {
        for (int refusals = 1; ; refusals++) {
            Parsed parsed = parseForAllRows();
            // The kernel's own first fetch takes no row count here, and fails if there is more than one request.
            CursorOptions fetching = options.fetchSize() == 0 ? options.withFetchSize(Part.MAX_COUNT) : options;
            Opening opening = new Opening(session, prepared.caller, prepared.sql(), fetching, true);
            Reply reply = send(parsed, opening);
            if (reply.segment(0).sqlCode() != SqlCode.PARSE_AGAIN || refusals == Prepared.MAX_PARSE_AGAIN) {
                return opening.read(reply, parsed);
            }
            prepared.parser.outdated(parsed);
        }
    }

    /** All rows share one description, so it has to hold the widest operand of any. */
    private Parsed parseForAllRows() throws SQLException, IOException {
        rows.read(0, arguments);
        for (variant = prepared.variantFor(arguments); ; ) {
            Parsed parsed = prepared.checked(prepared.parser.get(variant, true));
            if (!parsed.id().isMassQuery()
                    || parsed.inputs().rowLength() == 0
                    || !parsed.inputs().longs().isEmpty()) {
                throw Errors.unsupported(
                        "the kernel cannot run this statement as a query batch; it takes a simple SELECT with markers");
            }
            byte[] trial = new byte[parsed.inputs().rowLength()];
            int misfit = Inputs.ALL_FIT;
            for (int i = 0; i < rows.size() && misfit == Inputs.ALL_FIT; i++) {
                misfit = parsed.inputs().write(row(i), trial, 0);
            }
            if (misfit == Inputs.ALL_FIT) {
                return parsed;
            }
            variant = prepared.widen(variant, parsed, misfit, arguments);
        }
    }

    private Argument[] row(int index) throws SQLException {
        rows.read(index, arguments);
        return prepared.fit(variant, arguments);
    }

    /** Returns the reply to the last request, or to the one that failed. */
    private Reply send(Parsed parsed, Opening opening) throws SQLException, IOException {
        Inputs inputs = parsed.inputs();

        for (int from = 0; ; ) {
            // Nothing else may come between the requests of a mass command.
            MessageWriter out = from == 0
                    ? session.conversation.begin(prepared.caller, Session.OVERHEAD + inputs.rowLength())
                    : session.conversation.beginBare();
            parsed.id()
                    .writeTo(out.segment(MessageType.EXECUTE, SegmentMode.SESSION, SegmentFlags.MASS | opening.flags())
                            .part(PartKind.PARSE_ID));
            opening.writeName(out);

            ResultCount.write(out, ResultCount.NONE);
            int count = Math.min(
                    Math.min(rows.size() - from, Part.MAX_COUNT),
                    Math.max(1, (out.room() - Session.OVERHEAD) / inputs.rowLength()));
            // A later request that holds a single row fails with a system error.
            count -= rows.size() - from - count == 1 && count > 2 ? 1 : 0;
            boolean last = from + count == rows.size();
            out.part(PartKind.DATA)
                    .count(count)
                    .attributes((from == 0 ? PartKind.FIRST_PACKET : 0) | (last ? PartKind.LAST_PACKET : 0));
            for (int i = 0; i < count; i++) {
                inputs.write(row(from++), out.bytes(), out.reserve(inputs.rowLength()));
            }
            if (last) {
                return opening.exchange(out, session.commitFlag(), parsed.columns());
            }
            Reply reply = session.conversation.exchange(prepared.caller, Stake.WORK);
            if (SqlCode.isError(reply.segment(0).sqlCode())) {
                return reply;
            }
        }
    }
}
