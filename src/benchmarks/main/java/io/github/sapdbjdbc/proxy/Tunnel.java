package io.github.sapdbjdbc.proxy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The two sockets of one connection through the proxy. It lasts until the client closes its own, or it is closed. */
public final class Tunnel {
    private final Socket client;
    private final Socket server = new Socket();
    private final InetSocketAddress serverAddress;
    private final Interceptor interceptor;
    private volatile @Nullable FrameInput replies;

    Tunnel(Socket client, InetSocketAddress serverAddress, Interceptor interceptor) {
        this.client = client;
        this.serverAddress = serverAddress;
        this.interceptor = interceptor;
    }

    /** From one thread only. The first call connects, so the server never hears of a client that fails at TLS. */
    public void toServer(byte[] bytes) throws IOException {
        if (!server.isConnected()) {
            server.setTcpNoDelay(true);
            server.connect(serverAddress);
            FrameInput input = new FrameInput(server.getInputStream());
            replies = input;
            Daemons.create("replies", () -> readReplies(input)).start();
        }
        server.getOutputStream().write(bytes);
    }

    public void toClient(byte[] bytes) throws IOException {
        client.getOutputStream().write(bytes);
    }

    /** Big-endian until the server has replied. */
    public ByteOrder serverOrder() {
        FrameInput input = replies;
        return input == null ? ByteOrder.BIG_ENDIAN : input.order();
    }

    /** Half a close, so that the client's own is still seen. */
    public void shutdownReplies() throws IOException {
        client.shutdownOutput();
    }

    public void closeServerSide() {
        close(server);
    }

    /** Closes with a TCP reset towards the client. */
    public void reset() throws IOException {
        client.setSoLinger(true, 0);
        close();
    }

    void close() {
        close(client);
        close(server);
    }

    void readRequests(Runnable counter) {
        try {
            client.setTcpNoDelay(true);
            FrameInput input = new FrameInput(client.getInputStream());
            while (true) {
                byte[] frame = input.read();
                counter.run();
                interceptor.onRequest(frame, this);
            }
        } catch (IOException ended) {
            interceptor.afterLastRequest();
        } finally {
            close();
        }
    }

    private void readReplies(FrameInput input) {
        try {
            try {
                while (true) {
                    interceptor.onReply(input.read(), this);
                }
            } finally {
                interceptor.afterLastReply(this);
            }
        } catch (IOException ended) {
            // A closed socket is how every connection ends.
        }
    }

    private static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // It is closed all the same.
        }
    }
}
