package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Maps the catalog's types to the codes on the wire, and the client's hints back. */
final class WireTypes {
    private static final int HINT_BYTES = 4;

    private WireTypes() {}

    static DataType describe(SqlType type) {
        return switch (type.kind()) {
            case CHAR, VARCHAR, LONG -> DataType.valueOf(type.kind() + "_" + type.code());
            case COMPUTED -> DataType.FLOAT_EXPRESSION;
            default -> DataType.valueOf(type.kind().name());
        };
    }

    /** One for each marker; null where there is none. */
    static List<@Nullable SqlType> hints(@Nullable Part part) throws ProtocolException {
        List<@Nullable SqlType> hints = new ArrayList<>();
        for (int i = 0; part != null && i < part.count(); i++) {
            part.require((i + 1L) * HINT_BYTES);
            ByteBuffer hint = ByteBuffer.wrap(part.copy(i * HINT_BYTES, HINT_BYTES))
                    .order(part.message().order());
            hints.add(hint.getShort(2) <= 0 ? null : hint(DataType.of(hint.get(0)), hint.getShort(2), hint.get(1)));
        }
        return hints;
    }

    private static @Nullable SqlType hint(DataType type, int length, int scale) {
        Code code = type.isUnicode() ? Code.UNICODE : type.isBinary() ? Code.BYTE : Code.ASCII;
        if (type.isText() || type.isBinary()) {
            return new SqlType(type.name().startsWith("VAR") ? Kind.VARCHAR : Kind.CHAR, code, 0, 0).withLength(length);
        }
        return switch (type) {
            case FIXED, SMALLINT, INTEGER -> SqlType.fixed(Math.max(length, scale), scale);
            case FLOAT, FLOAT_EXPRESSION -> SqlType.of(Kind.FLOAT, Math.min(length, SqlType.MAX_DIGITS));

            case BOOLEAN -> SqlType.BOOLEAN;
            case DATE -> SqlType.DATE;
            case TIME -> SqlType.TIME;
            case TIMESTAMP -> SqlType.TIMESTAMP;
            default -> null;
        };
    }
}
