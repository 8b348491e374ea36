package io.github.sapdbjdbc.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random work against a model, with random depth, delay, cancels and cuts. The system properties {@code sapdb.seed} and
 * {@code sapdb.seeds} give other runs, and more.
 */
@Tag("once")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class QueueModelIT {
    private static final int CONNECTIONS = 3;
    private static final int STEPS = 10;
    private static final List<Fault.Point> POINTS = List.of(Fault.Point.values());

    @BeforeAll
    static void createSharedTables() throws SQLException {
        try (Connection connection = TestServer.connect()) {
            LongJob.createShared(connection);
        }
    }

    static IntStream seeds() {
        int first = Integer.getInteger("sapdb.seed", 1);
        return IntStream.range(first, first + Integer.getInteger("sapdb.seeds", 8));
    }

    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @MethodSource("seeds")
    void theResultsAndTheTablesAreThoseOfTheModel(int seed) throws Exception {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        try (Connection observer = TestServer.connect()) {
            QueueModel model = new QueueModel(random, observer, String.valueOf(seed));
            for (int i = 0; i < CONNECTIONS; i++) {
                model.verify(observer, work(model, random));
            }
        }
    }

    /** Says whether it has ended with 08007. */
    private static boolean work(QueueModel model, Random random) throws Exception {
        try (FaultProxy proxy = new FaultProxy();
                LongLine line = new LongLine(proxy.url(), random.nextInt(12))) {
            boolean unknown = false;
            try (Connection connection = line.connect(
                    "autocommit=" + random.nextBoolean(), "maxBytesInFlight=" + (131_072 << random.nextInt(7)))) {
                proxy.onRequests(faults(model, new Random(random.nextLong())));
                model.use(connection);
                for (int step = 0; step < STEPS; step++) {
                    model.step(true);
                }
            } catch (SQLException e) {
                assertThat(e.getSQLState()).as("%s", e).isIn("08006", "08007");
                assertThat(proxy.breaks()).as("%s", e).isPositive();
                unknown = e.getSQLState().equals("08007");
            }
            line.awaitAllClosed();
            proxy.awaitAllClosed();
            return unknown;
        }
    }

    /** A connection has either cuts or cancels, since nothing tells how far a cancelled batch with 08007 has come. */
    private static FaultProxy.Plan faults(QueueModel model, Random random) {
        // Before 7.6 a cancel within a LONG costs the connection.
        boolean cuts = random.nextBoolean() || !Feature.ABANDONING_LONGS.isPresent();
        return request -> {
            Statement running = model.running.get();
            if (!cuts && running != null && random.nextInt(20) == 0) {
                cancel(running);
            }
            return cuts && random.nextInt(40) == 0
                    ? Fault.of(Fault.Kind.CUT, POINTS.get(random.nextInt(POINTS.size())))
                    : Fault.NONE;
        };
    }

    private static void cancel(Statement statement) throws SQLException {
        try {
            statement.cancel();
        } catch (SQLException e) {
            if (!statement.isClosed()) {
                throw e;
            }
        }
    }
}
