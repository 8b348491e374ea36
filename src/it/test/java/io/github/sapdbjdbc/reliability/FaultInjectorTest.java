package io.github.sapdbjdbc.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.proxy.FrameInput;
import io.github.sapdbjdbc.transport.Frame;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;

class FaultInjectorTest {
    private static final int BODY = Message.HEADER_BYTES;

    /** One of so many frames of a message. */
    private static byte[] frame(int messageClass, int pieces) {
        byte[] frame = new byte[Frame.HEADER_BYTES + BODY];
        Frame.writeHeader(frame, frame.length, messageClass, 0, 0);
        return ByteBuffer.wrap(frame)
                .putInt(20, Frame.HEADER_BYTES + pieces * BODY)
                .array();
    }

    @WaitingTest
    void eachOfSeveralRequestsInFlightMeetsItsOwnFault() throws Exception {
        List<Fault> faults = List.of(Fault.NONE, Fault.answer(600), Fault.of(Fault.Kind.CUT, Fault.Point.WITHIN_REPLY));
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket listener = new ServerSocket(0, 1, loopback);
                FaultProxy proxy = new FaultProxy("jdbc:sapdb://127.0.0.1:" + listener.getLocalPort() + "/TST?user=A");
                Socket client = new Socket(
                        loopback, Settings.of(JdbcUrl.parse(proxy.url()), null).port())) {
            proxy.onRequests(request -> faults.get(request.turn()));
            for (int i = 0; i < faults.size(); i++) {
                client.getOutputStream().write(frame(Frame.DATA, 1));
            }
            try (Socket server = listener.accept()) {
                FrameInput requests = new FrameInput(server.getInputStream());
                requests.read();
                requests.read();
                byte[] half = frame(Frame.DATA_REPLY, 2);
                byte[] whole = frame(Frame.DATA_REPLY, 1);
                for (byte[] reply : List.of(half, half, whole)) {
                    server.getOutputStream().write(reply);
                }

                ByteBuffer received = ByteBuffer.wrap(client.getInputStream().readAllBytes());
                assertThat(next(received)).isEqualTo(half);
                assertThat(next(received)).isEqualTo(half);
                assertThat(next(received)).as("the proxy's answer").hasSizeGreaterThan(whole.length);
                assertThat(received.remaining()).isEqualTo(whole.length - 1);
            }
        }
    }

    private static byte[] next(ByteBuffer frames) {
        byte[] frame = new byte[frames.getInt(frames.position())];
        frames.get(frame);
        return frame;
    }
}
