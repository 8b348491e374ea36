package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.trace.TraceFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.zip.CRC32;

/** Reads the file that the driver writes. */
final class TraceReader implements EntryReader {
    /** Far above any packet. */
    private static final int MAX_PAYLOAD = 16 << 20;

    private final InputStream in;
    private long recordStart;

    TraceReader(InputStream in) throws IOException {
        this.in = in;
        int version = ByteBuffer.wrap(read(TraceFormat.FILE_HEADER_BYTES)).getInt(TraceFormat.MAGIC.length());
        if (version != TraceFormat.VERSION) {
            throw new IOException("the trace has format version " + version + ", and this program reads version "
                    + TraceFormat.VERSION + "; use the tools jar of the driver that wrote it");
        }
        recordStart = TraceFormat.FILE_HEADER_BYTES;
    }

    @Override
    public Optional<Entry> next() throws IOException {
        in.mark(1);
        if (in.read() < 0) {
            return Optional.empty();
        }
        in.reset();
        byte[] head = read(TraceFormat.RECORD_HEADER_BYTES);
        ByteBuffer fields = ByteBuffer.wrap(head);
        int length = fields.getInt();
        if (length < 0 || length > MAX_PAYLOAD) {
            throw damaged("an impossible length");
        }
        byte[] payload = read(length);
        CRC32 checksum = new CRC32();
        checksum.update(head);
        checksum.update(payload);
        if (ByteBuffer.wrap(read(TraceFormat.CHECKSUM_BYTES)).getInt() != (int) checksum.getValue()) {
            throw damaged("a wrong checksum");
        }
        recordStart += TraceFormat.RECORD_HEADER_BYTES + length + TraceFormat.CHECKSUM_BYTES;
        int kind = fields.get();
        byte flags = fields.get();
        return Optional.of(new Entry(
                kind,
                fields.getInt(),
                Instant.EPOCH.plus(fields.getLong(), ChronoUnit.MICROS),
                payload,
                (flags & TraceFormat.REDACTED) != 0,
                TraceFormat.unanswered(flags)));
    }

    private byte[] read(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new IOException("the trace is cut off after byte " + recordStart + "; all before that is shown");
        }
        return bytes;
    }

    private IOException damaged(String fault) {
        return new IOException("the trace is damaged: the record at byte " + recordStart + " has " + fault
                + "; all before it is shown");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
