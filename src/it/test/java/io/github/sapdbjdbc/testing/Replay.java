package io.github.sapdbjdbc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.proxy.FrameInput;
import io.github.sapdbjdbc.proxy.FrameProxy;
import io.github.sapdbjdbc.proxy.Interceptor;
import io.github.sapdbjdbc.proxy.Tunnel;
import io.github.sapdbjdbc.transport.Frame;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * A connection for what the sandbox cannot serve. With a real kernel it is a connection to that, and {@code
 * -Dsapdb.record=src/it/test/resources/replays} records it. Otherwise the recorded replies are played back, for as long as
 * the driver sends the recorded statements in their order.
 */
public final class Replay implements AutoCloseable {
    private static final String NEW_SOCKET = "= new socket";

    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final String name;
    /** The player's listener or the recording proxy. */
    private final Closeable server;

    private final Future<?> played;
    private final Connection connection;

    /** Each option is {@code name=value}. */
    public Replay(String name, String... options) throws IOException, SQLException {
        this.name = name;
        String url;
        if (TestServer.isSandbox()) {
            try (InputStream in = Replay.class.getResourceAsStream("/replays/" + name + ".txt")) {
                lines.addAll(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList());
            }
            ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
            url = lines.get(0).replaceFirst("//[^/]*/", "//127.0.0.1:" + listener.getLocalPort() + "/");
            server = listener;
            played = Threads.start(() -> play(listener));
        } else {
            Settings kernel = Settings.of(JdbcUrl.parse(TestServer.url()), null);
            lines.add("jdbc:sapdb://127.0.0.1/TST?user=" + kernel.get(Options.USER) + "&password=x&schema="
                    + TestServer.schema());
            FrameProxy proxy = new FrameProxy(TestServer.url(), this::record);
            url = proxy.url();
            server = proxy;
            played = CompletableFuture.completedFuture(null);
        }
        // A recording has one request at a time.
        connection = DriverManager.getConnection(url + "&maxBytesInFlight=0&" + String.join("&", options));
    }

    public Connection connection() {
        return connection;
    }

    private Object play(ServerSocket listener) throws IOException {
        Socket client = new Socket();
        FrameInput requests = new FrameInput(InputStream.nullInputStream());
        try (listener) {
            for (String line : lines.subList(1, lines.size())) {
                if (line.equals(NEW_SOCKET)) {
                    client.close();
                    client = listener.accept();
                    requests = new FrameInput(client.getInputStream());
                } else if (line.startsWith(">")) {
                    assertThat(summary(requests.read()))
                            .as("the request in %s", name)
                            .isEqualTo(line);
                } else {
                    client.getOutputStream().write(HexFormat.of().parseHex(line.substring(2)));
                }
            }
            return this;
        } finally {
            client.close();
        }
    }

    /** A logon takes one socket to ask for the packet size, and may take another for the session. */
    private Interceptor record() {
        lines.add(NEW_SOCKET);
        return new Interceptor() {
            private volatile boolean released;

            @Override
            public void onRequest(byte[] frame, Tunnel tunnel) throws IOException {
                released = frame[5] == Frame.RELEASE;
                if (!released) {
                    lines.add(summary(frame));
                }
                tunnel.toServer(frame);
            }

            @Override
            public void onReply(byte[] frame, Tunnel tunnel) throws IOException {
                if (!released) {
                    lines.add("< " + HexFormat.of().formatHex(frame));
                }
                tunnel.toClient(frame);
            }
        };
    }

    /** The statements and rows of a request, which leaves out the password. */
    private static String summary(byte[] frame) throws IOException {
        if (frame[5] != Frame.DATA) {
            return "> no message";
        }
        StringJoiner summary = new StringJoiner("; ", "> ", "");
        for (Segment segment : Message.read(frame, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES)
                .segments()) {
            Part command = segment.part(PartKind.COMMAND);
            Part row = segment.part(PartKind.DATA);
            summary.add(
                    command != null
                            ? command.text().strip()
                            : row == null
                                    ? "EXECUTE"
                                    : "EXECUTE " + HexFormat.of().formatHex(row.copy(0, row.length())));
        }
        return summary.toString();
    }

    @Override
    public void close()
            throws IOException, SQLException, java.util.concurrent.ExecutionException,
                    java.util.concurrent.TimeoutException {
        try (server) {
            connection.close();
            played.get(Threads.HANG_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
        String directory = System.getProperty("sapdb.record");
        if (directory != null && !TestServer.isSandbox()) {
            Files.write(Path.of(directory, name + ".txt"), lines);
        }
    }
}
