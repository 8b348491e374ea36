package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.sql.Tokens;
import java.math.BigDecimal;
import java.net.ProtocolException;

/** A request segment, with the SQL mode that is in force for it, and whether its kernel has the faults of 7.6.00.37. */
record Request(Segment segment, SqlMode sessionMode, boolean faulty) {
    private static final int COUNT_BYTES = 7;

    static Message message(Link.Frame frame) throws ProtocolException {
        byte[] bytes = new byte[frame.body().capacity()];
        frame.body().get(0, bytes);
        return Message.read(bytes, 0, bytes.length);
    }

    SqlMode mode() {
        return switch (segment.sqlMode()) {
            case 2 -> SqlMode.INTERNAL;
            case 3 -> SqlMode.ANSI;
            case 4 -> SqlMode.DB2;
            case 5 -> SqlMode.ORACLE;
            default -> sessionMode;
        };
    }

    boolean has(int flag) {
        return (segment.flags() & flag) != 0;
    }

    Tokens command() throws ProtocolException {
        return new Tokens(segment.requirePart(PartKind.COMMAND).text(), mode(), faulty);
    }

    /** The result count, or -1 if there is none. */
    int count() throws ProtocolException {
        Part part = segment.part(PartKind.RESULT_COUNT);
        return part == null ? -1 : countAt(part, 0);
    }

    static int countAt(Part part, int offset) throws ProtocolException {
        int at = part.require(offset + (long) COUNT_BYTES).start() + offset;
        return part.bytes()[at] == RowLayout.NULL
                ? -1
                : RowLayout.number(part.bytes(), at, COUNT_BYTES)
                        .min(BigDecimal.valueOf(Integer.MAX_VALUE))
                        .intValue();
    }
}
