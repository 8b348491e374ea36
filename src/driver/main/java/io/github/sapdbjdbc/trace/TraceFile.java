package io.github.sapdbjdbc.trace;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A trace file, shared by the connections that name it and open only while there is one. When it is full it becomes
 * NAME.1, and a new one begins. A failure is logged, and ends the trace until a connection is opened anew.
 */
final class TraceFile {
    static final String SIZE_PROPERTY = "sapdb.traceMegabytes";

    private static final Logger LOG = LoggerFactory.getLogger(TraceFile.class);
    private static final int DEFAULT_MEGABYTES = 64;
    private static final Map<Path, TraceFile> BY_PATH = new ConcurrentHashMap<>();

    private final ReentrantLock lock = new ReentrantLock();
    private final Path path;

    /** Not a channel, which the interrupt of one connection's thread would close for all. */
    private @Nullable RandomAccessFile out;

    private long limit;

    /** What this JVM has written. A file of another length is an earlier run's, and may end within a record. */
    private long length = -1;

    private int users;
    private int connections;
    private boolean warned;

    private TraceFile(Path path) {
        this.path = path;
    }

    /** Two names of one file give the same instance. */
    static TraceFile named(Path name) throws IOException {
        Path absolute = name.toAbsolutePath();
        Path folder = absolute.getParent();
        Path real = folder == null || Files.exists(absolute)
                ? absolute.toRealPath()
                : folder.toRealPath().resolve(absolute.getFileName());
        return BY_PATH.computeIfAbsent(real, TraceFile::new);
    }

    /** Returns the number of a new connection, which has to {@link #leave}. */
    int join() {
        lock.lock();
        try {
            users++;
            connections++;
            if (out == null) {
                limit = (long) megabytes() << 20;
                open(false);
            }
            return connections;
        } catch (IOException | RuntimeException e) {
            giveUp(e);
            return connections;
        } finally {
            lock.unlock();
        }
    }

    void append(byte[] record) {
        lock.lock();
        try {
            if (out != null && length + record.length > limit) {
                close();
                open(true);
            }
            if (out != null) {
                out.write(record);
                length += record.length;
            }
        } catch (IOException | RuntimeException e) {
            giveUp(e);
        } finally {
            lock.unlock();
        }
    }

    void leave() {
        lock.lock();
        try {
            if (--users == 0) {
                close();
            }
        } finally {
            lock.unlock();
        }
    }

    private void open(boolean full) throws IOException {
        if (Files.exists(path)) {
            requireTrace(path);
            if (Files.size(path) > 0 && (full || Files.size(path) != length)) {
                setAside();
            }
        }
        if (!Files.exists(path)
                && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            // A trace holds the application's data.
            Files.createFile(path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        RandomAccessFile file = claim();
        file.seek(file.length());
        if (file.length() == 0) {
            file.write(TraceFormat.fileHeader());
        }
        length = file.length();
        warned = false;
    }

    private void setAside() throws IOException {
        Path older = Path.of(path + ".1");
        if (Files.exists(older)) {
            requireTrace(older);
        }
        claim();
        close();
        Files.move(path, older, StandardCopyOption.REPLACE_EXISTING);
    }

    /** The lock lies far beyond the data, since on Windows it keeps readers out too. */
    private RandomAccessFile claim() throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
        out = file;
        if (file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) == null) {
            throw new IOException("another process is writing to it");
        }
        return file;
    }

    /** A mistyped name must not cost anybody a file. */
    private static void requireTrace(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            try (InputStream in = new FileInputStream(file.toFile())) {
                String start = new String(in.readNBytes(TraceFormat.MAGIC.length()), StandardCharsets.ISO_8859_1);
                if (start.isEmpty() || start.equals(TraceFormat.MAGIC)) {
                    return;
                }
            }
        }
        throw new IOException(file + " exists and is not a trace file");
    }

    private static int megabytes() {
        String text = System.getProperty(SIZE_PROPERTY, String.valueOf(DEFAULT_MEGABYTES));
        if (text.matches("[1-9][0-9]{0,6}")) {
            return Integer.parseInt(text);
        }
        LOG.warn("{} is not a positive whole number; {} is used", SIZE_PROPERTY, DEFAULT_MEGABYTES);
        return DEFAULT_MEGABYTES;
    }

    private void giveUp(Exception cause) {
        if (!warned) {
            LOG.warn("The trace cannot be written to {}: {}", path, cause.toString());
        }
        warned = true;
        close();
    }

    private void close() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            LOG.debug("The trace file {} could not be closed", path, e);
        }
        out = null;
    }
}
