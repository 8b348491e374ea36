package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.StreamValue;
import io.github.sapdbjdbc.value.TextEncoding;
import java.nio.CharBuffer;
import java.sql.SQLException;

/** An argument as the bytes that a LONG takes on the wire, handed out piece by piece. */
final class LongSource {
    private static final int CHUNK = 8 * 1024;

    private final TextEncoding encoding;
    /** A byte array, a String or a {@link StreamValue}. */
    private final Object content;

    private final int parameter;
    private long position;
    private boolean ended;

    LongSource(Argument argument, DataType type, TextEncoding encoding, int parameter) throws SQLException {
        this.encoding = encoding;
        this.parameter = parameter;
        if (argument.isStream()) {
            content = argument.stream();
            checkLength(argument.stream().statedLength());
        } else if (type == DataType.LONG_BYTE || argument.kind() == Argument.Kind.BYTES) {
            byte[] bytes = argument.toBytes(encoding.codePage());
            if (bytes == null) {
                throw Errors.data(
                        SqlState.NOT_CONVERTIBLE, "parameter " + (parameter + 1) + " cannot be converted to LONG BYTE");
            }
            content = encoding.wide() ? argument.toText(encoding.codePage()) : bytes;
        } else {
            content = argument.toText(encoding.codePage());
        }
    }

    boolean hasEnded() {
        return ended;
    }

    /** A stream can start over only while no more of it has been taken than was read ahead. */
    void rewind() {
        position = 0;
        ended = false;
    }

    void release() {
        if (content instanceof StreamValue stream) {
            stream.release();
        }
    }

    /** Appends as much as fits into the room, and returns the number of bytes. */
    int writeTo(MessageWriter out, int room) throws SQLException {
        if (ended) {
            return 0;
        }
        int step = encoding.bytesPerCharacter();
        int wanted = room / step;
        int at = out.position();
        int units;
        try {
            if (content instanceof StreamValue stream) {
                units = read(stream, out.bytes(), at, wanted);
                ended = units < wanted || position + units == stream.statedLength();
            } else if (content instanceof String text) {
                units = (int) Math.min(wanted, text.length() - position);
                encoding.encode(text, (int) position, units, out.bytes(), at);
                ended = position + units == text.length();
            } else {
                byte[] bytes = (byte[]) content;
                units = (int) Math.min(wanted, bytes.length - position);
                System.arraycopy(bytes, (int) position, out.bytes(), at, units);
                ended = position + units == bytes.length;
            }
            position += units;
            checkLength(position);
        } catch (SQLException e) {
            throw Errors.about("parameter " + (parameter + 1), e);
        }
        out.reserve(units * step);
        return units * step;
    }

    /** How far so many bytes on the wire move the position in the stored value. */
    int storedBytes(int wireBytes) {
        return encoding.unicode() ? wireBytes : wireBytes / encoding.bytesPerCharacter();
    }

    private int read(StreamValue stream, byte[] target, int at, int wanted) throws SQLException {
        TextEncoding given = stream.isText() ? TextEncoding.UCS2 : new TextEncoding(false, false, encoding.codePage());
        int size = given.bytesPerCharacter();
        if (stream.isText() ? encoding.unicode() : !encoding.wide()) {
            return stream.read(position * size, target, at, wanted * size) / size;
        }
        byte[] raw = new byte[Math.min(wanted, CHUNK) * size];
        char[] text = new char[raw.length / size];
        int done = 0;
        for (int count = text.length; done < wanted && count == text.length; done += count) {
            count = stream.read((position + done) * size, raw, 0, Math.min(wanted - done, text.length) * size) / size;
            given.decode(raw, 0, text, 0, count);
            encoding.encode(CharBuffer.wrap(text), 0, count, target, at + done * encoding.bytesPerCharacter());
        }
        return done;
    }

    private void checkLength(long units) throws SQLException {
        if (units * (encoding.unicode() ? 2 : 1) > StreamValue.MAX_LENGTH) {
            throw StreamValue.tooLong();
        }
    }
}
