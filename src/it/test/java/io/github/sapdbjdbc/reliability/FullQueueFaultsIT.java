package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A fault or a cancel at every place in a queue of requests. */
@Tag("once")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FullQueueFaultsIT {
    private static final int DELAY_MILLIS = 10;
    private static final int SHORT_MILLIS = 250;
    private static final List<Fault.Kind> KINDS = List.of(Fault.Kind.CUT, Fault.Kind.STALL);
    private static final List<Fault.Point> POINTS = List.of(Fault.Point.values());
    /** Each logon has the info and connect requests, and the two of SCRAM; or before 7.6 a second info and one CONNECT. */
    private static final int FIRST_TURN_OF_PROBE = 4 * TestServer.logons();

    @BeforeAll
    static void createSharedTables() throws SQLException {
        Ledger.createShared();
        try (Connection connection = TestServer.connect()) {
            LongJob.createShared(connection);
        }
    }

    static Stream<Arguments> cases() {
        return Stream.of(LongJob.values()).flatMap(job -> KINDS.stream().map(kind -> Arguments.of(job, kind)));
    }

    /** Each place meets one of the points, by turns. */
    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @MethodSource("cases")
    void aJobEndsInItsResultOrSaysWhatBecameOfIt(LongJob job, Fault.Kind kind) throws Exception {
        try (Ledger ledger = new Ledger();
                FaultProxy proxy = new FaultProxy();
                LongLine line = new LongLine(proxy.url(), DELAY_MILLIS)) {
            int deepest = 0;
            int turn = 0;
            for (SQLException e = new SQLException(); e != null; turn++) {
                Fault fault = Fault.of(kind, POINTS.get(turn % POINTS.size()));
                proxy.onRequests(request -> Fault.NONE);
                Connection connection = line.connect();
                AtomicBoolean commitSent = new AtomicBoolean();
                int faulty = turn;
                proxy.onRequests(request -> {
                    commitSent.compareAndSet(false, request.command().equals("COMMIT WORK"));
                    return request.turn() == faulty ? fault : Fault.NONE;
                });
                connection.setNetworkTimeout(null, fault.needsTimeout() ? SHORT_MILLIS : 0);
                e = catchThrowableOfType(SQLException.class, () -> job.run(connection, ledger.table, statement -> {}));
                assertThat(connection.isClosed()).isEqualTo(e != null);
                connection.abort(Runnable::run);
                line.awaitAllClosed();
                proxy.awaitAllClosed();
                if (e == null) {
                    assertThat(ledger.total()).isEqualTo(job.amount);
                } else {
                    assertThat(e.getSQLState())
                            .as("turn %s: %s", turn, e)
                            .isEqualTo(commitSent.get() ? "08007" : "08006");
                    assertThat(ledger.total()).as("turn %s", turn).isIn(0, commitSent.get() ? job.amount : 0);
                    assertThat(e instanceof BatchUpdateException batch ? batch.getUpdateCounts() : new int[0])
                            .isEmpty();
                }
                deepest = Math.max(deepest, line.takeDeepest());
                ledger.reset();
            }
            assertThat(turn).isGreaterThanOrEqualTo(LongJob.PACKETS);
            assertThat(deepest).isGreaterThan(1);
        }
    }

    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @EnumSource
    void aCancelLeavesWhatItReportsAndAUsableConnection(LongJob job) throws Exception {
        Feature.ABANDONING_LONGS.assumeIf(job == LongJob.PUTVAL);
        try (Ledger ledger = new Ledger();
                FaultProxy proxy = new FaultProxy();
                LongLine line = new LongLine(proxy.url(), DELAY_MILLIS);
                // With all its requests in flight, a job could outrun every cancel.
                Connection connection = line.connect("maxBytesInFlight=" + 131_072 * LongJob.PACKETS / 2)) {
            // The first run prepares the statement, and finds the depth.
            job.run(connection, ledger.table, statement -> {});
            ledger.reset();
            int stopped = 0;
            for (int turn = 0; turn <= LongJob.PACKETS; turn++) {
                AtomicReference<Statement> running = new AtomicReference<>();
                int cancelled = turn;
                proxy.onRequests(request -> {
                    Statement statement = running.get();
                    if (request.turn() == cancelled && statement != null) {
                        statement.cancel();
                    }
                    return Fault.NONE;
                });
                int expected = job.amount;
                try {
                    job.run(connection, ledger.table, running::set);
                } catch (SQLException e) {
                    assertThat(e.getSQLState()).as("%s", e).isEqualTo("HY008");
                    expected = e instanceof BatchUpdateException batch ? batch.getUpdateCounts().length : 0;
                    stopped++;
                }
                running.set(null);
                Job.QUERY.run(connection, ledger.table, statement -> {});
                assertThat(ledger.total()).as("turn %s", turn).isEqualTo(expected);
                ledger.reset();
            }
            assertThat(stopped).isPositive();
            assertThat(line.takeDeepest()).isGreaterThan(1);
        }
    }

    static Stream<Arguments> probeCases() {
        return IntStream.range(FIRST_TURN_OF_PROBE, FIRST_TURN_OF_PROBE + 3)
                .boxed()
                .flatMap(turn -> Stream.of(Fault.Kind.CUT, Fault.Kind.RESET).map(kind -> Arguments.of(turn, kind)));
    }

    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @MethodSource("probeCases")
    void aSessionThatEndsUnderTheProbeIsReplaced(int turn, Fault.Kind kind) throws Exception {
        try (FaultProxy proxy = new FaultProxy()) {
            proxy.onTurn(turn, Fault.of(kind, Fault.Point.WITHIN_REPLY));
            try (Connection connection = proxy.connect()) {
                assertThat(proxy.turns()).isGreaterThanOrEqualTo(turn + 1 + FIRST_TURN_OF_PROBE);
                LongJob.SCAN.run(connection, "", statement -> {});
            }
            proxy.awaitAllClosed();
        }
    }

    @Test
    void aProbeThatGetsNoAnswerEndsWithTheLoginTimeout() throws Exception {
        try (FaultProxy proxy = new FaultProxy()) {
            proxy.onTurn(FIRST_TURN_OF_PROBE + 1, Fault.of(Fault.Kind.STALL, Fault.Point.BEFORE_REPLY));
            assertThat(fails("08001", () -> proxy.connect("loginTimeout=1")).getMessage())
                    .contains("login timeout");
            proxy.awaitAllClosed();
        }
    }
}
