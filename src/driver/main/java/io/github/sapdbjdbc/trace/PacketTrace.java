package io.github.sapdbjdbc.trace;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The trace of one socket. No method fails: a trace is never worth a connection. */
public final class PacketTrace {
    private static final Logger LOG = LoggerFactory.getLogger(PacketTrace.class);

    private final TraceFile file;
    private final int connection;
    private final Redactor redactor = new Redactor();
    private final AtomicBoolean closed = new AtomicBoolean();

    private PacketTrace(TraceFile file) {
        this.file = file;
        connection = file.join();
    }

    /**
     * Null if there can be no file of that name.
     *
     * @param url without options, and so without the password
     */
    public static @Nullable PacketTrace open(String fileName, String url, Charset codePage) {
        try {
            PacketTrace trace = new PacketTrace(TraceFile.named(Path.of(fileName)));
            trace.append(TraceFormat.OPEN, 0, (codePage.name() + " " + url).getBytes(StandardCharsets.UTF_8));
            return trace;
        } catch (IOException | InvalidPathException | SecurityException e) {
            LOG.warn("The trace cannot be written to {}: {}", fileName, e.toString());
            return null;
        }
    }

    public void sent(byte[] bytes, int start, int length) {
        try {
            int flags = TraceFormat.unansweredFlags(redactor.unanswered());
            append(TraceFormat.REQUEST, flags, redactor.request(bytes, start, length));
        } catch (ProtocolException e) {
            LOG.warn("The trace of this connection ends, as a request cannot be searched for credentials", e);
            close();
        }
    }

    public void received(byte[] bytes, int start, int length) {
        append(TraceFormat.REPLY, 0, redactor.reply(bytes, start, length));
    }

    /** From any thread, and as often as it likes. */
    public void close() {
        if (closed.compareAndSet(false, true)) {
            append(TraceFormat.CLOSE, 0, new byte[0]);
            file.leave();
        }
    }

    private void append(int kind, int flags, Redactor.Copy copy) {
        if (!closed.get()) {
            append(kind, flags | (copy.redacted() ? TraceFormat.REDACTED : 0), copy.message());
        }
    }

    private void append(int kind, int flags, byte[] payload) {
        long now = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        file.append(TraceFormat.record(kind, flags, connection, now, payload));
    }
}
