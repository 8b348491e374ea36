package io.github.sapdbjdbc.jdbc.lob;

import io.github.sapdbjdbc.value.CodePage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Text as a stream of bytes. A character that the code page lacks is an error, not a question mark. */
public final class EncodedStream extends InputStream {
    private static final int CHUNK = 4096;

    private final Reader text;
    private final @Nullable CodePage codePage;
    private final char[] chars = new char[CHUNK];
    private final ByteBuffer bytes = ByteBuffer.allocate(2 * CHUNK).limit(0);
    /** A read that fails has taken bytes with it, so reading on would leave a gap. */
    private @Nullable IOException failure;

    /** Without a code page each character takes two bytes, high first. */
    public EncodedStream(Reader text, @Nullable CodePage codePage) {
        this.text = text;
        this.codePage = codePage;
    }

    @Override
    public int read() throws IOException {
        return refill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        int done = 0;
        while (done < length && refill()) {
            int count = Math.min(length - done, bytes.remaining());
            bytes.get(target, offset + done, count);
            done += count;
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    private boolean refill() throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (!bytes.hasRemaining()) {
            try {
                encode(text.read(chars));
            } catch (IOException e) {
                failure = e;
                text.close();
                throw e;
            }
        }
        return bytes.hasRemaining();
    }

    private void encode(int count) throws IOException {
        bytes.clear();
        try {
            for (int i = 0; i < count; i++) {
                if (codePage == null) {
                    bytes.putChar(chars[i]);
                } else {
                    bytes.put(codePage.encode(chars[i]));
                }
            }
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
        bytes.flip();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
