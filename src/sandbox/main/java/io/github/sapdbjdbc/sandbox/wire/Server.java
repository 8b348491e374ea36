package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.sandbox.engine.Database;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.sql.SystemViews;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens on loopback, gives each connection a thread, and watches over their timeouts. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final int WATCH_MILLIS = 100;

    final Settings settings;

    private final ServerSocket listener = new ServerSocket();
    private final Map<String, Database> databases;
    private final Map<Socket, Thread> threads = new ConcurrentHashMap<>();
    private final Map<Integer, Conversation> conversations = new ConcurrentHashMap<>();
    private final AtomicInteger tasks = new AtomicInteger();
    private final Thread acceptor;

    public Server(Settings settings, List<Catalog> catalogs) throws IOException {
        this.settings = settings;
        try {
            listener.bind(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), settings.port()), 512);
            listener.setSoTimeout(WATCH_MILLIS);
        } catch (IOException e) {
            listener.close();
            throw e;
        }
        catalogs.forEach(SystemViews::install);
        databases = catalogs.stream().collect(Collectors.toMap(catalog -> catalog.databaseName, Database::new));
        acceptor = daemon("sapdb-sandbox-" + port(), this::accept);
        acceptor.start();
    }

    static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, 4 << 20);
        thread.setDaemon(true);
        return thread;
    }

    public int port() {
        return listener.getLocalPort();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket socket = listener.accept();
                Thread thread = daemon("sapdb-sandbox-connection", () -> serve(socket));
                threads.put(socket, thread);
                thread.start();
            } catch (SocketTimeoutException e) {
                LOG.trace("No new connection");
            } catch (IOException e) {
                LOG.debug("Accepting a connection failed: {}", e.toString());
            }
            conversations.values().forEach(Conversation::watch);
        }
    }

    private void serve(Socket socket) {
        int task = tasks.incrementAndGet();
        try (socket) {
            Link link = new Link(socket, settings);
            Link.Frame frame = link.read();
            while (frame.kind() == Link.KEEP_INFO
                    && !settings.release().isBefore76()
                    && link.greet(frame, databases.containsKey(Link.database(frame)), task)) {
                frame = link.read();
            }
            if (frame.kind() == Link.CANCEL) {
                Optional.ofNullable(conversations.get(frame.receiver())).ifPresent(Conversation::cancel);
            } else if (frame.kind() == Link.INFO || frame.kind() == Link.CONNECT) {
                Database database = databases.get(Link.database(frame));
                if (link.greet(frame, database != null, task) && database != null && frame.kind() == Link.CONNECT) {
                    Conversation conversation = new Conversation(this, link, database, task);
                    conversations.put(task, conversation);
                    conversation.run();
                }
            }
        } catch (IOException e) {
            LOG.debug("A connection ended: {}", e.toString());
        } finally {
            conversations.remove(task);
            threads.remove(socket);
        }
    }

    private Stream<Services> sessions() {
        return conversations.values().stream().map(Conversation::services).filter(Objects::nonNull);
    }

    boolean hasSession(Catalog catalog, String user) {
        return sessions()
                .anyMatch(services -> services.session.catalog.equals(catalog) && services.session.user.equals(user));
    }

    public int openSessions() {
        return (int) sessions().count();
    }

    public int openCursors() {
        return sessions().mapToInt(services -> services.session.openCursors()).sum();
    }

    public int openParseIds() {
        return sessions().mapToInt(Services::openParseIds).sum();
    }

    public void dropIdleSessions() {
        conversations.values().forEach(conversation -> conversation.dropIfIdle(Duration.ZERO));
    }

    @Override
    public void close() {
        try {
            listener.close();
            acceptor.join();
            for (Socket socket : threads.keySet()) {
                socket.close();
            }
            for (Thread thread : threads.values()) {
                while (thread.isAlive()) {
                    conversations.values().forEach(Conversation::cancel);
                    thread.join(WATCH_MILLIS);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        databases.values().forEach(Database::close);
    }
}
