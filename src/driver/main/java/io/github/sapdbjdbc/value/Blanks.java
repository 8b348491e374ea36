package io.github.sapdbjdbc.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The padding of text slots, handled eight bytes at a time: a wide VARCHAR is mostly padding. */
final class Blanks {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final long NARROW = 0x2020202020202020L;
    private static final long WIDE = 0x0020002000200020L;

    private Blanks() {}

    /** Where the text ends once its padding is left out. */
    static int strip(byte[] bytes, int start, int end, boolean wide) {
        long blanks = wide ? WIDE : NARROW;
        while (end - start >= Long.BYTES) {
            long difference = (long) WORD.get(bytes, end - Long.BYTES) ^ blanks;
            if (difference != 0) {
                return end - (Long.numberOfTrailingZeros(difference) >> 3 & (wide ? ~1 : ~0));
            }
            end -= Long.BYTES;
        }
        while (end > start && bytes[end - 1] == ' ' && (!wide || bytes[end - 2] == 0)) {
            end -= wide ? 2 : 1;
        }
        return end;
    }

    static void pad(byte[] bytes, int start, int end, boolean wide) {
        if (!wide) {
            Arrays.fill(bytes, start, end, (byte) ' ');
            return;
        }
        for (; end - start >= Long.BYTES; start += Long.BYTES) {
            WORD.set(bytes, start, WIDE);
        }
        for (; start < end; start += 2) {
            bytes[start] = 0;
            bytes[start + 1] = ' ';
        }
    }
}
