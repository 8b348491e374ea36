package io.github.sapdbjdbc.proxy;

import io.github.sapdbjdbc.transport.Frame;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Cuts what one side sends into frames. Unlike the driver's reader, it takes any class and joins nothing. */
public final class FrameInput {
    /** Far more than any packet size. */
    private static final int MAX_BYTES = 64 << 20;

    private final DataInputStream in;
    private boolean orderKnown;
    private volatile ByteOrder order = ByteOrder.BIG_ENDIAN;

    public FrameInput(InputStream in) {
        this.in = new DataInputStream(new BufferedInputStream(in));
    }

    /** The next frame with its header, or an {@link java.io.EOFException}. */
    public byte[] read() throws IOException {
        byte[] header = new byte[Frame.HEADER_BYTES];
        in.readFully(header);
        if (!orderKnown) {
            // The first frame is short, so its length shows the order.
            order = (header[0] | header[1]) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            orderKnown = true;
        }
        int length = ByteBuffer.wrap(header).order(order).getInt();
        if (length < 0 || length > MAX_BYTES) {
            throw new ProtocolException("a frame of " + length + " bytes");
        }
        // The driver asks no length of a refusal or a goodbye, so neither does the proxy.
        byte[] frame = Arrays.copyOf(header, Math.max(length, header.length));
        in.readFully(frame, header.length, frame.length - header.length);
        return frame;
    }

    ByteOrder order() {
        return order;
    }
}
