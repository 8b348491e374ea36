package io.github.sapdbjdbc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.transport.Frame;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * A connection for what the sandbox cannot serve. With a real kernel it is a connection to that, and {@code
 * -Dsapdb.record=src/it/test/resources/replays} records it. Otherwise the recorded replies are played back, for as long as
 * the driver sends the recorded statements in their order.
 */
public final class Replay implements AutoCloseable {
    private static final String NEW_SOCKET = "= new socket";

    private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final ExecutorService server = Executors.newSingleThreadExecutor();
    private final String name;
    private final Future<?> served;
    private final Connection connection;

    /** Each option is {@code name=value}. */
    public Replay(String name, String... options) throws IOException, SQLException {
        this.name = name;
        String url = TestServer.url();
        if (TestServer.isSandbox()) {
            try (InputStream in = Replay.class.getResourceAsStream("/replays/" + name + ".txt")) {
                lines.addAll(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList());
            }
            url = lines.get(0);
            served = server.submit(this::play);
        } else {
            Settings kernel = Settings.of(JdbcUrl.parse(url), null);
            lines.add("jdbc:sapdb://127.0.0.1/TST?user=" + kernel.get(Options.USER) + "&password=x&schema="
                    + TestServer.schema());
            served =
                    server.submit(() -> relay(new InetSocketAddress(kernel.url().host(), kernel.port())));
        }
        server.shutdown();
        connection =
                DriverManager.getConnection(url.replaceFirst("//[^/]*/", "//127.0.0.1:" + listener.getLocalPort() + "/")
                        + "&" + String.join("&", options));
    }

    public Connection connection() {
        return connection;
    }

    private Object play() throws IOException {
        Socket client = new Socket();
        try (listener) {
            for (String line : lines.subList(1, lines.size())) {
                if (line.equals(NEW_SOCKET)) {
                    client.close();
                    client = listener.accept();
                } else if (line.startsWith(">")) {
                    assertThat(summary(readFrame(client, true)))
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
    private Object relay(InetSocketAddress address) throws IOException {
        while (true) {
            try (Socket client = listener.accept();
                    Socket kernel = new Socket(address.getAddress(), address.getPort())) {
                lines.add(NEW_SOCKET);
                for (byte[] request = readFrame(client, true); request.length > 0; request = readFrame(client, true)) {
                    kernel.getOutputStream().write(request);
                    if (request[5] == Frame.RELEASE) {
                        return this;
                    }
                    byte[] reply = readFrame(kernel, false);
                    lines.addAll(List.of(summary(request), "< " + HexFormat.of().formatHex(reply)));
                    client.getOutputStream().write(reply);
                }
            }
        }
    }

    /** Empty at the end of the stream. A server writes the length in its own byte order. */
    private static byte[] readFrame(Socket socket, boolean request) throws IOException {
        byte[] head = socket.getInputStream().readNBytes(4);
        if (head.length < 4) {
            return new byte[0];
        }
        int length = ByteBuffer.wrap(head)
                .order(request || (head[0] == 0 && head[1] == 0) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt();
        byte[] frame = Arrays.copyOf(head, length);
        new DataInputStream(socket.getInputStream()).readFully(frame, 4, length - 4);
        return frame;
    }

    /** The statements and rows of a request, which leaves out the password. */
    private static String summary(byte[] frame) throws IOException {
        if (frame.length == 0 || frame[5] != Frame.DATA) {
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
        try (listener) {
            connection.close();
            served.get(Threads.HANG_SECONDS, TimeUnit.SECONDS);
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
