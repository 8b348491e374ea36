package io.github.sapdbjdbc.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.testing.Threads;
import io.github.sapdbjdbc.transport.ConnectBody;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.Frame;
import io.github.sapdbjdbc.transport.SocketTransport;
import io.github.sapdbjdbc.transport.Transport;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Requests that are more than the send buffer holds, to a server that has stopped reading. */
class BlockedWriteTest {
    private static final int PACKET = 4 << 20;

    @Test
    @Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void endsWithTheTimeoutAndLeavesNoThread() throws Exception {
        try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            listener.setReceiveBufferSize(4096);
            Future<Socket> accepted = Threads.start(() -> greet(listener.accept()));
            Settings settings =
                    Settings.of(JdbcUrl.parse("jdbc:sapdb://127.0.0.1:" + listener.getLocalPort() + "/TST"), null);
            byte[] request = new byte[PACKET];
            try (Transport transport = SocketTransport.open(settings, Deadline.NEVER);
                    Socket server = accepted.get()) {
                Future<byte[]> read =
                        Threads.start(() -> server.getInputStream().readNBytes(PACKET));
                transport.send(request, PACKET);
                assertThat(Arrays.equals(read.get(), request)).isTrue();

                for (int i = 0; i < 4; i++) {
                    transport.send(request, PACKET);
                }
                assertThatThrownBy(() -> transport.receive(Deadline.inMillis(200)))
                        .isInstanceOf(SocketTimeoutException.class);
                assertThat(Threads.ofDriver()).hasSize(1);
            }
            Threads.await("the writer has ended")
                    .untilAsserted(() -> assertThat(Threads.ofDriver()).isEmpty());
        }
    }

    private static Socket greet(Socket client) throws IOException {
        DataInputStream in = new DataInputStream(client.getInputStream());
        for (int reply : List.of(Frame.INFO_REPLY, Frame.CONNECT_REPLY)) {
            in.skipNBytes(in.readInt() - 4L);
            client.getOutputStream()
                    .write(new ConnectBody(PACKET, PACKET, PACKET, 0, List.of()).toFrame(reply, 0, "TST", 0, 1));
        }
        return client;
    }
}
