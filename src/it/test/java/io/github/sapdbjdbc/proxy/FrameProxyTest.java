package io.github.sapdbjdbc.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.testing.Threads;
import io.github.sapdbjdbc.transport.Frame;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FrameProxyTest {
    @AutoClose
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

    FrameProxyTest() throws IOException {}

    private FrameProxy proxy(Interceptor interceptor) throws IOException, SQLException {
        return new FrameProxy("jdbc:sapdb://127.0.0.1:" + listener.getLocalPort() + "/TST", () -> interceptor);
    }

    private static Socket connect(FrameProxy proxy) throws IOException, SQLException {
        return new Socket(
                InetAddress.getLoopbackAddress(),
                Settings.of(JdbcUrl.parse(proxy.url()), null).port());
    }

    private static byte[] request(int number) {
        byte[] frame = new byte[Frame.HEADER_BYTES];
        Frame.writeHeader(frame, frame.length, Frame.DATA, number, 0);
        return frame;
    }

    @Test
    void requestsInFlightShareTheLatencyAndOutliveTheirSender() throws Exception {
        Duration latency = Duration.ofMillis(200);
        // A pause for each would add up to more than the test may take.
        int count = 1_000;
        try (FrameProxy proxy = proxy(new Latency(latency))) {
            long start = System.nanoTime();
            try (Socket client = connect(proxy)) {
                for (int i = 0; i < count; i++) {
                    client.getOutputStream().write(request(i));
                }
            }
            try (Socket server = listener.accept()) {
                FrameInput requests = new FrameInput(server.getInputStream());
                assertThat(requests.read()).isEqualTo(request(0));
                assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(latency);
                for (int i = 1; i < count; i++) {
                    assertThat(requests.read()).isEqualTo(request(i));
                }
                assertThatThrownBy(requests::read).isInstanceOf(EOFException.class);
            }
            assertThat(proxy.requests()).isEqualTo(count);
        }
    }

    @Test
    void aReplyPassesWhileARequestIsHeldUp() throws Exception {
        CompletableFuture<Void> released = new CompletableFuture<>();
        Interceptor holding = new Interceptor() {
            @Override
            public void onRequest(byte[] frame, Tunnel tunnel) throws IOException {
                tunnel.toServer(frame);
                released.join();
            }
        };
        // In little-endian, this length begins with a zero as a big-endian one does.
        byte[] reply = ByteBuffer.allocate(256)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(256)
                .array();
        try (FrameProxy proxy = proxy(holding);
                Socket client = connect(proxy)) {
            client.getOutputStream().write(request(0));
            client.getOutputStream().write(request(1));
            try (Socket server = listener.accept()) {
                FrameInput requests = new FrameInput(server.getInputStream());
                assertThat(requests.read()).isEqualTo(request(0));
                server.getOutputStream().write(reply);
                assertThat(client.getInputStream().readNBytes(reply.length)).isEqualTo(reply);
                released.complete(null);
                assertThat(requests.read()).isEqualTo(request(1));
            }
            assertThat(client.getInputStream().read()).isEqualTo(-1);
            assertThat(proxy.openTunnels()).as("until the client closes too").isOne();
        }
    }
}
