package io.github.sapdbjdbc.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Random;

/** Reproducible content of any length, in which a misplaced piece shows. */
public final class Patterns {

    private Patterns() {}

    public static byte[] bytes(int length, long seed) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    /** Characters up to the given one, with no half of a surrogate pair. */
    public static String text(int length, long seed, char highest) {
        Random random = new Random(seed);
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = (char) random.nextInt(highest + 1);
        }
        return new String(text);
    }

    /** A stream that hands out its bytes in pieces of odd sizes. */
    public static InputStream trickle(byte[] bytes) {
        Random random = new Random(bytes.length);
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 1 + random.nextInt(5000)));
            }

            @Override
            public int readNBytes(byte[] target, int offset, int length) {
                return Math.max(0, super.read(target, offset, length));
            }
        };
    }

    /** A stream that throws after so many bytes. */
    public static InputStream failingAfter(int length) {
        return new SequenceInputStream(new ByteArrayInputStream(new byte[length]), new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("the disk is on fire");
            }

            @Override
            public int read(byte[] target, int offset, int count) throws IOException {
                return read();
            }
        });
    }
}
