package io.github.sapdbjdbc.cli;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.sapdbjdbc.cli.script.ScriptDecoder;
import io.github.sapdbjdbc.cli.script.TextSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The text of a script that is too large to keep: in its own file, or in a temporary one if it came through a pipe. */
final class ScriptFile implements Script.Text {
    static final int MAX_BYTES_IN_MEMORY = 1 << 20;

    private final FileChannel channel;
    private final long size;
    private final @Nullable Charset encoding;

    private ScriptFile(FileChannel channel, long size, @Nullable Charset encoding) {
        this.channel = channel;
        this.size = size;
        this.encoding = encoding;
    }

    static Script.Text open(Path file, @Nullable Charset encoding) throws IOException {
        long size = Files.size(file);
        if (size > MAX_BYTES_IN_MEMORY && Files.isRegularFile(file)) {
            return new ScriptFile(FileChannel.open(file), size, encoding);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return copy(in, encoding);
        }
    }

    static Script.Text copy(InputStream in, @Nullable Charset encoding) throws IOException {
        byte[] start = in.readNBytes(MAX_BYTES_IN_MEMORY + 1);
        if (start.length <= MAX_BYTES_IN_MEMORY) {
            return () -> new ScriptDecoder(new ByteArrayInputStream(start), encoding);
        }
        try {
            return spool(start, in, encoding);
        } catch (IOException e) {
            throw new IOException("it cannot be copied to a temporary file (java.io.tmpdir): " + e.getMessage(), e);
        }
    }

    /** Only its owner can read the file, and on Unix it loses its name at once. */
    private static ScriptFile spool(byte[] start, InputStream rest, @Nullable Charset encoding) throws IOException {
        FileChannel channel = FileChannel.open(Files.createTempFile("sapdb", ".sql"), READ, WRITE, DELETE_ON_CLOSE);
        try {
            OutputStream out = Channels.newOutputStream(channel);
            out.write(start);
            return new ScriptFile(channel, start.length + rest.transferTo(out), encoding);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public TextSource fromStart() throws IOException {
        TextSource decoder = new ScriptDecoder(Channels.newInputStream(channel.position(0)), encoding);
        return () -> {
            String piece = decoder.read();
            // Half a statement, such as a DELETE without its condition, must never run.
            if (channel.size() != size) {
                throw new IOException("it has changed while it was read");
            }
            return piece;
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
