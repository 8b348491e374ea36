package io.github.sapdbjdbc.reliability;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.testing.Threads;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A SAProuter as its protocol is described, which permits one next hop: a port of the loopback interface. It takes that
 * hop by a name that no name service knows, as a router at the edge of a private network does.
 */
final class LoopbackRouter implements AutoCloseable {
    static final String INNER_HOST = "other.invalid";

    private static final int DENIED = -94;
    private static final int HOPS_LEFT_OFFSET = 15;
    private static final int POSITION_OFFSET = 20;
    private static final int HOPS_OFFSET = 24;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
    private final AtomicInteger routes = new AtomicInteger();
    private final int nextPort;
    private volatile String password;
    private volatile boolean silent;

    LoopbackRouter(String password, int nextPort) throws IOException {
        this.password = password;
        this.nextPort = nextPort;
        Threads.detach(() -> {
            while (true) {
                Socket client = listener.accept();
                clients.add(client);
                Threads.detach(() -> serve(client));
            }
        });
    }

    /** In front of the proxy that has this URL. */
    static LoopbackRouter before(String proxyUrl, String password) throws IOException, SQLException {
        return new LoopbackRouter(password, JdbcUrl.parse(proxyUrl).port());
    }

    int port() {
        return listener.getLocalPort();
    }

    /** The proxy's URL, through this router. */
    String url(String proxyUrl, String givenPassword) {
        return url(proxyUrl, "/H/127.0.0.1/S/" + port() + "/W/" + givenPassword, nextPort);
    }

    static String url(String proxyUrl, String routers, int port) {
        return proxyUrl.replaceFirst("//[^/]*/", "//sapni:" + routers + "/H/" + INNER_HOST + "/S/" + port + ":inpas/");
    }

    /** How many it has set up. */
    int routes() {
        return routes.get();
    }

    void demand(String newPassword) {
        password = newPassword;
    }

    /** From now on it answers no route request. */
    void fallSilent() {
        silent = true;
    }

    void awaitAllClosed() {
        Threads.await("the driver has closed its sockets to the router").until(clients::isEmpty);
    }

    private Void serve(Socket client) throws IOException {
        try (client) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            byte[] request = in.readNBytes(in.readInt());
            if (silent) {
                in.transferTo(OutputStream.nullOutputStream());
            } else {
                route(client, request);
            }
            return null;
        } finally {
            clients.remove(client);
        }
    }

    private void route(Socket client, byte[] bytes) throws IOException {
        ByteBuffer request = ByteBuffer.wrap(bytes);
        String text = new String(bytes, ISO_8859_1);
        if (!text.startsWith("NI_ROUTE\0\2") || request.get(12) != 1) {
            throw new ProtocolException("no request for a raw route");
        }
        int position = request.getInt(POSITION_OFFSET);
        String[] behind = text.substring(HOPS_OFFSET, HOPS_OFFSET + position).split("\0", -1);
        String given = behind[behind.length - 2];
        String[] ahead = text.substring(HOPS_OFFSET + position).split("\0", -1);
        if (!given.equals(password) || !ahead[0].equals(INNER_HOST) || !ahead[1].equals(String.valueOf(nextPort))) {
            refuse(client, "no route to " + ahead[0] + " with password '" + given + "'");
            return;
        }
        try (Socket next = new Socket(InetAddress.getLoopbackAddress(), nextPort)) {
            routes.incrementAndGet();
            int hopsLeft = request.get(HOPS_LEFT_OFFSET) - 1;
            if (hopsLeft == 0) {
                send(client, "NI_PONG\0".getBytes(ISO_8859_1));
            } else {
                int entry = ahead[0].length() + ahead[1].length() + ahead[2].length() + 3;
                request.put(HOPS_LEFT_OFFSET, (byte) hopsLeft).putInt(POSITION_OFFSET, position + entry);
                send(next, bytes);
            }
            Threads.detach(() -> relay(next, client));
            relay(client, next);
        }
    }

    private static void refuse(Socket client, String words) throws IOException {
        byte[] fields = String.join("\0", "*ERR*", "1", words, "*ERR*", "").getBytes(ISO_8859_1);
        send(
                client,
                ByteBuffer.allocate(20 + fields.length)
                        .put("NI_RTERR\0\50\0\0".getBytes(ISO_8859_1))
                        .putInt(DENIED)
                        .putInt(fields.length)
                        .put(fields)
                        .array());
    }

    private static void send(Socket socket, byte[] message) throws IOException {
        socket.setTcpNoDelay(true);
        DataOutputStream out = new DataOutputStream(socket.getOutputStream());
        out.writeInt(message.length);
        out.write(message);
    }

    private static long relay(Socket from, Socket to) throws IOException {
        try (to) {
            to.setTcpNoDelay(true);
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket client : clients) {
            client.close();
        }
    }
}
