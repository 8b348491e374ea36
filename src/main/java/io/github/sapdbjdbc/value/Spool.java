package io.github.sapdbjdbc.value;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A temporary file that is written, then read once. Only its owner can read it, and it vanishes when it is closed. */
final class Spool extends InputStream {
    private @Nullable FileChannel file;
    private long position;

    void append(byte[] bytes, int length) throws IOException {
        FileChannel channel = file;
        if (channel == null) {
            channel = FileChannel.open(Files.createTempFile("sapdb", ".long"), StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
            file = channel;
        }
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
            channel.write(rest);
        }
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = file == null ? -1 : file.read(ByteBuffer.wrap(target, offset, length), position);
        position += Math.max(count, 0);
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Spool.class).warn("A temporary file could not be closed", e);
        }
    }
}
