package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.net.ProtocolException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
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

/** Every fault at every request of every job, with one request at a time. {@link FullQueueFaultsIT} has several. */
@Tag("once")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NetworkFaultsIT {
    private static final String ONE_AT_A_TIME = "maxBytesInFlight=0";
    private static final int SHORT_MILLIS = 250;
    private static final Map<Job, List<FaultProxy.Request>> REQUESTS = new HashMap<>();
    private static int logonTurns;

    @BeforeAll
    static void learnTheRequests() throws Exception {
        Ledger.createShared();
        for (Job job : Job.values()) {
            try (Ledger ledger = new Ledger();
                    FaultProxy proxy = new FaultProxy();
                    Connection connection = proxy.connect(ONE_AT_A_TIME)) {
                logonTurns = proxy.turns();
                List<FaultProxy.Request> requests = new CopyOnWriteArrayList<>();
                proxy.onRequests(request -> {
                    requests.add(request);
                    return Fault.NONE;
                });
                job.run(connection, ledger.table, statement -> {});
                REQUESTS.put(job, List.copyOf(requests));
            }
        }
    }

    @AfterAll
    static void noThreadIsLeft() {
        Threads.await("no thread is in the driver")
                .untilAsserted(() -> assertThat(Threads.ofDriver()).isEmpty());
    }

    @Test
    void theJobsReachEveryStage() throws Exception {
        assertThat(count(Job.FETCH, MessageType.DBS)).isGreaterThanOrEqualTo(5);
        assertThat(count(Job.GETVAL, MessageType.GETVAL)).isGreaterThanOrEqualTo(3);
        assertThat(count(Job.PUTVAL, MessageType.PUTVAL)).isGreaterThanOrEqualTo(3);
        assertThat(count(Job.MASS_INSERT, MessageType.EXECUTE)).isGreaterThanOrEqualTo(3);
        assertThat(count(Job.BATCH_UPDATE, MessageType.EXECUTE)).isGreaterThanOrEqualTo(3);
    }

    private static int count(Job job, int messageType) throws ProtocolException {
        int count = 0;
        for (FaultProxy.Request request : REQUESTS.get(job)) {
            count += request.messageType() == messageType ? 1 : 0;
        }
        return count;
    }

    static Stream<Arguments> cases() {
        return Fault.all().stream().flatMap(fault -> Stream.of(Job.values()).map(job -> Arguments.of(job, fault)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Execution(ExecutionMode.CONCURRENT)
    void aJobEndsInItsResultOrSaysWhatBecameOfIt(Job job, Fault fault) throws Exception {
        int turns = REQUESTS.get(job).size();
        try (Ledger ledger = new Ledger();
                FaultProxy proxy = new FaultProxy()) {
            for (int turn = 0; turn < turns; turn++) {
                proxy.onRequests(request -> Fault.NONE);
                Connection connection = proxy.connect(ONE_AT_A_TIME);
                connection.setNetworkTimeout(null, fault.needsTimeout() ? SHORT_MILLIS : 0);
                proxy.onTurn(turn, fault);
                if (fault.equals(Fault.DRIBBLE)) {
                    job.run(connection, ledger.table, statement -> {});
                    assertThat(ledger.total()).isEqualTo(job.amount);
                    connection.close();
                } else {
                    SQLException e = catchThrowableOfType(
                            SQLException.class, () -> job.run(connection, ledger.table, statement -> {}));
                    proxy.awaitAllClosed();
                    // On a busy machine the short timeout can end an earlier request.
                    boolean commitSent = job.amount > 0 && proxy.turns() == turns;
                    assertThat((Throwable) e).as("turn %s", turn).isNotNull();
                    assertThat(e.getSQLState()).as("turn %s: %s", turn, e).isEqualTo(commitSent ? "08007" : "08006");
                    assertThat(connection.isClosed()).isTrue();
                    assertThat(proxy.turns()).as("requests sent").isLessThanOrEqualTo(turn + 1);
                    assertThat(ledger.total()).as("turn %s", turn).isIn(possibleTotals(job, fault, commitSent));
                    if (e instanceof BatchUpdateException batch) {
                        assertThat(batch.getUpdateCounts()).isEmpty();
                    }
                }
                proxy.awaitAllClosed();
                ledger.reset();
            }
        }
    }

    private static List<Integer> possibleTotals(Job job, Fault fault, boolean commitSent) {
        if (!commitSent || !fault.point().isAfterRunning()) {
            return List.of(0);
        }
        // After a timeout the proxy may close before the server has read the request.
        return fault.needsTimeout() ? List.of(0, job.amount) : List.of(job.amount);
    }

    static Stream<Arguments> logonCases() {
        return Fault.all().stream()
                .flatMap(fault -> IntStream.range(0, logonTurns).mapToObj(turn -> Arguments.of(turn, fault)));
    }

    @ParameterizedTest
    @MethodSource("logonCases")
    @Execution(ExecutionMode.CONCURRENT)
    void aLogonSucceedsOrFailsWithinTheLoginTimeout(int turn, Fault fault) throws Exception {
        try (FaultProxy proxy = new FaultProxy()) {
            proxy.onTurn(turn, fault);
            // An old listener closes the socket at the first request, which is then made in another way.
            boolean first = turn % (logonTurns / TestServer.logons()) == 0;
            boolean missesReply =
                    TestServer.isBefore76() && fault.point().name().endsWith("REPLY");
            if (fault.equals(Fault.DRIBBLE) || (first && (!fault.needsTimeout() || missesReply))) {
                try (Connection connection = proxy.connect(ONE_AT_A_TIME)) {
                    assertThat(connection.isValid(0)).isTrue();
                }
            } else {
                SQLException e = catchThrowableOfType(
                        SQLException.class,
                        () -> proxy.connect(ONE_AT_A_TIME, "loginTimeout=" + (fault.needsTimeout() ? 1 : 0)));
                assertThat(e.getSQLState()).as("%s", e).isIn("08001", "08006");
            }
            proxy.awaitAllClosed();
        }
    }

    @ParameterizedTest
    @MethodSource("io.github.sapdbjdbc.reliability.Fault#all")
    @Execution(ExecutionMode.CONCURRENT)
    void closeRollsBackAndNeverFails(Fault fault) throws Exception {
        try (Ledger ledger = new Ledger();
                FaultProxy proxy = new FaultProxy()) {
            Connection connection = proxy.connect(ONE_AT_A_TIME, "autocommit=false");
            execute(connection, ledger.increment());
            connection.setNetworkTimeout(null, SHORT_MILLIS);
            proxy.onTurn(0, fault);
            connection.close();
            proxy.awaitAllClosed();
            assertThat(ledger.total()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    @Execution(ExecutionMode.CONCURRENT)
    void aCancelAtAnyRequestLeavesWhatItReportsAndAUsableConnection(Job job) throws Exception {
        Feature.ABANDONING_LONGS.assumeIf(job == Job.PUTVAL);
        try (Ledger ledger = new Ledger();
                FaultProxy proxy = new FaultProxy()) {
            for (int turn = 0; turn < REQUESTS.get(job).size(); turn++) {
                proxy.onRequests(request -> Fault.NONE);
                try (Connection connection = proxy.connect(ONE_AT_A_TIME)) {
                    AtomicReference<Statement> running = new AtomicReference<>();
                    int cancelled = turn;
                    proxy.onRequests(request -> {
                        if (request.turn() == cancelled && running.get() != null) {
                            running.get().cancel();
                        }
                        return Fault.NONE;
                    });
                    int expected = job.amount;
                    try {
                        job.run(connection, ledger.table, running::set);
                    } catch (SQLException e) {
                        assertThat(e.getSQLState()).as("%s", e).isEqualTo("HY008");
                        expected = e instanceof BatchUpdateException batch ? batch.getUpdateCounts().length : 0;
                    }
                    running.set(null);
                    Job.QUERY.run(connection, ledger.table, statement -> {});
                    if (!connection.getAutoCommit()) {
                        connection.rollback();
                    }
                    assertThat(ledger.total()).as("turn %s", turn).isEqualTo(expected);
                }
                ledger.reset();
            }
            assertThat(proxy.cancels()).isPositive();
        }
    }
}
