package io.github.sapdbjdbc.fuzz;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Supplier;

/** Plays a {@link Replay} to each client on a loopback port. */
final class ReplayServer {

    private ReplayServer() {}

    /** Returns the port. */
    static int start(Supplier<Replay> replays) throws IOException {
        ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        Thread thread = new Thread(() -> serve(listener, replays), "replay server");
        thread.setDaemon(true);
        thread.start();
        return listener.getLocalPort();
    }

    private static void serve(ServerSocket listener, Supplier<Replay> replays) {
        while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
                client.setTcpNoDelay(true);
                // A reset leaves no port in TIME_WAIT, of which a long run would use up all.
                client.setSoLinger(true, 0);
                answer(client, replays.get());
            } catch (IOException clientHasLeft) {
                // On to the next.
            }
        }
    }

    private static void answer(Socket client, Replay replay) throws IOException {
        DataInputStream in = new DataInputStream(client.getInputStream());
        while (true) {
            in.skipNBytes(in.readInt() - 4L);
            client.getOutputStream().write(replay.next());
            if (replay.isBrokenOff()) {
                client.shutdownOutput();
            }
        }
    }
}
