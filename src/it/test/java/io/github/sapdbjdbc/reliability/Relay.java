package io.github.sapdbjdbc.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.reliability.Fault.Kind;
import io.github.sapdbjdbc.reliability.Fault.Point;
import io.github.sapdbjdbc.testing.Threads;
import io.github.sapdbjdbc.transport.Frame;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** One connection through the {@link FaultProxy}. It lasts until the driver closes its socket, or is reset. */
final class Relay {
    interface Faults {
        Fault of(byte[] frame);
    }

    private static final int TRICKLE_MILLIS = 100;
    private static final short IDLE_TIMEOUT = 3;

    private final Socket client;
    private final Socket server = new Socket();
    private final Settings address;
    private final Faults faults;
    private volatile Fault forReply = Fault.NONE;
    private volatile boolean broken;
    private volatile ByteOrder serverOrder;

    Relay(Socket client, Settings address, Faults faults) {
        this.client = client;
        this.address = address;
        this.faults = faults;
    }

    void run() {
        try {
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(client.getInputStream());
            while (true) {
                byte[] frame = readFrame(in, false);
                if (!broken) {
                    passRequest(frame, faults.of(frame));
                }
            }
        } catch (IOException closed) {
            close();
        }
    }

    private void passRequest(byte[] frame, Fault fault) throws IOException {
        if (fault.kind() == Kind.ANSWER) {
            client.getOutputStream().write(errorReply(frame, fault.sqlCode()));
            return;
        }
        if (fault.kind() == Kind.IDLE_DROP) {
            client.getOutputStream().write(goodbye(IDLE_TIMEOUT));
            breakOff(Kind.CUT);
            return;
        }
        if (!server.isConnected()) {
            server.connect(new InetSocketAddress(address.url().host(), address.port()));
            Threads.detach(this::passReplies);
        }
        if (fault.kind() == Kind.NONE || fault.point().isAfterRunning()) {
            forReply = fault;
            server.getOutputStream().write(frame);
        } else {
            server.getOutputStream().write(frame, 0, fault.point() == Point.WITHIN_REQUEST ? frame.length / 2 : 0);
            breakOff(fault.kind());
        }
    }

    private Void passReplies() throws IOException, InterruptedException {
        try {
            DataInputStream in = new DataInputStream(server.getInputStream());
            while (!broken) {
                byte[] frame = readFrame(in, true);
                passReply(frame, forReply);
            }
        } catch (IOException serverHasClosed) {
            if (!broken) {
                client.shutdownOutput();
            }
        }
        return null;
    }

    private void passReply(byte[] frame, Fault fault) throws IOException, InterruptedException {
        OutputStream out = client.getOutputStream();
        switch (fault.kind()) {
            case NONE, ANSWER, IDLE_DROP -> out.write(frame);
            case GOODBYE -> {
                byte[] goodbye = goodbye((short) 0);
                out.write(ByteBuffer.allocate(frame.length + goodbye.length)
                        .put(frame)
                        .put(goodbye)
                        .array());
                breakOff(Kind.CUT);
            }
            case DRIBBLE, TRICKLE -> {
                for (int at = 0, size; at < frame.length; at += size) {
                    size = fault.kind() == Kind.TRICKLE ? 1 : Math.min(frame.length - at, 1 + at / 3);
                    out.write(frame, at, size);
                    Thread.sleep(fault.kind() == Kind.TRICKLE ? TRICKLE_MILLIS : 1);
                }
            }
            case CUT, RESET, STALL -> {
                out.write(frame, 0, fault.point() == Point.WITHIN_REPLY ? frame.length - 1 : 0);
                breakOff(fault.kind());
            }
        }
    }

    private void breakOff(Kind kind) throws IOException {
        broken = true;
        if (kind == Kind.RESET) {
            client.setSoLinger(true, 0);
            close();
        } else if (kind == Kind.CUT) {
            // Half a close, so that the driver's own is still seen.
            client.shutdownOutput();
            server.close();
        }
    }

    private byte[] readFrame(DataInputStream in, boolean fromServer) throws IOException {
        byte[] header = new byte[Frame.HEADER_BYTES];
        in.readFully(header);
        if (fromServer && serverOrder == null) {
            serverOrder = header[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        }
        byte[] frame = Arrays.copyOf(
                header,
                ByteBuffer.wrap(header)
                        .order(fromServer ? serverOrder : ByteOrder.BIG_ENDIAN)
                        .getInt());
        in.readFully(frame, header.length, frame.length - header.length);
        return frame;
    }

    private byte[] goodbye(short returnCode) {
        byte[] frame = new byte[Frame.HEADER_BYTES];
        Frame.writeHeader(frame, frame.length, Frame.RELEASE, 0, 0);
        ByteBuffer.wrap(frame).order(serverOrder).putShort(16, returnCode);
        return frame;
    }

    /** One segment without parts. */
    private byte[] errorReply(byte[] request, int sqlCode) {
        int segment = Frame.HEADER_BYTES + Message.HEADER_BYTES;
        byte[] reply = new byte[segment + Segment.HEADER_BYTES];
        System.arraycopy(request, 0, reply, 0, segment);
        ByteBuffer.wrap(reply)
                .order(serverOrder)
                .putInt(0, reply.length)
                .put(5, (byte) Frame.DATA_REPLY)
                .putInt(20, reply.length)
                .order(ByteOrder.BIG_ENDIAN)
                .putShort(Frame.HEADER_BYTES + 22, (short) 1)
                .putInt(segment, Segment.HEADER_BYTES)
                .put(segment + 12, (byte) 2)
                .put(segment + 13, "I0000".getBytes(UTF_8))
                .putShort(segment + 18, (short) sqlCode);
        return reply;
    }

    void close() {
        try (client;
                server) {
            broken = true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
