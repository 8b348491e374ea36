package io.github.sapdbjdbc.value;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Bytes with random access: in memory while they are few, then in a temporary file that only its owner can read and
 * that vanishes when it is closed.
 */
public final class ByteStore implements Closeable {
    private static final int MAX_IN_MEMORY = 1 << 20;
    /** The JDK copies each transfer through a native buffer of its size, and keeps that buffer. */
    private static final int MAX_TRANSFER = 128 * 1024;

    private byte[] memory = {};
    private @Nullable FileChannel file;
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
            writeFully(file(), position, bytes, offset, count);
        }
        length = Math.max(length, end);
    }

    /** Falls short only at the end, and returns -1 there. */
    public int read(long position, byte[] bytes, int offset, int wanted) throws IOException {
        if (position >= length) {
            return -1;
        }
        int count = (int) Math.min(wanted, length - position);
        FileChannel channel = file;
        if (channel == null) {
            System.arraycopy(memory, (int) position, bytes, offset, count);
            return count;
        }
        for (int done = 0; done < count; ) {
            int read = channel.read(
                    ByteBuffer.wrap(bytes, offset + done, Math.min(MAX_TRANSFER, count - done)), position + done);
            if (read < 0) {
                throw new EOFException("a temporary file has been cut short");
            }
            done += read;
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

    private FileChannel file() throws IOException {
        FileChannel channel = file;
        if (channel == null) {
            channel = FileChannel.open(
                    Files.createTempFile("sapdb", ".long"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            file = channel;
            writeFully(channel, 0, memory, 0, (int) length);
            memory = new byte[0];
        }
        return channel;
    }

    private static void writeFully(FileChannel channel, long position, byte[] bytes, int offset, int count)
            throws IOException {
        for (int done = 0; done < count; ) {
            done += channel.write(
                    ByteBuffer.wrap(bytes, offset + done, Math.min(MAX_TRANSFER, count - done)), position + done);
        }
    }
}
