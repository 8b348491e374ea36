package io.github.sapdbjdbc.fuzz;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketImpl;
import java.util.function.Supplier;

/** Plays a {@link Replay} without the operating system or a second thread, which would take most of a fuzzer's time. */
final class ReplaySocket extends SocketImpl {
    private final Replay replay;
    private InputStream reply = InputStream.nullInputStream();

    private ReplaySocket(Replay replay) {
        this.replay = replay;
    }

    /** Replaces every socket of the JVM, for good. */
    @SuppressWarnings("deprecation")
    static void install(Supplier<Replay> replays) throws IOException {
        Socket.setSocketImplFactory(() -> new ReplaySocket(replays.get()));
    }

    @Override
    protected InputStream getInputStream() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return reply.read();
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return reply.read(target, offset, length);
            }
        };
    }

    @Override
    protected OutputStream getOutputStream() {
        return new OutputStream() {
            @Override
            public void write(int oneByte) {
                throw new AssertionError("a request is written in one piece");
            }

            @Override
            public void write(byte[] request, int offset, int length) {
                reply = new ByteArrayInputStream(replay.next());
            }
        };
    }

    /** The driver asks only for the size of the send buffer. */
    @Override
    public Object getOption(int option) {
        return Integer.MAX_VALUE;
    }

    @Override
    public void setOption(int option, Object value) {}

    @Override
    protected int available() {
        return 0;
    }

    @Override
    protected void create(boolean stream) {}

    @Override
    protected void connect(String host, int port) {}

    @Override
    protected void connect(InetAddress address, int port) {}

    @Override
    protected void connect(SocketAddress address, int timeout) {}

    @Override
    protected void bind(InetAddress host, int port) {}

    @Override
    protected void listen(int backlog) {}

    @Override
    protected void accept(SocketImpl socket) {}

    @Override
    protected void sendUrgentData(int data) {}

    @Override
    protected void close() {}
}
