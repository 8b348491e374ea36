package io.github.sapdbjdbc.transport;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Route;
import io.github.sapdbjdbc.config.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The listener of one database: how to reach it, and the frames that are exchanged before any message. */
final class Listener {
    private static final int SERVICE_LIVECACHE = 8;
    private static final int SERVICE_OLTP = 9;

    private final Settings settings;
    private final @Nullable Route route;
    private final @Nullable Tls tls;
    /** Fixed by the first socket, so that a cancel reaches the same host whatever its name resolves to by then. */
    private @Nullable InetSocketAddress address;

    private volatile @Nullable TimedSocket latest;
    private volatile boolean closed;

    Listener(Settings settings) throws IOException {
        this.settings = settings;
        this.route = settings.route().orElse(null);
        this.tls = settings.usesTls() ? new Tls(settings) : null;
    }

    SocketStream dial(Deadline deadline) throws IOException {
        if (address != null) {
            return SocketStream.dial(newSocket(), address, this::handshake, deadline);
        }
        String host =
                route == null ? settings.url().host() : route.firstRouter().host();
        int port = route == null ? settings.port() : route.firstRouter().port();
        InetAddress[] candidates = InetAddress.getAllByName(host);
        for (int i = 0; ; i++) {
            try {
                InetSocketAddress candidate = new InetSocketAddress(candidates[i], port);
                SocketStream stream = SocketStream.dial(newSocket(), candidate, this::handshake, deadline);
                address = candidate;
                return stream;
            } catch (SocketException e) {
                if (i == candidates.length - 1) {
                    throw e;
                }
            }
        }
    }

    /** Every socket needs a route of its own. TLS runs inside it, so the certificate is the listener's. */
    private Socket handshake(TimedSocket socket) throws IOException {
        if (route != null) {
            RouteRequest.exchange(route, socket.getInputStream(), socket.getOutputStream());
        }
        return tls == null ? socket : tls.handshake(socket, settings.url().host(), settings.port());
    }

    private TimedSocket newSocket() throws SocketException {
        TimedSocket socket = new TimedSocket();
        latest = socket;
        if (closed) {
            throw new SocketException("the connection is closed");
        }
        return socket;
    }

    /** From any thread. Closes the socket that was dialled last, and lets no other be dialled. */
    void close() {
        closed = true;
        TimedSocket socket = latest;
        if (socket != null) {
            SocketStream.close(socket);
        }
    }

    void send(SocketStream stream, int messageClass, ConnectBody body, int task) throws IOException {
        int service = switch (settings.get(Options.CONNECT_TYPE)) {
            case "OLTP" -> SERVICE_OLTP;
            case "LIVECACHE" -> SERVICE_LIVECACHE;
            default -> 0;
        };
        byte[] frame = body.toFrame(messageClass, service, settings.url().database(), settings.port(), task);
        stream.write(frame, frame.length, 0);
    }

    /** Returns the whole frame, in the server's byte order. */
    ByteBuffer receive(SocketStream stream, int messageClass, Deadline deadline) throws IOException {
        byte[] bytes = new byte[Frame.HEADER_BYTES + ConnectBody.MAX_BYTES];
        int filled = stream.read(bytes, 0, Frame.HEADER_BYTES, Frame.HEADER_BYTES, deadline);
        // A refusal may have no body to declare its order, but a length this small shows it.
        ByteBuffer frame = ByteBuffer.wrap(bytes)
                .order((bytes[0] | bytes[1]) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int length = Frame.check(frame, messageClass, bytes.length);
        stream.read(bytes, filled, length, length, deadline);
        return frame.limit(length);
    }
}
