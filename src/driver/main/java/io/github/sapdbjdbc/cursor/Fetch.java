package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Names;
import java.net.ProtocolException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The FETCH segment, and the kinds of answer to it. */
public final class Fetch {
    static final String NEXT = "NEXT";
    static final String FIRST = "FIRST";

    enum Answer {
        NO_SUCH_ROW,
        ROWS,
        LAST_ROWS
    }

    private Fetch() {}

    /** The rows to ask for when the block is to start at that row. */
    public static int rowCount(CursorOptions options, long firstRow) {
        if (options.maxRows() == CursorOptions.NO_ROWS || options.rowByRow()) {
            return 1;
        }
        long wanted = options.fetchSize() > 0 ? Math.min(options.fetchSize(), Part.MAX_COUNT) : Part.MAX_COUNT;
        return (int) (options.maxRows() > 0 ? Math.min(wanted, options.maxRows() - firstRow + 1) : wanted);
    }

    static String absolute(long number) {
        return "ABSOLUTE " + number;
    }

    static int room(Columns columns) {
        return RequestPipeline.OVERHEAD + 4 * columns.size();
    }

    /** INTERNAL mode, because a FETCH in ORACLE mode closes any cursor at its end. */
    static void write(
            MessageWriter out,
            RequestPipeline pipeline,
            String direction,
            String cursor,
            @Nullable Columns columns,
            int rows,
            int commitFlag)
            throws SQLException {
        int markers =
                columns == null || pipeline.kernel().has(Capability.FETCH_WITHOUT_COLUMN_LIST) ? 1 : columns.size();
        boolean mass = rows > 1 || pipeline.kernel().has(Capability.MASS_FETCH_FOR_UPDATE);
        out.segment(MessageType.DBS, SegmentMode.INTERNAL, (mass ? SegmentFlags.MASS : 0) | commitFlag);
        pipeline.text()
                .write(
                        out,
                        PartKind.COMMAND,
                        "FETCH " + direction + " " + Names.quote(cursor) + " INTO ?" + ",?".repeat(markers - 1));
        if (mass) {
            ResultCount.write(out, rows);
        }
    }

    /** For an answer that is no error. */
    static Answer classify(Segment answer, int asked) throws ProtocolException {
        Part data = answer.part(PartKind.DATA);
        if (answer.sqlCode() == SqlCode.NO_ROW || (data != null && data.count() == 0 && data.isLast())) {
            return Answer.NO_SUCH_ROW;
        }
        if (data == null || data.count() == 0) {
            throw new ProtocolException("a FETCH has brought neither rows nor the end");
        }
        if (data.count() < 0 || data.count() > asked) {
            throw new ProtocolException("a FETCH for " + asked + " rows has brought " + data.count());
        }
        return data.isLast() ? Answer.LAST_ROWS : Answer.ROWS;
    }
}
