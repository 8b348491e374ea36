package io.github.sapdbjdbc.transport;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Cuts replies out of a stream, and joins one that comes in pieces. To save a system call the first read takes more than
 * a header; what it brings beyond its frame is kept for the next.
 */
final class FrameReader {
    private final ByteSource source;
    private final ByteOrder order;
    private final int maxFrameLength;
    private final ReplyBuffers buffers;
    private ByteBuffer surplus = ByteBuffer.allocate(0);
    private int messageLength;

    FrameReader(ByteSource source, ByteOrder order, int maxFrameLength) {
        this.source = source;
        this.order = order;
        this.maxFrameLength = maxFrameLength;
        buffers = new ReplyBuffers(maxFrameLength);
    }

    /** The message lies behind {@link Frame#HEADER_BYTES} bytes. */
    byte[] read(WaitPolicy wait) throws IOException {
        byte[] buffer = buffers.take(0);
        int filled =
                source.read(buffer, takeSurplus(buffer, 0, buffer.length), Frame.HEADER_BYTES, buffer.length, wait);
        wait.noteArrival();
        ByteBuffer header = ByteBuffer.wrap(buffer).order(order);
        int end = Frame.check(header, Frame.DATA_REPLY, maxFrameLength);
        int total = Frame.total(header);
        if (filled > end) {
            surplus = ByteBuffer.wrap(Arrays.copyOfRange(buffer, end, filled));
            filled = end;
        }
        if (total > buffer.length) {
            buffer = enlarged(buffer, filled, total);
        }
        fill(buffer, filled, end, wait);
        while (end < total) {
            end = appendPiece(buffer, end, total, wait);
        }
        messageLength = total - Frame.HEADER_BYTES;
        return buffer;
    }

    private byte[] enlarged(byte[] small, int filled, int length) {
        byte[] large = buffers.take(length);
        System.arraycopy(small, 0, large, 0, filled);
        buffers.give(small);
        return large;
    }

    /** Leaves the piece's header out, and returns the new end. */
    private int appendPiece(byte[] buffer, int end, int total, WaitPolicy wait) throws IOException {
        byte[] header = new byte[Frame.HEADER_BYTES];
        fill(header, 0, header.length, wait);
        int payload = Frame.check(ByteBuffer.wrap(header).order(order), Frame.DATA_REPLY, total) - Frame.HEADER_BYTES;
        if (payload == 0 || payload > total - end) {
            throw new ProtocolException("the pieces of a reply do not add up");
        }
        fill(buffer, end, end + payload, wait);
        return end + payload;
    }

    private void fill(byte[] buffer, int from, int to, WaitPolicy wait) throws IOException {
        source.read(buffer, takeSurplus(buffer, from, to), to, to, wait);
    }

    /** Returns how far the buffer is filled. */
    private int takeSurplus(byte[] buffer, int from, int to) {
        int count = Math.min(surplus.remaining(), to - from);
        surplus.get(buffer, from, count);
        return from + count;
    }

    /** Of the message that was read last. */
    int messageLength() {
        return messageLength;
    }

    boolean hasSurplus() {
        return surplus.hasRemaining();
    }

    boolean surplusIsRelease() {
        return Frame.startsRelease(surplus.array(), surplus.position(), surplus.remaining());
    }

    void recycle(byte[] buffer) {
        buffers.give(buffer);
    }
}
