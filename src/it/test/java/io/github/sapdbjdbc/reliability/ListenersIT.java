package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.proxy.FrameProxy;
import io.github.sapdbjdbc.proxy.Interceptor;
import io.github.sapdbjdbc.proxy.Tunnel;
import io.github.sapdbjdbc.sandbox.Sandbox;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.Threads;
import io.github.sapdbjdbc.transport.ConnectBody;
import io.github.sapdbjdbc.transport.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sandbox plays listeners that do not take all that the 7.6 Unix listener takes. */
@Tag("once")
@Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ListenersIT {

    /** Joins the two requests of the driver's probe again, which a proxy passes on one by one. */
    private static final class Joiner implements Interceptor {
        private final List<Integer> segmentSizes;
        private byte[] held;

        Joiner(List<Integer> segmentSizes) {
            this.segmentSizes = segmentSizes;
        }

        @Override
        public void onRequest(byte[] frame, Tunnel tunnel) throws IOException {
            if (frame[5] == Frame.CONNECT) {
                segmentSizes.add(ConnectBody.read(ByteBuffer.wrap(frame)).maxSegmentSize());
            }
            if (new FaultProxy.Request(0, frame).messageType() != MessageType.HELLO) {
                tunnel.toServer(frame);
            } else if (held == null) {
                held = frame;
            } else {
                tunnel.toServer(ByteBuffer.allocate(2 * frame.length)
                        .put(held)
                        .put(frame)
                        .array());
            }
        }
    }

    /** The last column has the segment sizes of the driver's connect requests, in KB. */
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @CsvSource({
        "KEEP, true, true, 4096",
        "KEEP, false, true, 4096 128",
        "DROP, true, false, 4096",
        "REFUSE, true, false, 4096 4096",
        "REFUSE, false, false, 4096 128 4096 128"
    })
    void everyJobIsDoneAsDeeplyAsTheListenerAllows(
            Sandbox.EarlyRequests early, boolean largeSegments, boolean deep, String connects) throws Exception {
        List<Integer> segmentSizes = new CopyOnWriteArrayList<>();
        try (Sandbox sandbox = Sandbox.builder()
                        .earlyRequests(early)
                        .largeSegments(largeSegments)
                        .start();
                FrameProxy joiner = new FrameProxy(sandbox.url(), () -> new Joiner(segmentSizes));
                LongLine line = new LongLine(joiner.url(), 10);
                Connection connection = line.connect()) {
            assertThat(segmentSizes.stream().map(bytes -> String.valueOf(bytes >> 10)))
                    .containsExactly(connects.split(" ", -1));
            LongJob.createShared(connection);
            Sql.table(connection, "LEDGER", Ledger.COLUMNS);
            for (LongJob job : LongJob.values()) {
                execute(connection, "DELETE FROM LEDGER", "INSERT INTO LEDGER (AMOUNT) VALUES (0)");
                job.run(connection, "LEDGER", statement -> {});
                assertThat(value(connection, "SELECT SUM(AMOUNT) FROM LEDGER")).hasToString(String.valueOf(job.amount));
            }
            // The request that was dropped stays in flight for ever.
            int dropped = early == Sandbox.EarlyRequests.DROP ? 1 : 0;
            assertThat(line.takeDeepest() - dropped > 1).isEqualTo(deep);
            assertThat(connection.getWarnings() == null).isTrue();
        }
    }
}
