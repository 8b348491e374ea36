package io.github.sapdbjdbc.sandbox.wire;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The frames of one socket. */
final class Link {
    static final int KEEP_INFO = 49;
    static final int INFO = 51;
    static final int INFO_REPLY = 52;
    static final int CONNECT = 61;
    static final int CONNECT_REPLY = 62;
    static final int DATA = 63;
    static final int DATA_REPLY = 64;
    static final int CANCEL = 65;
    static final int RELEASE = 66;

    private static final int HEADER = 24;
    private static final int BODY = 40;

    /** The body is that of a connect frame, or a message. */
    record Frame(int kind, int receiver, ByteBuffer body) {}

    private final Socket socket;
    private final DataInputStream in;
    private final Settings settings;
    private final ReentrantLock reading = new ReentrantLock();
    private @Nullable ByteOrder peerOrder;
    private int segmentSize;
    private int task;

    Link(Socket socket, Settings settings) throws IOException {
        this.socket = socket;
        this.settings = settings;
        this.in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        this.segmentSize = settings.maxSegmentSize();
        socket.setTcpNoDelay(true);
    }

    Frame read() throws IOException {
        reading.lock();
        try {
            byte[] head = new byte[HEADER];
            in.readFully(head);
            if (peerOrder == null) {
                // No frame is as long as 16 MB, so a big-endian length starts with a zero, and a first one with two.
                peerOrder = head[0] == 0 && head[1] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            }
            ByteBuffer header = ByteBuffer.wrap(head).order(peerOrder);
            int kind = header.get(5);
            int length = header.getInt(0) - HEADER;
            if (length > settings.maxRequestLength() || length < (kind == DATA || kind == RELEASE ? 0 : BODY)) {
                write(RELEASE, 9, new byte[0]);
                throw new IOException("a frame of " + length + " bytes");
            }
            byte[] body = new byte[length];
            in.readFully(body);
            return new Frame(kind, header.getInt(12), ByteBuffer.wrap(body).order(peerOrder));
        } finally {
            reading.unlock();
        }
    }

    /** Before a reply: does to the requests that have come meanwhile what this listener does. */
    void treatEarlyRequests() throws IOException {
        while ((settings.dropsEarlyRequests() || settings.refusesEarlyRequests()) && in.available() > 0) {
            read();
            if (settings.refusesEarlyRequests()) {
                write(RELEASE, 1, new byte[0]);
                throw new IOException("a request has come before the last was answered");
            }
        }
    }

    /** The database that an info or connect request names. */
    static String database(Frame frame) {
        byte[] name = new byte[8];
        frame.body().get(24, name);
        return new String(name, StandardCharsets.ISO_8859_1).trim();
    }

    /** Answers an info or connect request, and says whether it was accepted. */
    boolean greet(Frame request, boolean known, int reference) throws IOException {
        boolean connects = request.kind() == CONNECT;
        int wantedSegment = request.body().getInt(8);
        int wantedPacket = request.body().getInt(16);
        boolean accepted = known
                && !(connects && wantedPacket != 0 && wantedPacket != settings.packetSize())
                && !(connects && wantedSegment > settings.packetSize() && !settings.largeSegments());
        int segment = wantedSegment > 0
                ? Math.min(Math.max(wantedSegment, 64), settings.maxSegmentSize())
                : settings.maxSegmentSize();
        String names = String.join(",", settings.logonMethods());
        byte[] methods = (names.isEmpty() ? "" : "a" + names + "\0").getBytes(StandardCharsets.ISO_8859_1);
        byte[] body = new byte[BODY + (methods.length > 0 ? methods.length + 1 : 0)];
        ByteBuffer reply = ByteBuffer.wrap(body).order(settings.byteOrder());
        reply.put((byte) 0)
                .put((byte) (isBigEndian() ? 1 : 2))
                .putShort((short) body.length)
                .put(new byte[] {0, 11, 0, 0});
        reply.putInt(segment)
                .putInt(settings.maxDataLength())
                .putInt(settings.packetSize())
                .putInt(settings.minReplySize());
        reply.put(String.format(Locale.ROOT, "%8s%-8s", "", database(request)).getBytes(StandardCharsets.ISO_8859_1));
        if (methods.length > 0) {
            reply.put((byte) (methods.length + 1)).put(methods);
        }
        task = connects ? reference : 0;
        segmentSize = settings.packetSize();
        write(connects ? CONNECT_REPLY : INFO_REPLY, accepted ? 0 : 1, body);
        segmentSize = segment;
        return accepted;
    }

    private boolean isBigEndian() {
        return settings.byteOrder().equals(ByteOrder.BIG_ENDIAN);
    }

    /** Writes the payload in as many frames as the segment size demands. */
    void write(int kind, int returnCode, byte[] payload) throws IOException {
        int frames = Math.max(1, (payload.length + segmentSize - 1) / segmentSize);
        byte[] bytes = new byte[payload.length + frames * HEADER];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(settings.byteOrder());
        for (int i = 0; i < frames; i++) {
            int length = Math.min(segmentSize, payload.length - i * segmentSize);
            out.putInt(HEADER + length).put(new byte[] {3, (byte) kind, 0, (byte) (frames - 1 - i)});
            out.putInt(task).putInt(0).putShort((short) returnCode).put(new byte[] {(byte) (isBigEndian() ? 3 : 4), 0});
            out.putInt(HEADER + payload.length).put(payload, i * segmentSize, length);
        }
        socket.getOutputStream().write(bytes);
    }

    /** For another thread, while a request is being worked on: whether anybody still waits for the reply. */
    boolean isAbandoned() {
        if (!reading.tryLock()) {
            return false;
        }
        try {
            socket.setSoTimeout(1);
            in.mark(HEADER);
            try {
                byte[] head = in.readNBytes(6);
                return head.length < 6 || head[5] == RELEASE;
            } finally {
                in.reset();
                socket.setSoTimeout(0);
            }
        } catch (IOException e) {
            return !(e instanceof SocketTimeoutException);
        } finally {
            reading.unlock();
        }
    }
}
