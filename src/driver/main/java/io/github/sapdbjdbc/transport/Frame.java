package io.github.sapdbjdbc.transport;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;

/** The 24-byte header in front of everything on the socket. We write it big-endian; a server, in its own order. */
public final class Frame {
    public static final int HEADER_BYTES = 24;

    public static final int INFO_KEEP_SOCKET = 49;
    public static final int INFO = 51;
    public static final int INFO_REPLY = 52;
    public static final int CONNECT = 61;
    public static final int CONNECT_REPLY = 62;
    public static final int DATA = 63;
    public static final int DATA_REPLY = 64;
    public static final int CANCEL = 65;
    public static final int RELEASE = 66;

    private static final int PROTOCOL_TCP = 3;
    private static final int CLASS_OFFSET = 5;

    private Frame() {}

    /** Fills the first bytes of a frame that ends at the given length. */
    public static void writeHeader(byte[] frame, int length, int messageClass, int sender, int receiver) {
        ByteBuffer.wrap(frame)
                .putInt(length)
                .put((byte) PROTOCOL_TCP)
                .put((byte) messageClass)
                .putShort((short) 0)
                .putInt(sender)
                .putInt(receiver)
                .putInt(0)
                .putInt(length);
    }

    /** Checks a header, and returns the length of its frame. */
    static int check(ByteBuffer header, int expectedClass, int maxTotal) throws IOException {
        int messageClass = header.get(CLASS_OFFSET);
        int returnCode = header.getShort(16);
        if (header.get(4) != PROTOCOL_TCP && messageClass != RELEASE && messageClass != expectedClass) {
            throw new ProtocolException("the answer is not the protocol of a SAP DB listener");
        }
        if (returnCode != 0 || messageClass == RELEASE) {
            throw new ServerHangUp(returnCode);
        }
        int length = header.getInt(0);
        if (messageClass != expectedClass
                || length < HEADER_BYTES
                || length > total(header)
                || total(header) > maxTotal) {
            throw new ProtocolException("unexpected frame of class " + messageClass + " with " + length + " of "
                    + total(header) + " bytes");
        }
        return length;
    }

    /** The length of the whole message, which may be split over several frames, with one header. */
    static int total(ByteBuffer header) {
        return header.getInt(20);
    }

    /** Whether the bytes can be the start, or all, of the bare header with which a server ends a connection. */
    static boolean startsRelease(byte[] bytes, int at, int length) {
        return length <= HEADER_BYTES && (length <= CLASS_OFFSET || bytes[at + CLASS_OFFSET] == RELEASE);
    }

    static int sender(ByteBuffer header) {
        return header.getInt(8);
    }
}
