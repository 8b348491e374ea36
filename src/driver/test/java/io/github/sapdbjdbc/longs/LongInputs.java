package io.github.sapdbjdbc.longs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Random;

/** Values for LONG parameters. */
final class LongInputs {
    private LongInputs() {}

    /** Without a period, so that a piece in the wrong place shows. */
    static byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    static InputStream failingAfter(int length) {
        return new SequenceInputStream(new ByteArrayInputStream(bytes(length)), new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("the disk is gone");
            }

            @Override
            public int read(byte[] target, int offset, int wanted) throws IOException {
                return read();
            }
        });
    }
}
