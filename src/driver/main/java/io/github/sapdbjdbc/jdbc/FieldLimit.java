package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.jdbc.lob.JdbcBlob;
import io.github.sapdbjdbc.jdbc.lob.JdbcClob;
import io.github.sapdbjdbc.longs.LongCodec;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.sql.SQLException;
import java.util.Arrays;

/** Cuts text and bytes to a statement's maximum field size, without reading more of a LONG than is kept. */
final class FieldLimit {

    private FieldLimit() {}

    static String text(Codec codec, Row row, int limit) throws SQLException {
        if (codec instanceof LongCodec column) {
            return new JdbcClob(column.open()).getSubString(1, limit);
        }
        String text = codec.getString(row);
        return isString(codec) && text.length() > limit ? text.substring(0, limit) : text;
    }

    static byte[] bytes(Codec codec, Row row, int limit) throws SQLException {
        if (codec instanceof LongCodec column) {
            return new JdbcBlob(column.open()).getBytes(1, limit);
        }
        byte[] bytes = codec.getBytes(row);
        return bytes.length > limit ? Arrays.copyOf(bytes, limit) : bytes;
    }

    static Object object(Codec codec, Row row, int limit) throws SQLException {
        DataType type = codec.slot().type();
        if (type.isBinary() || type == DataType.LONG_BYTE) {
            return bytes(codec, row, limit);
        }
        return type.isText() || type.isLong() ? text(codec, row, limit) : codec.getObject(row);
    }

    private static boolean isString(Codec codec) {
        return codec.slot().type().isText() || codec.slot().type().isBinary();
    }
}
