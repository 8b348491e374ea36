package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.trace.TraceFormat;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a file entry by entry. An exception's message says what is wrong, and where. */
public interface EntryReader extends Closeable {
    /** Empty at the end of the file. */
    Optional<Entry> next() throws IOException;

    /** Tells a trace from a transcript by its first bytes. */
    static EntryReader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.mark(TraceFormat.FILE_HEADER_BYTES);
            String start = new String(in.readNBytes(TraceFormat.MAGIC.length()), StandardCharsets.ISO_8859_1);
            in.reset();
            if (start.isEmpty()) {
                throw new IOException("the file is empty");
            }
            if (TraceFormat.MAGIC.startsWith(start)) {
                return new TraceReader(in);
            }
            if (!start.matches("(?s)(\u00EF\u00BB\u00BF)?\\s*[#=<>].*")) {
                throw new IOException("the file is neither a trace of this driver nor a transcript");
            }
            return new TranscriptReader(in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
