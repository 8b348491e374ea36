package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.reliability.Fault.Kind;
import io.github.sapdbjdbc.reliability.Fault.Point;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Threads;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;

/** Timeouts, cancel and abort, against locks and against a server that has fallen silent. */
@Tag("once")
class TimeoutsIT extends ProxiedTest {
    private static final Fault SILENCE = Fault.of(Kind.STALL, Point.BEFORE_REQUEST);
    private static final Fault CUT = Fault.of(Kind.CUT, Point.BEFORE_REQUEST);

    private void assertNothingChanged(Connection connection) throws SQLException {
        ledger.observer.rollback();
        assertUsable(connection);
        assertThat(ledger.total()).isZero();
    }

    @WaitingTest
    void aQueryTimeoutEndsALockWait() throws Exception {
        lockTheLedger();
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        statement.setQueryTimeout(1);
        assertThat((Throwable) fails("HYT00", () -> statement.execute(ledger.increment())))
                .isInstanceOf(SQLTimeoutException.class)
                .hasMessageContaining("timeout of 1 s");
        assertNothingChanged(connection);
    }

    @WaitingTest
    void aQueryTimeoutEndsALockWaitInABatch() throws Exception {
        lockTheLedger();
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        statement.setQueryTimeout(1);
        // The kernel goes on to the second entry, which needs a cancel of its own.
        statement.addBatch(ledger.increment());
        statement.addBatch(ledger.increment());
        fails("HYT00", statement::executeBatch);
        assertNothingChanged(connection);
    }

    @WaitingTest
    void aCancelEndsALockWait() throws Exception {
        lockTheLedger();
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        Future<?> waiting = startMeeting(Fault.NONE, () -> statement.execute(ledger.increment()));
        statement.cancel();
        Threads.failsLater("HY008", waiting);
        assertNothingChanged(connection);
    }

    @WaitingTest
    void aCancelThatOvertakesItsRequestIsRepeated() throws Exception {
        lockTheLedger();
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        proxy.onRequests(request -> {
            statement.cancel();
            return Fault.NONE;
        });
        fails("HY008", () -> statement.execute(ledger.increment()));
        assertThat(proxy.cancels()).isGreaterThan(1);
        assertNothingChanged(connection);
    }

    @WaitingTest
    void aCancelledStatementLeavesItsTransactionOpen() throws Exception {
        lockTheLedger();
        try (Ledger other = new Ledger()) {
            Connection connection = proxy.connect("autocommit=false");
            Statement statement = connection.createStatement();
            statement.execute(other.increment());
            statement.setQueryTimeout(1);
            fails("HYT00", () -> statement.execute(ledger.increment()));
            connection.commit();
            assertThat(other.total()).isOne();
        }
    }

    @WaitingTest
    void aCancelLeavesOtherStatementsAlone() throws Exception {
        lockTheLedger();
        Connection connection = proxy.connect();
        Statement idle = connection.createStatement();
        idle.execute("SELECT ID FROM NUMBERED");
        Future<Integer> waiting =
                startMeeting(Fault.NONE, () -> connection.createStatement().executeUpdate(ledger.increment()));
        idle.cancel();
        ledger.observer.rollback();
        assertThat(waiting.get()).isOne();
        assertThat(column(idle.executeQuery("SELECT ID FROM NUMBERED WHERE ID = 1")))
                .containsExactly(1);
        assertThat(proxy.cancels()).isZero();
    }

    @WaitingTest
    void abortEndsALockWait() throws Exception {
        lockTheLedger();
        Connection connection = proxy.connect("autocommit=false");
        Future<?> waiting =
                startMeeting(Fault.NONE, () -> connection.createStatement().execute(ledger.increment()));
        connection.abort(Runnable::run);
        assertThat(connection.isClosed()).isTrue();
        assertThat((Throwable) Threads.failsLater("08006", waiting)).hasMessageContaining("another thread");
        proxy.awaitAllClosed();
        ledger.observer.rollback();
        assertThat(ledger.total()).isZero();
    }

    @WaitingTest
    void closeDoesNotWaitForARunningStatement() throws Exception {
        Connection connection = proxy.connect();
        Future<?> waiting =
                startMeeting(SILENCE, () -> connection.createStatement().execute(ledger.increment()));
        connection.close();
        Threads.failsLater("08007", waiting);
    }

    @WaitingTest
    void isValidGivesUpOnABusyConnectionAndLeavesItAlone() throws Exception {
        lockTheLedger();
        Connection connection = proxy.connect();
        Future<Integer> waiting =
                startMeeting(Fault.NONE, () -> connection.createStatement().executeUpdate(ledger.increment()));
        assertThat(connection.isValid(1)).isFalse();
        ledger.observer.rollback();
        assertThat(waiting.get()).isOne();
        assertThat(connection.isValid(0)).isTrue();
    }

    @WaitingTest
    void isValidGivesUpOnASilentServer() throws Exception {
        Connection connection = proxy.connect();
        proxy.onTurn(0, SILENCE);
        assertThat(connection.isValid(1)).isFalse();
        assertThat(connection.isClosed()).isTrue();
    }

    @WaitingTest
    void anInterruptIsKeptAndHarmsNothing() throws Exception {
        Connection connection = proxy.connect();
        Thread.currentThread().interrupt();
        assertThat(connection.isValid(Threads.HANG_SECONDS)).isTrue();
        assertUsable(connection);
        assertThat(Thread.interrupted()).isTrue();
    }

    @WaitingTest
    void aCancelThatIsNeverAnsweredEndsWithTheCancelTimeout() throws Exception {
        Statement statement = proxy.connect("cancelTimeout=1").createStatement();
        Future<?> waiting = startMeeting(SILENCE, () -> statement.execute("SELECT ID FROM NUMBERED"));
        proxy.onCancels(request -> CUT);
        try {
            statement.cancel();
        } catch (SQLException e) {
            // The one second also limits the delivery, for which a busy machine may need longer.
            assertThat(e.getSQLState()).as("%s", e).isEqualTo("HY000");
        }
        assertThat((Throwable) Threads.failsLater("08006", waiting))
                .hasMessageContainingAll("within 1 s", "cancelTimeout");
        proxy.awaitAllClosed();
    }

    @WaitingTest
    void aQueryTimeoutEndsEvenIfTheCancelStallsToo() throws Exception {
        Statement statement = proxy.connect("cancelTimeout=1").createStatement();
        statement.setQueryTimeout(1);
        proxy.onTurn(0, SILENCE);
        proxy.onCancels(request -> SILENCE);
        assertThat((Throwable) fails("08007", () -> statement.execute(ledger.increment())))
                .hasMessageContainingAll("within 1 s", "cancelTimeout");
        proxy.awaitAllClosed();
    }

    @WaitingTest
    void aQueryTimeoutCoversTheCommitOfABatch() throws Exception {
        AtomicBoolean committing = new AtomicBoolean();
        // The time has to last until the commit, so a busy machine gets another try with more.
        for (int seconds = 1; !committing.get(); seconds *= 2) {
            try (FaultProxy own = new FaultProxy()) {
                Statement statement = own.connect("cancelTimeout=1").createStatement();
                statement.setQueryTimeout(seconds);
                statement.addBatch(ledger.increment());
                AtomicInteger earlierCancels = new AtomicInteger();
                own.onRequests(request -> {
                    if (!request.command().startsWith("COMMIT")) {
                        return Fault.NONE;
                    }
                    earlierCancels.set(own.cancels());
                    committing.set(true);
                    return SILENCE;
                });
                SQLException e = catchThrowableOfType(SQLException.class, statement::executeBatch);
                if (committing.get()) {
                    assertThat(e.getSQLState()).as("%s", e).isEqualTo("08007");
                    assertThat(own.cancels()).as("a commit is not cancelled").isEqualTo(earlierCancels.get());
                } else {
                    assertThat(e.getSQLState()).as("%s", e).isIn("HYT00", "08006");
                }
            }
        }
    }

    @WaitingTest
    void abortEndsACancelThatStalls() throws Exception {
        Connection connection = proxy.connect("cancelTimeout=0");
        Statement statement = connection.createStatement();
        statement.setQueryTimeout(1);
        proxy.onCancels(request -> SILENCE);
        Future<?> waiting = startMeeting(SILENCE, () -> statement.execute("SELECT ID FROM NUMBERED"));
        Threads.await("the cancel is sent").until(() -> proxy.cancels() > 0);
        connection.abort(Runnable::run);
        Threads.failsLater("08006", waiting);
        proxy.awaitAllClosed();
    }

    @WaitingTest
    void nothingIsSentWhileACancelIsAtLarge() throws Exception {
        Statement statement = proxy.connect().createStatement();
        proxy.onCancels(request -> CUT);
        proxy.onConfirmations(request -> CUT);
        proxy.onRequests(request -> {
            fails("HY000", statement::cancel);
            return Fault.NONE;
        });
        statement.execute(ledger.increment());
        assertThat((Throwable) fails("08006", () -> statement.execute(ledger.increment())))
                .hasMessageContaining("not confirmed a cancel");
        proxy.awaitAllClosed();
        assertThat(proxy.turns()).isOne();
        assertThat(ledger.total()).isOne();
    }

    @WaitingTest
    void aCancelReportsItsFailureEvenIfTheWaitingThreadHasSentFirst() throws Exception {
        Statement statement = proxy.connect("cancelTimeout=0").createStatement();
        proxy.onCancels(request -> CUT);
        proxy.onConfirmations(request -> CUT);
        Future<?> waiting = startMeeting(SILENCE, () -> statement.execute(ledger.increment()));
        fails("HY000", statement::cancel);

        // From here on the waiting thread repeats the cancel, and one of its tries is held up in the proxy.
        CompletableFuture<Void> held = new CompletableFuture<>();
        CompletableFuture<Fault> released = new CompletableFuture<>();
        proxy.onConfirmations(request -> {
            held.complete(null);
            return released.get();
        });
        held.get();
        CompletableFuture<Thread> canceller = new CompletableFuture<>();
        Future<?> cancel = Threads.start(() -> {
            canceller.complete(Thread.currentThread());
            statement.cancel();
            return null;
        });
        Threads.await("the cancel waits its turn")
                .until(() -> cancel.isDone() || canceller.get().getState() == Thread.State.TIMED_WAITING);
        released.complete(CUT);
        Threads.failsLater("HY000", cancel);
        statement.getConnection().abort(Runnable::run);
        Threads.failsLater("08007", waiting);
    }

    @WaitingTest
    void aFailureAfterTheCommitOfTheSameCallIsNotCalledARollback() throws Exception {
        Statement statement = proxy.connect().createStatement();
        statement.addBatch(ledger.increment());
        statement.addBatch("COMMIT");
        statement.addBatch(ledger.increment());
        proxy.onTurn(2, CUT);
        fails("08007", statement::executeBatch);
        assertThat(ledger.total()).isOne();
    }

    @WaitingTest
    void anErrorInAStreamLeavesNothingForTheNextStatementToCommit() throws Exception {
        Feature.ABANDONING_LONGS.assume();
        Connection connection = proxy.connect();
        PreparedStatement insert =
                connection.prepareStatement("INSERT INTO " + ledger.table + " (AMOUNT, CONTENT) VALUES (1, ?)");
        addBatch(insert, (Object) Ledger.DOCUMENT);
        insert.setBinaryStream(1, new InputStream() {
            private final InputStream start = new ByteArrayInputStream(Ledger.DOCUMENT);

            @Override
            public int read() {
                throw new OutOfMemoryError("thrown by the test");
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return start.available() > 0 ? start.read(target, offset, length) : read();
            }
        });
        assertThatThrownBy(() -> {
                    insert.addBatch();
                    insert.executeBatch();
                })
                .hasMessage("thrown by the test");
        assertUsable(connection);
        assertThat(ledger.total()).isZero();
    }
}
