package io.github.sapdbjdbc.value;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.concurrent.locks.ReentrantLock;

/** A file that only its owner can read and that vanishes when it is closed. Not a channel, which an interrupt closes. */
final class TemporaryFile implements Closeable {
    /** The JDK copies each transfer through a native buffer of its size. */
    private static final int MAX_TRANSFER = 128 * 1024;

    /** Two streams over one LOB share the file's position. */
    private final ReentrantLock lock = new ReentrantLock();

    private final File name = Files.createTempFile("sapdb", ".long").toFile();
    private final RandomAccessFile file;
    private final boolean deleted;

    TemporaryFile() throws IOException {
        try {
            file = new RandomAccessFile(name, "rw");
        } finally {
            // Without a name it cannot outlive the process. Windows does not delete an open file.
            deleted = name.delete();
        }
        if (!deleted) {
            name.deleteOnExit();
        }
    }

    void write(long position, byte[] bytes, int offset, int count) throws IOException {
        transfer(position, count, (done, step) -> file.write(bytes, offset + done, step));
    }

    void read(long position, byte[] bytes, int offset, int count) throws IOException {
        transfer(position, count, (done, step) -> file.readFully(bytes, offset + done, step));
    }

    private interface Step {
        void run(int done, int count) throws IOException;
    }

    private void transfer(long position, int count, Step step) throws IOException {
        lock.lock();
        try {
            file.seek(position);
            for (int left = count; left > 0; left -= MAX_TRANSFER) {
                step.run(count - left, Math.min(MAX_TRANSFER, left));
            }
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
        if (!deleted) {
            Files.deleteIfExists(name.toPath());
        }
    }
}
