package io.github.sapdbjdbc.trace;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** The layout of a trace file, which docs/diagnostics.md describes. All numbers are big-endian. */
public final class TraceFormat {
    public static final String MAGIC = "SAPDBTRC";
    public static final int VERSION = 1;

    /** The magic, and the version as an int. */
    public static final int FILE_HEADER_BYTES = 12;

    /** Payload length, kind, flags, connection, time. The payload and a CRC-32 of both follow. */
    public static final int RECORD_HEADER_BYTES = 18;

    public static final int CHECKSUM_BYTES = 4;

    /** A socket is about to be opened. The payload is the code page, a blank and the URL, in UTF-8. */
    public static final int OPEN = 1;

    public static final int REQUEST = 2;
    public static final int REPLY = 3;
    public static final int CLOSE = 4;

    /** Flag: parts that may hold credentials were left out. */
    public static final int REDACTED = 1;

    /** The bits above that flag say of a request how many earlier ones are unanswered, for a file that lacks them. */
    private static final int UNANSWERED_SHIFT = 1;

    private TraceFormat() {}

    static int unansweredFlags(int requests) {
        return requests << UNANSWERED_SHIFT;
    }

    public static int unanswered(byte flags) {
        return Byte.toUnsignedInt(flags) >> UNANSWERED_SHIFT;
    }

    static byte[] fileHeader() {
        return ByteBuffer.allocate(FILE_HEADER_BYTES)
                .put(MAGIC.getBytes(StandardCharsets.US_ASCII))
                .putInt(VERSION)
                .array();
    }

    static byte[] record(int kind, int flags, int connection, long epochMicros, byte[] payload) {
        byte[] record = new byte[RECORD_HEADER_BYTES + payload.length + CHECKSUM_BYTES];
        ByteBuffer out = ByteBuffer.wrap(record)
                .putInt(payload.length)
                .put((byte) kind)
                .put((byte) flags)
                .putInt(connection)
                .putLong(epochMicros)
                .put(payload);
        CRC32 checksum = new CRC32();
        checksum.update(record, 0, out.position());
        out.putInt((int) checksum.getValue());
        return record;
    }
}
