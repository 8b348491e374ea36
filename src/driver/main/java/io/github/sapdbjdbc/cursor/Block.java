package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.message.Part;

/**
 * The rows of one reply, whose buffer it holds until it is released.
 *
 * @param first the number of its first row, from 1
 */
record Block(Reply reply, Part data, long first) {
    /** The number of the row behind its last. */
    long end() {
        return first + data.count();
    }

    void release() {
        reply.release();
    }
}
