package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.SapDbConnectionPoolDataSource;
import io.github.sapdbjdbc.reliability.Fault.Kind;
import io.github.sapdbjdbc.reliability.Fault.Point;
import io.github.sapdbjdbc.testing.Threads;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import javax.sql.ConnectionEvent;
import javax.sql.ConnectionEventListener;
import javax.sql.PooledConnection;
import javax.sql.StatementEvent;
import javax.sql.StatementEventListener;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

/** The end of a loan waits neither for the borrower's other threads nor for a silent server. */
@Tag("once")
class PooledCloseIT extends ProxiedTest implements ConnectionEventListener {
    private static final Fault SILENCE = Fault.of(Kind.STALL, Point.BEFORE_REQUEST);

    private final List<String> events = new CopyOnWriteArrayList<>();
    private PooledConnection pooled;
    private Connection handle;

    @Override
    public void connectionClosed(ConnectionEvent event) {
        events.add("closed");
    }

    @Override
    public void connectionErrorOccurred(ConnectionEvent event) {
        events.add("error " + event.getSQLException().getSQLState());
    }

    @BeforeEach
    void borrow() throws SQLException {
        SapDbConnectionPoolDataSource dataSource = new SapDbConnectionPoolDataSource();
        dataSource.setUrl(proxy.url("autocommit=false"));
        pooled = dataSource.getPooledConnection();
        pooled.addConnectionEventListener(this);
        handle = pooled.getConnection();
    }

    private void assertDiscarded(String... expectedEvents) throws Exception {
        assertThat(events).containsExactly(expectedEvents);
        fails("08003", pooled::getConnection);
        proxy.awaitAllClosed();
        assertThat(ledger.total()).isZero();
    }

    @WaitingTest
    void closeEndsARunningStatement() throws Exception {
        execute(handle, ledger.increment());
        Statement running = handle.createStatement();
        ResultSet open = handle.createStatement().executeQuery("SELECT ID FROM NUMBERED");
        Future<?> waiting = startMeeting(SILENCE, () -> running.execute(ledger.increment()));
        handle.close();
        assertThat((Throwable) Threads.failsLater("08006", waiting)).hasMessageContaining("another thread");
        assertThat(running.isClosed()).isTrue();
        assertThat(open.isClosed()).isTrue();
        assertDiscarded("error 08003", "closed");
    }

    @WaitingTest
    void closeEndsARunningCommit() throws Exception {
        execute(handle, ledger.increment());
        Future<?> waiting = startMeeting(SILENCE, () -> {
            handle.commit();
            return null;
        });
        handle.close();
        Threads.failsLater("08007", waiting);
        assertDiscarded("error 08003", "closed");
    }

    @WaitingTest
    void closingTheRunningStatementDoesNotWaitForIt() throws Exception {
        PreparedStatement running = handle.prepareStatement(ledger.increment());
        Future<?> waiting = startMeeting(SILENCE, running::execute);
        running.close();
        assertThat(running.isClosed()).isTrue();
        handle.close();
        Threads.failsLater("08006", waiting);
    }

    @WaitingTest
    void closeEndsAQueryOfTheDriversOwn() throws Exception {
        Future<?> waiting = startMeeting(SILENCE, () -> handle.getMetaData().getSchemas());
        handle.close();
        Threads.failsLater("08006", waiting);
        assertDiscarded("error 08003", "closed");
    }

    @WaitingTest
    void aStatementIsClosedWhileAnotherRunsAndItsCursorWithTheNextRequest() throws Exception {
        lockTheLedger();
        Statement idle = handle.createStatement();
        idle.setFetchSize(2);
        idle.executeQuery("SELECT ID FROM NUMBERED");
        Future<?> waiting =
                startMeeting(Fault.NONE, () -> handle.createStatement().execute(ledger.increment()));
        idle.close();
        ledger.observer.rollback();
        waiting.get();
        CompletableFuture<Integer> segments = new CompletableFuture<>();
        proxy.onRequests(request -> {
            segments.complete(request.segments().size());
            return Fault.NONE;
        });
        handle.commit();
        assertThat(segments.get()).as("the CLOSE and the COMMIT").isEqualTo(2);
    }

    @WaitingTest
    void theNextBorrowerDoesNotWaitForTheLastOnesStatement() throws Exception {
        Future<?> waiting = startMeeting(SILENCE, () -> handle.createStatement().execute(ledger.increment()));
        fails("08003", pooled::getConnection);
        Threads.failsLater("08006", waiting);
        assertDiscarded("error 08003");
    }

    /** Closing the socket does not wake such a thread. */
    @WaitingTest
    void noCloseWaitsForAStatementThatIsStuckInItsStream() throws Exception {
        ResultSet open = handle.createStatement().executeQuery("SELECT ID FROM NUMBERED");
        PreparedStatement insert =
                handle.prepareStatement("INSERT INTO " + ledger.table + " (AMOUNT, CONTENT) VALUES (1, ?)");
        CompletableFuture<Void> reading = new CompletableFuture<>();
        CompletableFuture<Integer> end = new CompletableFuture<>();
        insert.setBinaryStream(1, new InputStream() {
            @Override
            public int read() {
                reading.complete(null);
                return end.join();
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                return read();
            }
        });
        Future<?> waiting = Threads.start(insert::execute);
        reading.get();
        pooled.close();
        handle.close();
        assertThat(open.isClosed()).isTrue();
        end.complete(-1);
        Threads.failsLater("08006", waiting);
        assertDiscarded();
    }

    /** The listener acts for a thread that starts its call when the close has found the session free. */
    @WaitingTest
    void noStatementStartsOnceTheCloseHasBegun() throws Exception {
        handle.setAutoCommit(true);
        List<PreparedStatement> statements =
                List.of(handle.prepareStatement(ledger.increment()), handle.prepareStatement(ledger.increment()));
        pooled.addStatementEventListener(new StatementEventListener() {
            @Override
            public void statementClosed(StatementEvent event) {
                statements.stream()
                        .filter(statement -> !statement.equals(event.getStatement()))
                        .forEach(other -> assertThatThrownBy(other::execute).hasMessageContaining("closed"));
                events.add("statement closed");
            }

            @Override
            public void statementErrorOccurred(StatementEvent event) {
                events.add("statement error");
            }
        });
        handle.close();
        assertThat(events).containsExactly("statement closed", "statement closed", "closed");
        assertThat(ledger.total()).isZero();
        assertUsable(pooled.getConnection());
    }

    @WaitingTest
    void closeGivesUpOnASilentServer() throws Exception {
        execute(handle, ledger.increment());
        proxy.onTurn(0, SILENCE);
        handle.close();
        assertDiscarded("error 08006", "closed");
    }
}
