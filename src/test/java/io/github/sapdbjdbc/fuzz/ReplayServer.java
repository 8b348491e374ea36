package io.github.sapdbjdbc.fuzz;

import io.github.sapdbjdbc.transport.Frame;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Answers each request, whatever it is, with the next of the frames that it was given, and hangs up after the last. */
final class ReplayServer {
    private final ServerSocket listener;
    private volatile byte[] frames = new byte[0];

    ReplayServer() {
        try {
            listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread thread = new Thread(this::serve, "replay server");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns the URL under which the frames are served. */
    String play(byte[] littleEndianFrames) {
        frames = littleEndianFrames;
        return "jdbc:sapdb://127.0.0.1:" + listener.getLocalPort() + "/TST?user=TEST&password=TEST";
    }

    private void serve() {
        while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
                client.setTcpNoDelay(true);
                // A reset leaves no port in TIME_WAIT, of which a long run would use up all.
                client.setSoLinger(true, 0);
                answer(client, ByteBuffer.wrap(frames).order(ByteOrder.LITTLE_ENDIAN));
            } catch (IOException clientHasLeft) {
                // On to the next.
            }
        }
    }

    private static void answer(Socket client, ByteBuffer rest) throws IOException {
        DataInputStream in = new DataInputStream(client.getInputStream());
        while (true) {
            in.skipNBytes(in.readInt() - 4L);
            if (!rest.hasRemaining()) {
                return;
            }
            boolean whole = startsWithWholeMessage(rest);
            byte[] reply = new byte[whole ? rest.getInt(rest.position()) : rest.remaining()];
            rest.get(reply);
            client.getOutputStream().write(reply);
            if (!whole) {
                // The client may be waiting for more.
                client.shutdownOutput();
            }
        }
    }

    private static boolean startsWithWholeMessage(ByteBuffer rest) {
        if (rest.remaining() < Frame.HEADER_BYTES) {
            return false;
        }
        int length = rest.getInt(rest.position());
        return length >= Frame.HEADER_BYTES
                && length <= rest.remaining()
                && length == rest.getInt(rest.position() + Frame.HEADER_BYTES - 4);
    }
}
