package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.value.Vdn;
import java.net.ProtocolException;
import java.sql.SQLException;

/** The seven-byte number of a result count part. */
public final class ResultCount {
    static final int BYTES = 7;
    public static final long NONE = -1;

    private ResultCount() {}

    public static void write(MessageWriter out, long count) {
        put(out, reserve(out), count);
    }

    /** Adds the part, and says where {@link #put} has to fill it in. */
    public static int reserve(MessageWriter out) {
        return out.part(PartKind.RESULT_COUNT).zeros(BYTES);
    }

    public static void put(MessageWriter out, int at, long count) {
        if (count == NONE) {
            out.bytes()[at] = (byte) 0xFF;
        } else {
            Vdn.write(out.bytes(), at + 1, BYTES - 1, count, 0);
        }
    }

    /** {@link #NONE} if the segment has no count, or one that says "unknown". */
    public static long read(Segment segment) throws ProtocolException {
        Part part = segment.part(PartKind.RESULT_COUNT);
        if (part == null || part.require(BYTES).bytes()[part.start()] == (byte) 0xFF) {
            return NONE;
        }
        try {
            return Math.max(NONE, Vdn.toLong(part.bytes(), part.start() + 1, BYTES - 1));
        } catch (SQLException e) {
            throw new ProtocolException("a result count is no number");
        }
    }
}
