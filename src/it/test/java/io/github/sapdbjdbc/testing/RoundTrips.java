package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.transport.Frame;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A relay in front of a server that counts the requests passing through it. */
public final class RoundTrips implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final AtomicInteger requests = new AtomicInteger();
    private final String target;
    private volatile Consumer<Message> editor = request -> {};

    public RoundTrips(String url) throws IOException, SQLException {
        target = url;
        Settings server = Settings.of(JdbcUrl.parse(url), null);
        spawn(() -> {
            while (true) {
                Socket client = listener.accept();
                Socket kernel = new Socket(server.url().host(), server.port());
                client.setTcpNoDelay(true);
                kernel.setTcpNoDelay(true);
                spawn(() -> relayRequests(client, kernel));
                spawn(() -> {
                    try (client;
                            kernel) {
                        kernel.getInputStream().transferTo(client.getOutputStream());
                    }
                });
            }
        });
    }

    /** The server's URL, with the relay's address in it. */
    public String url() {
        return target.replaceFirst("//[^/]*/", "//127.0.0.1:" + listener.getLocalPort() + "/");
    }

    /** The editor sees each request before the server does, and may change its bytes. */
    public void onRequest(Consumer<Message> editor) {
        this.editor = editor;
    }

    /** The requests since the last call. */
    public int take() {
        return requests.getAndSet(0);
    }

    private void relayRequests(Socket client, Socket kernel) throws IOException {
        try {
            DataInputStream in = new DataInputStream(client.getInputStream());
            while (true) {
                byte[] frame = new byte[in.readInt()];
                in.readFully(ByteBuffer.wrap(frame).putInt(frame.length).array(), 4, frame.length - 4);
                if (frame[5] == Frame.DATA) {
                    requests.incrementAndGet();
                    editor.accept(Message.read(frame, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES));
                }
                kernel.getOutputStream().write(frame);
            }
        } finally {
            kernel.shutdownOutput();
        }
    }

    private interface Task {
        void run() throws IOException;
    }

    private static void spawn(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (IOException closed) {
                // A closed socket is how every task ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
