package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.channel.ServerCapabilities;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.longs.LongWriter;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.statement.Inputs;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.PreparedExecutor;
import io.github.sapdbjdbc.statement.PreparedQuery;
import io.github.sapdbjdbc.statement.ServerStatement;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentRows;
import java.io.IOException;
import java.sql.SQLException;
import java.util.stream.Stream;

/**
 * A batch of parameter sets. A mass command tells only its total and its first and last key, so it serves just the INSERT
 * whose every row counts 1 and whose keys nobody wants. All else gets a segment for each row, an EXECUTE or, with
 * its values written, a DBS. A row whose key has to be looked up goes alone.
 */
public final class PreparedBatch implements BatchSource {
    /** The headers, parse id and padding of one EXECUTE. */
    private static final int SEGMENT_BYTES = 128;

    private final PreparedExecutor executor;
    private final LongEngine longs;
    private final PreparedQuery prepared;
    private final ArgumentRows rows;
    private final ServerCapabilities kernel;
    private final Argument[] arguments;
    private final boolean wantsKeys;
    private final boolean mass;
    private final long requestsBefore;

    public PreparedBatch(
            PreparedExecutor executor,
            LongEngine longs,
            PreparedQuery prepared,
            ArgumentRows rows,
            ServerCapabilities kernel) {
        wantsKeys = prepared.context().wantsKeys() && prepared.sql().verb() == Verb.INSERT;
        this.executor = executor;
        this.longs = longs;
        this.prepared = prepared;
        this.rows = rows;
        this.kernel = kernel;
        arguments = Argument.array(prepared.parameterCount());
        mass = prepared.isMassInsert() && !wantsKeys;
        requestsBefore = prepared.preparer().requestCount();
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
        if (!prepared.sql().verb().changesRows()
                || (wantsKeys
                        && prepared.sql().insertsValues()
                        && !prepared.sql().insertsPlainValues())) {
            return from;
        }
        return mass
                ? writeMassCommand(out, from, Math.min(limit, from + Part.MAX_COUNT))
                : writeSegments(out, from, limit);
    }

    private int writeMassCommand(MessageWriter out, int from, int limit) {
        ServerStatement parsed = prepared.preparer().cachedDescription();
        if (parsed == null
                || !parsed.id().isMassCommand()
                || !prepared.preparer().isBindable()) {
            return from;
        }
        parsed.id()
                .writeTo(out.segment(MessageType.EXECUTE, SegmentMode.SESSION, SegmentFlags.MASS)
                        .part(PartKind.PARSE_ID));
        ResultCount.write(out, ResultCount.NONE);
        out.part(PartKind.DATA).attributes(MassPackets.attributes(true, true, kernel));
        int index = from;
        for (; index < limit && out.room() >= parsed.inputs().rowLength(); index++) {
            read(index);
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
        ServerStatement parsed = prepared.preparer().cachedDescription();
        int index = from;
        for (; parsed != null && index < limit; index++) {
            read(index);
            boolean bindable = prepared.preparer().isBindable();
            if ((bindable && out.room() < SEGMENT_BYTES + parsed.inputs().rowLength())
                    || !((bindable && addBound(out, parsed))
                            || (!wantsKeys && executor.addWritten(out, prepared, parsed, arguments, requestsBefore)))) {
                break;
            }
        }
        return index;
    }

    private void read(int index) {
        rows.read(index, arguments);
        prepared.normalize(arguments);
    }

    private boolean addBound(MessageWriter out, ServerStatement parsed) {
        parsed.singleRowId()
                .writeTo(out.segment(MessageType.EXECUTE, SegmentMode.SESSION, SegmentFlags.IGNORE_COST_WARNING)
                        .part(PartKind.PARSE_ID));
        if (parsed.inputs().rowLength() == 0 || writeWholeRow(out.part(PartKind.DATA), parsed)) {
            return true;
        }
        out.dropSegment();
        return false;
    }

    /** False unless the row and all of its LONG values are in the request. */
    private boolean writeWholeRow(MessageWriter out, ServerStatement parsed) {
        Inputs inputs = parsed.inputs();
        try {
            int rowStart = out.reserve(inputs.rowLength());
            if (inputs.write(arguments, out.bytes(), rowStart) != null) {
                return false;
            }
            if (inputs.longs().isEmpty()) {
                return true;
            }
            if (Stream.of(arguments).anyMatch(Argument::isStream)) {
                return false;
            }
            LongWriter writer = longs.newWriter(prepared.context());
            writer.writeBehindRow(out, rowStart, inputs.longs(), arguments);
            return writer.isComplete();
        } catch (SQLException reportedWhenItRunsAlone) {
            return false;
        }
    }

    @Override
    public Outcome runAlone(int index) throws SQLException, IOException {
        rows.read(index, arguments);
        return executor.run(prepared, arguments, CursorOptions.DEFAULT, 0);
    }

    @Override
    public boolean retriesAlone(int index, int sqlCode) {
        ServerStatement parsed = prepared.preparer().cachedDescription();
        if (sqlCode == SqlCode.PARSE_AGAIN && parsed != null) {
            prepared.preparer().outdated(parsed);
        }
        return sqlCode == SqlCode.PARSE_AGAIN || (!mass && SqlCode.blamesType(sqlCode));
    }

    @Override
    public SqlText sql(int index) {
        return prepared.sql();
    }
}
