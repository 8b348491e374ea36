package io.github.sapdbjdbc.transport;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/**
 * What client and listener tell each other before the first message.
 *
 * @param maxDataLength the longest message
 * @param minReplySize the room that a request has to leave for its reply; 0 if the two do not share a packet
 * @param logonMethods those that the kernel permits; empty before 7.6
 */
public record ConnectBody(
        int maxSegmentSize, int maxDataLength, int packetSize, int minReplySize, List<String> logonMethods) {
    /** Asks for the server's own sizes. */
    static final ConnectBody INQUIRY = new ConnectBody(32768, 0, 0, 0, List.of());

    static final int MAX_BYTES = 296;

    private static final int FIXED_BYTES = 40;
    private static final int OPERATING_SYSTEM = 13;
    private static final int MIN_REQUEST = 2048;
    /** Four times the largest packet of any known release. The bound keeps a server from making us allocate at will. */
    private static final int MAX_MESSAGE = 4 << 20;

    /** The most that a listener is known to accept. */
    private static final int MAX_SEGMENT = 4 << 20;

    /** Reads the body of a whole frame. */
    public static ConnectBody read(ByteBuffer frame) throws ProtocolException {
        int body = Frame.HEADER_BYTES;
        if (frame.limit() < body + FIXED_BYTES) {
            throw new ProtocolException("the listener's answer is too short");
        }
        List<String> methods = List.of();
        for (int at = body + FIXED_BYTES; at + 2 <= frame.limit(); ) {
            int length = frame.get(at) & 0xFF;
            if (length < 2 || at + length > frame.limit()) {
                break;
            }
            if (frame.get(at + 1) == 'a') {
                byte[] list = new byte[length - 2];
                frame.get(at + 2, list);
                methods = Stream.of(new String(list, StandardCharsets.ISO_8859_1).split(","))
                        .map(String::trim)
                        .filter(method -> !method.isEmpty())
                        .toList();
            }
            at += length;
        }
        return new ConnectBody(
                frame.getInt(body + 8),
                frame.getInt(body + 12),
                frame.getInt(body + 16),
                frame.getInt(body + 20),
                methods);
    }

    /** The longest request, its message header included. */
    int maxRequestLength() throws ProtocolException {
        if (maxDataLength > MAX_MESSAGE || minReplySize < 0 || (long) maxDataLength - minReplySize < MIN_REQUEST) {
            throw new ProtocolException("the listener names impossible sizes: " + this);
        }
        return maxDataLength - minReplySize;
    }

    /**
     * A segment as large as a packet keeps the server from splitting replies. A larger one sizes the listener's socket
     * buffers, and so bounds what can be in flight.
     */
    ConnectBody accepted(int bytesInFlight) {
        return new ConnectBody(
                Math.max(packetSize, Math.min(bytesInFlight, MAX_SEGMENT)),
                maxDataLength,
                packetSize,
                minReplySize,
                List.of());
    }

    public byte[] toFrame(int messageClass, int service, String database, int port, int task) {
        // Process id 0, the port, no acknowledgement, and a reply buffer of its own.
        byte[] options = {4, 'I', '0', 0, 4, 'P', (byte) (port >> 8), (byte) port, 3, 'R', 0, 3, 'r', 1};
        byte[] frame = new byte[Frame.HEADER_BYTES + FIXED_BYTES + options.length];
        Frame.writeHeader(frame, frame.length, messageClass, task, task);
        ByteBuffer.wrap(frame)
                .position(Frame.HEADER_BYTES)
                .put((byte) 0)
                .put((byte) 1)
                .putShort((short) (FIXED_BYTES + options.length))
                .put((byte) service)
                .put((byte) OPERATING_SYSTEM)
                .putShort((short) 0)
                .putInt(maxSegmentSize)
                .putInt(maxDataLength)
                .putInt(packetSize)
                .putInt(minReplySize)
                .put((database + " ".repeat(16 - database.length())).getBytes(StandardCharsets.ISO_8859_1))
                .put(options);
        return frame;
    }
}
