package io.github.sapdbjdbc.transport;

import java.util.ArrayDeque;

/**
 * The reused buffers of one connection. They come in two sizes, so that a small result that stays open does not hold a
 * whole packet.
 */
final class ReplyBuffers {
    private static final int SMALL = 4096;
    private static final int MAX_SPARE = 3;

    private final int largeSize;
    private final ArrayDeque<byte[]> small = new ArrayDeque<>();
    private final ArrayDeque<byte[]> large = new ArrayDeque<>();

    ReplyBuffers(int largeSize) {
        this.largeSize = largeSize;
    }

    byte[] take(int length) {
        byte[] spare = (length <= SMALL ? small : large).poll();
        return spare != null ? spare : new byte[length <= SMALL ? SMALL : largeSize];
    }

    void give(byte[] buffer) {
        ArrayDeque<byte[]> spares = buffer.length == SMALL ? small : large;
        if (spares.size() < MAX_SPARE) {
            spares.push(buffer);
        }
    }
}
