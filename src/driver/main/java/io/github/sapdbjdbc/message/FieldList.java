package io.github.sapdbjdbc.message;

import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Fields that carry their own lengths, as a logon uses them. Always big-endian. */
public final class FieldList {
    private static final int MAX_SHORT_LENGTH = 245;
    private static final int LONG_LENGTH = 255;

    private FieldList() {}

    public static byte[] write(byte[]... fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writeShort(out, fields.length);
        for (byte[] field : fields) {
            if (field.length <= MAX_SHORT_LENGTH) {
                out.write(field.length);
            } else {
                out.write(LONG_LENGTH);
                writeShort(out, field.length);
            }
            out.writeBytes(field);
        }
        return out.toByteArray();
    }

    /** A field without content, such as NULL, is read as empty. */
    public static List<byte[]> read(byte[] bytes) throws ProtocolException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<byte[]> fields = new ArrayList<>();
        for (int count = need(in, 2).getChar(); count > 0; count--) {
            int mark = need(in, 1).get() & 0xFF;
            int length = mark == LONG_LENGTH ? need(in, 2).getChar() : mark <= MAX_SHORT_LENGTH ? mark : 0;
            byte[] field = new byte[length];
            need(in, length).get(field);
            fields.add(field);
        }
        return fields;
    }

    private static ByteBuffer need(ByteBuffer in, int bytes) throws ProtocolException {
        if (in.remaining() < bytes) {
            throw new ProtocolException("a field list ends early");
        }
        return in;
    }

    private static void writeShort(ByteArrayOutputStream out, int value) {
        out.write(value >> 8);
        out.write(value);
    }
}
