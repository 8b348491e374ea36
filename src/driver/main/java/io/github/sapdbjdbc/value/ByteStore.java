package io.github.sapdbjdbc.value;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Bytes with random access: in memory while they are few, then in a temporary file. */
public final class ByteStore implements Closeable {
    private static final int MAX_IN_MEMORY = 1 << 20;

    private byte[] memory = {};
    private @Nullable TemporaryFile file;
    private long length;

    public long length() {
        return length;
    }

    /** The position is at most the length. */
    public void write(long position, byte[] bytes, int offset, int count) throws IOException {
        long end = position + count;
        if (file == null && end <= MAX_IN_MEMORY) {
            if (end > memory.length) {
                memory = Arrays.copyOf(memory, (int) Math.min(MAX_IN_MEMORY, Math.max(end, 2L * memory.length)));
            }
            System.arraycopy(bytes, offset, memory, (int) position, count);
        } else {
            file().write(position, bytes, offset, count);
        }
        length = Math.max(length, end);
    }

    /** Falls short only at the end, and returns -1 there. */
    public int read(long position, byte[] bytes, int offset, int wanted) throws IOException {
        if (position >= length) {
            return -1;
        }
        int count = (int) Math.min(wanted, length - position);
        if (file == null) {
            System.arraycopy(memory, (int) position, bytes, offset, count);
        } else {
            file.read(position, bytes, offset, count);
        }
        return count;
    }

    public void truncate(long newLength) {
        length = Math.min(length, newLength);
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(ByteStore.class).warn("A temporary file could not be closed", e);
        }
    }

    private TemporaryFile file() throws IOException {
        if (file == null) {
            TemporaryFile created = new TemporaryFile();
            try {
                created.write(0, memory, 0, (int) length);
            } catch (IOException e) {
                created.close();
                throw e;
            }
            file = created;
            memory = new byte[0];
        }
        return file;
    }
}
