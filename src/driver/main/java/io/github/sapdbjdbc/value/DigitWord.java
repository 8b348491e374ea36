package io.github.sapdbjdbc.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The sixteen digits of a {@link Vdn} number that fit into a long, four bits each, the first on top. Nearly all numbers
 * have no more, and are decoded here without a loop.
 */
final class DigitWord {
    static final int DIGITS = 16;

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private DigitWord() {}

    /** Takes the digit bytes of a number. Returns 0 if there are more digits, or if they are not all valid. */
    static long read(byte[] bytes, int from, int length) {
        if (from > bytes.length - Long.BYTES || length < 1 || length > 3 * Long.BYTES) {
            return 0;
        }
        long word = (long) WORD.get(bytes, from);
        int rest = length - Long.BYTES;
        if (rest <= 0) {
            word &= -1L << (-8 * rest);
        } else {
            long last = (long) WORD.get(bytes, from + rest);
            long beyond =
                    rest <= Long.BYTES ? last << (64 - 8 * rest) : last | (long) WORD.get(bytes, from + Long.BYTES);
            word = beyond == 0 ? word : 0;
        }
        // A half byte above 9 has its top bit set, and one of the next two.
        return (word & (word << 1 | word << 2) & 0x8888888888888888L) == 0 ? word : 0;
    }

    /** The digits up to the last that is not zero. */
    static int count(long word) {
        return DIGITS - (Long.numberOfTrailingZeros(word) >> 2);
    }

    /** The number that the first 1 to 16 digits make. Neighbours are joined in pairs, then pairs of pairs, and so on. */
    static long leading(long word, int digits) {
        long value = word >>> (4 * (DIGITS - digits));
        value -= (16 - 10) * ((value >>> 4) & 0x0F0F0F0F0F0F0F0FL);
        value -= (256 - 100) * ((value >>> 8) & 0x00FF00FF00FF00FFL);
        value -= (65_536 - 10_000) * ((value >>> 16) & 0x0000FFFF0000FFFFL);
        return value - ((1L << 32) - 100_000_000) * (value >>> 32);
    }
}
