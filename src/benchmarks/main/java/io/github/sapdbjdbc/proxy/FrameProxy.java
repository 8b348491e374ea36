package io.github.sapdbjdbc.proxy;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import javax.net.ServerSocketFactory;

/** Listens on the loopback interface, and gives each client a {@link Tunnel} to the server and an {@link Interceptor}. */
public final class FrameProxy implements Closeable {
    private static final int BACKLOG = 200;

    private final String serverUrl;
    private final InetSocketAddress server;
    private final Supplier<Interceptor> interceptors;
    private final ServerSocket listener;
    private final Set<Tunnel> tunnels = ConcurrentHashMap.newKeySet();
    private final AtomicLong requests = new AtomicLong();

    public FrameProxy(String serverUrl, Supplier<Interceptor> interceptors) throws IOException, SQLException {
        this(serverUrl, interceptors, ServerSocketFactory.getDefault());
    }

    /** With a factory of TLS sockets, the proxy ends TLS. */
    public FrameProxy(String serverUrl, Supplier<Interceptor> interceptors, ServerSocketFactory sockets)
            throws IOException, SQLException {
        Settings settings = Settings.of(JdbcUrl.parse(serverUrl), null);
        this.serverUrl = serverUrl;
        this.interceptors = interceptors;
        server = new InetSocketAddress(settings.url().host(), settings.port());
        listener = sockets.createServerSocket(0, BACKLOG, InetAddress.getLoopbackAddress());
        Daemons.create("listener", this::accept).start();
    }

    /** The server's URL, with the proxy's address in it. */
    public String url() {
        return serverUrl.replaceFirst(
                "^" + JdbcUrl.PREFIX + "(//[^/]*/)?", JdbcUrl.PREFIX + "//127.0.0.1:" + listener.getLocalPort() + "/");
    }

    /** The frames of any class that clients have sent. */
    public long requests() {
        return requests.get();
    }

    /** A tunnel counts until it is closed and its interceptor has seen the last request. */
    public int openTunnels() {
        return tunnels.size();
    }

    /** The proxy goes on listening. */
    public void closeTunnels() {
        tunnels.forEach(Tunnel::close);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        closeTunnels();
    }

    private void accept() {
        try {
            while (true) {
                Tunnel tunnel = new Tunnel(listener.accept(), server, interceptors.get());
                tunnels.add(tunnel);
                Daemons.create("requests", () -> serve(tunnel)).start();
            }
        } catch (IOException closed) {
            // A client may have come in while the others were being closed.
            closeTunnels();
        }
    }

    private void serve(Tunnel tunnel) {
        try {
            tunnel.readRequests(requests::incrementAndGet);
        } finally {
            tunnels.remove(tunnel);
        }
    }
}
