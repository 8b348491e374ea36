package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentMode;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Iterator;

/** Closes and drops that wait for the next request, and travel in front of it instead of costing a round trip. */
public final class DeferredCommands {
    /** Each takes a place in the reply, which its request then lacks. */
    private static final int MAX_SEGMENTS = 16;

    private static final int MAX_IDS_IN_SEGMENT = 100;
    /** More than a segment with a cursor name or a parse id needs. */
    private static final int SEGMENT_BYTES = 224;

    /** These must run before anything else does: a later statement may reuse a cursor's name. */
    private final ArrayDeque<String> commands = new ArrayDeque<>();

    private final ArrayDeque<ParseId> drops = new ArrayDeque<>();
    private int commandsWritten;
    private int dropsWritten;
    private int segmentsWritten;

    public void add(String command) {
        commands.add(command);
    }

    public void drop(ParseId id) {
        drops.add(id);
    }

    public void clear() {
        commands.clear();
        drops.clear();
        leaveBehind();
    }

    /** Writes as many as leave the given room, and says whether that includes all that cannot wait. */
    boolean write(MessageWriter out, int roomToLeave, boolean multipleDrop, MessageText messageText)
            throws SQLException {
        leaveBehind();
        for (String command : commands) {
            if (!hasPlace(out, roomToLeave)) {
                return false;
            }
            messageText.write(out.segment(MessageType.DBS, SegmentMode.INTERNAL, 0), PartKind.COMMAND, command);
            commandsWritten++;
            segmentsWritten++;
        }
        int idsInSegment = multipleDrop ? MAX_IDS_IN_SEGMENT : 1;
        for (Iterator<ParseId> ids = drops.iterator();
                ids.hasNext() && hasPlace(out, roomToLeave + idsInSegment * ParseId.BYTES); ) {
            out.segment(MessageType.DBS, SegmentMode.INTERNAL, 0)
                    .part(PartKind.COMMAND)
                    .putText("DROP PARSEID")
                    .part(PartKind.PARSE_ID);
            segmentsWritten++;
            for (int count = 1; count <= idsInSegment && ids.hasNext(); count++) {
                ids.next().writeTo(out.count(count));
                dropsWritten++;
            }
        }
        return true;
    }

    private static boolean hasPlace(MessageWriter out, int roomToLeave) {
        return out.segmentCount() < MAX_SEGMENTS && out.room() - roomToLeave >= SEGMENT_BYTES;
    }

    /** The request that they were written into is not the one that will be sent. */
    void leaveBehind() {
        commandsWritten = 0;
        dropsWritten = 0;
        segmentsWritten = 0;
    }

    /** Returns how many segments of the request they take. */
    int markSent() {
        int segments = segmentsWritten;
        segmentsWritten = 0;
        for (; commandsWritten > 0; commandsWritten--) {
            commands.remove();
        }
        for (; dropsWritten > 0; dropsWritten--) {
            drops.remove();
        }
        return segments;
    }
}
