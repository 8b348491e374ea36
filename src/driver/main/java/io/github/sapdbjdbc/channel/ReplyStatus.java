package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.api.KeyRange;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.Vdn;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads from a reply segment how its statement has ended: the count, the keys and the warning flags. */
public final class ReplyStatus {
    private static final WarningFlag[] FLAGS = WarningFlag.values();
    private static final int SERIAL_BYTES = 21;

    private ReplyStatus() {}

    /** The rows that a successful statement has changed. */
    public static long updateCount(Segment segment) throws ProtocolException {
        return segment.sqlCode() == SqlCode.NO_ROW ? 0 : Math.max(0, ResultCount.read(segment));
    }

    static StatementStatus of(Segment segment, String state, int position, @Nullable SqlText sql)
            throws ProtocolException {
        Set<WarningFlag> flags = EnumSet.noneOf(WarningFlag.class);
        for (int bits = segment.warnings(); bits != 0; bits &= bits - 1) {
            flags.add(FLAGS[Integer.numberOfTrailingZeros(bits)]);
        }
        int code = segment.sqlCode();
        long rows = code == SqlCode.NO_ROW && !segment.hasFailed() ? 0 : ResultCount.read(segment);
        return new StatementStatus(
                code,
                state,
                segment.sqlState(),
                position,
                rows,
                FunctionCode.kind(segment.function()),
                keys(segment, sql),
                flags);
    }

    /** Null if the kernel has reported none that can be trusted. */
    public static @Nullable KeyRange keys(Segment segment, @Nullable SqlText sql) {
        Part part = segment.part(PartKind.SERIAL);
        Part count = segment.part(PartKind.RESULT_COUNT);
        // Behind the trigger of an INSERT ... SELECT the part comes early, and holds whatever the kernel's buffer held.
        if (part == null
                || part.length() < 2 * SERIAL_BYTES
                || (count != null && part.start() < count.start() && (sql == null || !sql.insertsValues()))) {
            return null;
        }
        byte[] bytes = part.bytes();
        try {
            return new KeyRange(
                    Vdn.toBigDecimal(bytes, part.start() + 1, SERIAL_BYTES - 1, 0),
                    Vdn.toBigDecimal(bytes, part.start() + SERIAL_BYTES + 1, SERIAL_BYTES - 1, 0));
        } catch (SQLException noNumber) {
            return null;
        }
    }
}
