package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;

/** A FETCH or GETVAL that blocks, whether the application waits for it or it was sent ahead. */
@Tag("once")
class PrefetchIT extends ProxiedTest {
    private static final int BLOCK = 100;
    private static final int CANCELLED = -102;
    private static final int LOCK_TIMEOUT = 500;
    private static final int DEADLOCK = 600;

    /** The request waits in the proxy as it would for a lock, and a cancel ends it with the code. */
    private void blockTurn(int turn, int sqlCode) {
        proxy.onRequests(request -> {
            if (request.turn() != turn) {
                return Fault.NONE;
            }
            Threads.await("a cancel comes").until(() -> proxy.cancels() > 0);
            return Fault.answer(sqlCode);
        });
    }

    private static ResultSet open(Statement statement, String table) throws SQLException {
        statement.setFetchSize(BLOCK);
        ResultSet rows = statement.executeQuery("SELECT ID FROM " + table);
        // Before 7.6 the first block takes a request of its own, which the tests are not to count.
        assertThat(rows.isBeforeFirst()).isTrue();
        return rows;
    }

    /** Entering the second block sends the FETCH of the third. */
    private static void readIntoSecondBlock(ResultSet rows) throws SQLException {
        for (int i = 0; i <= BLOCK; i++) {
            assertThat(rows.next()).isTrue();
        }
    }

    @WaitingTest
    void theTimeoutAppliesToALaterFetch() throws Exception {
        Connection connection = proxy.connect("prefetch=false");
        Statement statement = connection.createStatement();
        ResultSet rows = open(statement, "NUMBERED");
        readIntoSecondBlock(rows);
        statement.setQueryTimeout(1);
        blockTurn(0, LOCK_TIMEOUT);
        fails("HYT00", () -> column(rows));
        assertUsable(connection);
    }

    @WaitingTest
    void aCancelAppliesToAFetchThatWasSentAhead() throws Exception {
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        ResultSet rows = open(statement, "NUMBERED");
        blockTurn(1, CANCELLED);
        readIntoSecondBlock(rows);
        Future<?> reading = Threads.start(() -> column(rows));
        // A cancel between two calls does nothing.
        Threads.await("a cancel has met the call").until(() -> {
            statement.cancel();
            return reading.isDone();
        });
        Threads.failsLater("HY008", reading);
        assertUsable(connection);
    }

    @WaitingTest
    void theTimeoutAppliesToAGetvalThatWasSentAhead() throws Exception {
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT CONTENT FROM DOCUMENT");
        rows.next();
        statement.setQueryTimeout(1);
        blockTurn(1, CANCELLED);
        fails("HYT00", () -> rows.getBytes(1));
        // On a busy machine the time can be over before the blocked turn has come.
        proxy.onRequests(request -> Fault.NONE);
        assertUsable(connection);
    }

    @WaitingTest
    void aBlockedPrefetchMakesWayAndLosesNoRow() throws Exception {
        Connection connection = proxy.connect();
        ResultSet rows = open(connection.createStatement(), "NUMBERED");
        blockTurn(1, LOCK_TIMEOUT);
        readIntoSecondBlock(rows);
        assertUsable(connection);
        assertThat(column(rows)).isEqualTo(range(BLOCK + 2, Ledger.NUMBERED_ROWS));
    }

    @WaitingTest
    void aDeadlockInAPrefetchFailsTheCommitEvenAfterIsValid() throws Exception {
        Connection connection = proxy.connect("autocommit=false");
        execute(connection, ledger.increment());
        ResultSet rows = open(connection.createStatement(), "NUMBERED");
        proxy.onTurn(1, Fault.answer(DEADLOCK));
        readIntoSecondBlock(rows);
        rows.close();
        assertThat(connection.isValid(0)).isTrue();
        fails("40001", connection::commit);
        connection.rollback();
        assertUsable(connection);
    }

    @WaitingTest
    void aRollbackDoesNotMindADeadlockInAPrefetch() throws Exception {
        Connection connection = proxy.connect("autocommit=false");
        ResultSet rows = open(connection.createStatement(), "NUMBERED");
        proxy.onTurn(1, Fault.answer(DEADLOCK));
        readIntoSecondBlock(rows);
        connection.rollback();
        assertUsable(connection);
    }

    private ResultSet openWithALockedRow(Statement statement, String table) throws SQLException {
        assumeTrue(!TestServer.isSandbox(), "the sandbox reads all rows when the query runs");
        execute(
                ledger.observer,
                "CREATE TABLE " + table + " LIKE NUMBERED",
                "INSERT INTO " + table + " SELECT * FROM NUMBERED");
        ResultSet rows = open(statement, table);
        ledger.observer.setAutoCommit(false);
        execute(ledger.observer, "UPDATE " + table + " SET NAME = 'locked' WHERE ID = " + (2 * BLOCK + 5));
        readIntoSecondBlock(rows);
        return rows;
    }

    @WaitingTest
    void theTimeoutEndsAFetchThatWaitsForARealLock() throws Exception {
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        ResultSet rows = openWithALockedRow(statement, "LOCKED_ROW1");
        statement.setQueryTimeout(1);
        fails("HYT00", () -> column(rows));
        assertUsable(connection);
    }

    @WaitingTest
    void aPrefetchThatWaitsForARealLockMakesWayAndLosesNoRow() throws Exception {
        Connection connection = proxy.connect();
        ResultSet rows = openWithALockedRow(connection.createStatement(), "LOCKED_ROW2");
        assertUsable(connection);
        ledger.observer.rollback();
        assertThat(proxy.cancels()).isPositive();
        assertThat(column(rows)).isEqualTo(range(BLOCK + 2, Ledger.NUMBERED_ROWS));
    }

    @WaitingTest
    void inAnsiModeNoWithdrawnPrefetchClosesACursor() throws Exception {
        Connection connection = proxy.connect("sqlmode=ANSI");
        ResultSet rows = openWithALockedRow(connection.createStatement(), "LOCKED_ROW3");
        assertThat(column(connection, "SELECT ID FROM NUMBERED WHERE ID = 1")).containsExactly(1);
        ledger.observer.rollback();
        assertThat(column(rows)).isEqualTo(range(BLOCK + 2, Ledger.NUMBERED_ROWS));
    }
}
