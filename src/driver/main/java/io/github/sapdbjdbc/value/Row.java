package io.github.sapdbjdbc.value;

import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Where the current row lies in a buffer. One instance moves over all rows of a result, so a row costs no object. */
public final class Row {
    private static final byte[] NOTHING = {};
    private static final char[] NO_CHARS = {};

    byte[] bytes = NOTHING;
    int start;

    private int blockStart;
    private int blockLength;
    private char[] chars = NO_CHARS;
    private @Nullable TimeZone defaultZone;

    /** Moves to the first row of a block: the rows of one reply, and the LONG data behind them. */
    public void setBlock(byte[] bytes, int start, int length) {
        this.bytes = bytes;
        this.start = start;
        this.blockStart = start;
        this.blockLength = length;
    }

    public void moveTo(int offsetInBlock) {
        start = blockStart + offsetInBlock;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start() {
        return start;
    }

    public int blockStart() {
        return blockStart;
    }

    public int blockLength() {
        return blockLength;
    }

    /** Looked up once for a result, because every look-up makes a copy. */
    public TimeZone defaultZone() {
        TimeZone zone = defaultZone;
        if (zone == null) {
            zone = TimeZone.getDefault();
            defaultZone = zone;
        }
        return zone;
    }

    char[] scratch(int length) {
        if (chars.length < length) {
            chars = new char[Math.max(length, 2 * chars.length)];
        }
        return chars;
    }
}
