package io.github.sapdbjdbc.fuzz;

import io.github.sapdbjdbc.transport.Frame;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Little-endian frames, handed out as the replies to whatever is asked. */
final class Replay {
    private final ByteBuffer rest;
    private boolean brokenOff;

    Replay(byte[] frames) {
        rest = ByteBuffer.wrap(frames).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The next frame; all that is left if that is no whole message; nothing at the end. */
    byte[] next() {
        brokenOff = !startsWithWholeMessage();
        byte[] reply = new byte[brokenOff ? rest.remaining() : rest.getInt(rest.position())];
        rest.get(reply);
        return reply;
    }

    /** Whether the client may be waiting for more of the last reply. */
    boolean isBrokenOff() {
        return brokenOff;
    }

    private boolean startsWithWholeMessage() {
        if (rest.remaining() < Frame.HEADER_BYTES) {
            return false;
        }
        int length = rest.getInt(rest.position());
        return length >= Frame.HEADER_BYTES
                && length <= rest.remaining()
                && length == rest.getInt(rest.position() + Frame.HEADER_BYTES - 4);
    }
}
