package io.github.sapdbjdbc.transport;

import java.io.EOFException;
import java.io.IOException;

/** The bytes that a server sends, in whatever pieces they arrive. */
interface ByteSource {
    /** 0 if the time ran out, -1 at the end of the stream. */
    int readSome(byte[] buffer, int offset, int length, int millis) throws IOException;

    /** Reads to at least {@code needed} and at most {@code limit}, and returns how far the buffer is filled. */
    default int read(byte[] buffer, int filled, int needed, int limit, WaitPolicy wait) throws IOException {
        while (filled < needed) {
            int count = readSome(buffer, filled, limit - filled, wait.millis());
            if (count < 0) {
                throw new EOFException("the server closed the connection");
            }
            filled += count;
        }
        return filled;
    }
}
