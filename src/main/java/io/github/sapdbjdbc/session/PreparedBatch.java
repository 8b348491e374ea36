package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentRows;
import java.io.IOException;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A batch of parameter sets. A mass command tells only its total and its first and last key, so it serves just the INSERT
 * whose every row counts 1 and whose keys nobody wants. All else gets a segment for each row.
 */
final class PreparedBatch implements BatchSource {
    private static final int ONLY_PACKET = PartKind.FIRST_PACKET | PartKind.LAST_PACKET;
    /** The headers, parse id and padding of one EXECUTE. */
    private static final int SEGMENT_BYTES = 128;

    private final Prepared prepared;
    private final ArgumentRows rows;
    private final Argument[] arguments;
    private final boolean mass;
    private @Nullable Parsed massCommand;

    PreparedBatch(Prepared prepared, ArgumentRows rows, boolean wantsKeys) {
        this.prepared = prepared;
        this.rows = rows;
        arguments = Argument.array(prepared.parameterCount());
        mass = prepared.isMassInsert() && !wantsKeys;
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public boolean isMass() {
        return mass;
    }

    @Override
    public int write(MessageWriter out, int from, int limit) {
        if (!prepared.sql().verb().changesRows()) {
            return from;
        }
        return mass
                ? writeMassCommand(out, from, Math.min(limit, from + Part.MAX_COUNT))
                : writeSegments(out, from, limit);
    }

    private int writeMassCommand(MessageWriter out, int from, int limit) {
        Parsed parsed = prepared.parser.cached(Variant.PLAIN, true);
        if (parsed == null || !parsed.id().isMassCommand() || parsed.parameterCount() != arguments.length) {
            return from;
        }
        massCommand = parsed;
        parsed.id()
                .writeTo(out.segment(MessageType.EXECUTE, SegmentMode.SESSION, SegmentFlags.MASS)
                        .part(PartKind.PARSE_ID));
        ResultCount.write(out, ResultCount.NONE);
        out.part(PartKind.DATA).attributes(ONLY_PACKET);
        int index = from;
        for (; index < limit && out.room() >= parsed.inputs().rowLength(); index++) {
            rows.read(index, arguments);
            int start = out.position();
            if (!writeWholeRow(out, parsed)) {
                out.truncate(start);
                break;
            }
        }
        out.count(index - from);
        return index;
    }

    private int writeSegments(MessageWriter out, int from, int limit) {
        int index = from;
        for (; index < limit; index++) {
            rows.read(index, arguments);
            Parsed parsed = parsedFor();
            if (parsed == null || out.room() < SEGMENT_BYTES + parsed.inputs().rowLength()) {
                break;
            }
            parsed.singleRowId()
                    .writeTo(out.segment(MessageType.EXECUTE, SegmentMode.SESSION, SegmentFlags.IGNORE_COST_WARNING)
                            .part(PartKind.PARSE_ID));
            if (parsed.inputs().rowLength() > 0 && !writeWholeRow(out.part(PartKind.DATA), parsed)) {
                out.dropSegment();
                break;
            }
        }
        return index;
    }

    private @Nullable Parsed parsedFor() {
        try {
            Parsed parsed = prepared.parser.cached(prepared.variantFor(arguments), prepared.parser.massByDefault());
            return parsed != null && parsed.parameterCount() == arguments.length ? parsed : null;
        } catch (SQLException reportedWhenItRunsAlone) {
            return null;
        }
    }

    /** False unless the row and all of its LONG values are in the request. */
    private boolean writeWholeRow(MessageWriter out, Parsed parsed) {
        Inputs inputs = parsed.inputs();
        try {
            int rowStart = out.reserve(inputs.rowLength());
            if (inputs.write(arguments, out.bytes(), rowStart) != Inputs.ALL_FIT) {
                return false;
            }
            if (inputs.longs().isEmpty()) {
                return true;
            }
            if (Stream.of(arguments).anyMatch(Argument::isStream)) {
                return false;
            }
            LongWriter longs = new LongWriter(prepared.session, prepared.caller, parsed, arguments);
            longs.writeBehindRow(out, rowStart);
            return longs.isComplete();
        } catch (SQLException reportedWhenItRunsAlone) {
            return false;
        }
    }

    @Override
    public Outcome runAlone(int index) throws SQLException, IOException {
        rows.read(index, arguments);
        return prepared.run(arguments, CursorOptions.DEFAULT, 0);
    }

    @Override
    public void outdated(int index) {
        rows.read(index, arguments);
        Parsed parsed = mass ? massCommand : parsedFor();
        if (parsed != null) {
            prepared.parser.outdated(parsed);
        }
    }

    @Override
    public SqlText sql(int index) {
        return prepared.sql();
    }
}
