package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Names;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The FETCH segment. */
final class Fetch {
    static final String NEXT = "NEXT";

    private Fetch() {}

    /** The rows to ask for when the block is to start at that row. */
    static int rowCount(CursorOptions options, long firstRow) {
        if (options.maxRows() == CursorOptions.NO_ROWS) {
            return 1;
        }
        long wanted = options.fetchSize() > 0 ? Math.min(options.fetchSize(), Part.MAX_COUNT) : Part.MAX_COUNT;
        return (int) (options.maxRows() > 0 ? Math.min(wanted, options.maxRows() - firstRow + 1) : wanted);
    }

    static int room(Columns columns) {
        return Session.OVERHEAD + 4 * columns.size();
    }

    /** INTERNAL mode, because a FETCH in ORACLE mode closes any cursor at its end. */
    static void write(
            MessageWriter out,
            Session session,
            String direction,
            String cursor,
            @Nullable Columns columns,
            int rows,
            int commitFlag)
            throws SQLException {
        int markers = columns == null || session.kernel().isAtLeast76() ? 1 : columns.size();
        out.segment(MessageType.DBS, SegmentMode.INTERNAL, SegmentFlags.MASS | commitFlag);
        session.messageText.write(
                out,
                PartKind.COMMAND,
                "FETCH " + direction + " " + Names.quote(cursor) + " INTO ?" + ",?".repeat(markers - 1));
        ResultCount.write(out, rows);
    }
}
