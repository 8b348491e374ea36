package io.github.sapdbjdbc.message;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The forty bytes that name a LONG value and locate a piece of it. A descriptor owns a copy of them. */
public final class LongDescriptor {
    public static final int BYTES = 40;
    /** With its defined byte. */
    public static final int SLOT_BYTES = BYTES + 1;

    /** A piece, and more follows; or a request to read. */
    public static final int PART = 0;

    public static final int ALL = 1;
    public static final int LAST = 2;
    public static final int NO_DATA = 3;
    public static final int END_MARKER = 5;
    /** A piece that stopped at the length asked for; or a request for the total length. */
    public static final int TRUNCATED = 6;

    public static final int CLOSE = 7;
    public static final int ABANDON = 8;
    public static final int BAD_POSITION = 9;

    private static final int INFO_LOCKED = 2;
    private static final int STATE_STREAM = 1;

    private final byte[] bytes = new byte[BYTES];
    private final ByteBuffer fields = ByteBuffer.wrap(bytes);

    /** Copies the descriptor that starts at the given place, after its defined byte. */
    public LongDescriptor read(byte[] source, int at) {
        System.arraycopy(source, at, bytes, 0, BYTES);
        return this;
    }

    public LongDescriptor copy() {
        return new LongDescriptor().read(bytes, 0);
    }

    public void write(byte[] target, int at) {
        System.arraycopy(bytes, 0, target, at, BYTES);
    }

    /** Big-endian unless told otherwise. */
    public LongDescriptor order(ByteOrder order) {
        fields.order(order);
        return this;
    }

    /** The kernel's id of the value. */
    public long id() {
        return fields.getLong(0);
    }

    /** In stored bytes; valid once a piece has been read. */
    public int totalLength() {
        return fields.getInt(16);
    }

    /** The next stored byte, from 1. */
    public int position() {
        return fields.getInt(20);
    }

    public LongDescriptor position(int position) {
        fields.putInt(20, position);
        return this;
    }

    public boolean isLocked() {
        return (bytes[24] & INFO_LOCKED) != 0;
    }

    /** Marks the input of a procedure, which the kernel pulls while it runs. */
    public LongDescriptor asStream() {
        bytes[25] |= STATE_STREAM;
        return this;
    }

    public int mode() {
        return bytes[27];
    }

    /** The client's number for the value, which the kernel returns unchanged. */
    public int index() {
        return fields.getShort(28);
    }

    public LongDescriptor index(int index) {
        fields.putShort(28, (short) index);
        return this;
    }

    /** Where the piece starts in the content of its part, from 1. */
    public int pieceStart() {
        return fields.getInt(32);
    }

    public int pieceLength() {
        return fields.getInt(36);
    }

    public LongDescriptor piece(int mode, int start, int length) {
        bytes[27] = (byte) mode;
        fields.putInt(32, start).putInt(36, length);
        return this;
    }
}
