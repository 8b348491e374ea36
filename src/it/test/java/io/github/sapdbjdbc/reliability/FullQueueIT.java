package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.update;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.LockWaits;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.Patterns;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Locks, failures and early ends on a line that is long enough to fill the queue. */
@Tag("once")
@Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FullQueueIT extends ConnectedTest {
    private static final int ROWS = LongJob.BATCH_ROWS;
    private static final String LOCK = "UPDATE QUEUED SET AMOUNT = 0 WHERE ID = ?";
    private static final byte[] PADDING = {1};

    private LongLine line;

    @BeforeAll
    static void createSharedTables() throws SQLException {
        try (Connection connection = TestServer.connect()) {
            LongJob.createShared(connection);
        }
    }

    @BeforeEach
    void open() throws Exception {
        line = closing(new LongLine(TestServer.url(), 20));
        Sql.table(
                connection,
                "QUEUED",
                "ID INTEGER DEFAULT SERIAL PRIMARY KEY, AMOUNT INTEGER CHECK AMOUNT >= 0, PADDING VARCHAR(4000) BYTE");
    }

    /** The entry with that number, from 1, violates the CHECK. */
    private static PreparedStatement inserts(Connection far, int keys, int bad) throws SQLException {
        PreparedStatement insert = far.prepareStatement("INSERT INTO QUEUED (AMOUNT, PADDING) VALUES (?, ?)", keys);
        for (int id = 1; id <= ROWS; id++) {
            addBatch(insert, id == bad ? -1 : 0, PADDING);
        }
        return insert;
    }

    private PreparedStatement updates(Connection far, int bad) throws SQLException {
        inserts(connection, Statement.NO_GENERATED_KEYS, 0).executeBatch();
        PreparedStatement update = far.prepareStatement("UPDATE QUEUED SET AMOUNT = ?, PADDING = ? WHERE ID = ?");
        for (int id = 1; id <= ROWS; id++) {
            addBatch(update, id == bad ? -1 : 1, PADDING, id);
        }
        return update;
    }

    private Connection lock(int id) throws SQLException {
        Connection holder = connect("autocommit=false");
        assertThat(update(holder, LOCK, id)).isOne();
        return holder;
    }

    private void assertUpdated(SQLException e, int rows) throws SQLException {
        assertThat(((BatchUpdateException) e).getUpdateCounts()).hasSize(rows);
        assertThat(column(connection, "SELECT ID FROM QUEUED WHERE AMOUNT > 0")).isEqualTo(range(1, rows));
        assertThat(line.takeDeepest()).isGreaterThan(1);
    }

    @Test
    void aLockWaitHoldsTheQueueUpAndLosesNothing() throws Exception {
        PreparedStatement batch = updates(closing(line.connect()), 0);
        Connection holder = lock(150);
        Future<int[]> counts = Threads.start(batch::executeBatch);
        LockWaits.await(1, "QUEUED");
        holder.rollback();
        assertThat(counts.get()).hasSize(ROWS).containsOnly(1);
        assertThat(column(connection, "SELECT ID FROM QUEUED WHERE AMOUNT > 0")).hasSize(ROWS);
    }

    @Test
    void aCancelledLockWaitUndoesTheRequestsBehindIt() throws Exception {
        PreparedStatement batch = updates(closing(line.connect()), 0);
        Connection holder = lock(150);
        Future<int[]> counts = Threads.start(batch::executeBatch);
        LockWaits.await(1, "QUEUED");
        batch.cancel();
        SQLException e = Threads.failsLater("HY008", counts);
        holder.rollback();
        int reported = ((BatchUpdateException) e).getUpdateCounts().length;
        assertThat(reported).isLessThan(150);
        assertUpdated(e, reported);
    }

    @Test
    void aFailureDoesNotWaitForALockBehindIt() throws Exception {
        PreparedStatement batch = updates(closing(line.connect()), 120);
        Connection holder = lock(150);
        SQLException e = fails("23514", batch::executeBatch);
        holder.rollback();
        assertUpdated(e, 119);
    }

    /** The batch is the victim because it closes the cycle. The requests behind run in a new transaction. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDeadlockLeavesNothing(boolean autoCommit) throws Exception {
        Connection far = closing(line.connect("autocommit=" + autoCommit));
        PreparedStatement batch = updates(far, 0);
        Connection gate = lock(120);
        Connection other = lock(150);
        Future<int[]> counts = Threads.start(batch::executeBatch);
        LockWaits.await(1, "QUEUED");
        Future<Integer> crossing = Threads.start(() -> {
            try {
                return update(other, LOCK, 1);
            } finally {
                other.rollback();
            }
        });
        LockWaits.await(2, "QUEUED");
        gate.rollback();
        assertThat(crossing.get()).isOne();
        SQLException e = Threads.failsLater("40001", counts);
        far.setAutoCommit(true);
        assertUpdated(e, 0);
    }

    @Test
    void anAbortEndsTheWaitAndCommitsNothing() throws Exception {
        Connection far = closing(line.connect());
        PreparedStatement batch = updates(far, 0);
        Connection holder = lock(150);
        Future<int[]> counts = Threads.start(batch::executeBatch);
        LockWaits.await(1, "QUEUED");
        far.abort(Runnable::run);
        SQLException e = Threads.failsLater("08006", counts);
        holder.rollback();
        assertUpdated(e, 0);
    }

    @Test
    void theKeysAreThoseOfTheRowsThatWereSentAgain() throws Exception {
        PreparedStatement insert = inserts(closing(line.connect()), Statement.RETURN_GENERATED_KEYS, 200);
        assertThat(((BatchUpdateException) fails("23514", insert::executeBatch)).getUpdateCounts())
                .hasSize(199);
        assertThat(column(insert.getGeneratedKeys()))
                .hasSize(199)
                .hasToString(column(connection, "SELECT ID FROM QUEUED").toString());
        assertThat(line.takeDeepest()).isGreaterThan(1);
    }

    /** The kernel refuses a piece that lies behind the end of its value, and writes those after it into the old value. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRefusedPieceOfALongLeavesTheOldValue(boolean autoCommit) throws Exception {
        byte[] old = Patterns.bytes(LongJob.DOCUMENT.length, 2);
        Sql.table(connection, "REPLACED", "CONTENT LONG BYTE");
        update(connection, "INSERT INTO REPLACED VALUES (?)", (Object) old);
        RoundTrips editor = closing(new RoundTrips(TestServer.url()));
        Connection far = closing(closing(new LongLine(editor.url(), 20)).connect("autocommit=" + autoCommit));
        AtomicInteger pieces = new AtomicInteger();
        editor.onRequest(request -> {
            Part data = request.segments().get(0).part(PartKind.LONG_DATA);
            if (data != null && pieces.incrementAndGet() == 4) {
                new LongDescriptor()
                        .read(data.bytes(), data.start() + 1)
                        .position(2 * old.length)
                        .write(data.bytes(), data.start() + 1);
            }
        });
        fails("40000", () -> update(far, "UPDATE REPLACED SET CONTENT = ?", (Object) LongJob.DOCUMENT));
        far.setAutoCommit(true);
        try (ResultSet row = far.createStatement().executeQuery("SELECT CONTENT FROM REPLACED")) {
            assertThat(row.next()).isTrue();
            assertThat(Arrays.equals(row.getBytes(1), old)).isTrue();
        }
    }

    /** Some 30 sets fill a request. */
    private static SapDbPreparedStatement lookUps(Connection far, int bad) throws SQLException {
        SapDbPreparedStatement query = far.prepareStatement(
                        "SELECT ID FROM DATED WHERE ID = ? AND CODE = ? AND BORN = ?")
                .unwrap(SapDbPreparedStatement.class);
        for (int id = 1; id <= ROWS; id++) {
            addBatch(query, id, "x", id == bad ? "1999-12-31" : "2020-01-01");
        }
        return query;
    }

    @Test
    void aQueryBatchGivesAllRowsOrTheErrorOfAnyRequest() throws Exception {
        Feature.MASS_TOTAL.assume();
        Sql.table(connection, "DATED", "ID INTEGER PRIMARY KEY, CODE VARCHAR(4000) ASCII, BORN DATE");
        execute(connection, "INSERT INTO DATED SELECT ID, 'x', '2020-01-01' FROM MANY_ROWS");
        RoundTrips editor = closing(new RoundTrips(TestServer.url()));
        editor.onRequest(request -> {
            Part data = request.segments().get(request.segments().size() - 1).part(PartKind.DATA);
            int at = data == null
                    ? -1
                    : new String(data.bytes(), data.start(), data.length(), ISO_8859_1).indexOf("1999-12-31");
            if (at >= 0) {
                data.bytes()[data.start() + at + "1999-1".length()] = '3';
            }
        });
        LongLine edited = closing(new LongLine(editor.url(), 10));
        Connection far = closing(edited.connect("autocommit=false"));
        for (int bad = 1; bad <= ROWS; bad += 70) {
            assertThat(column(lookUps(far, 0).executeQueryBatch())).isEqualTo(range(1, ROWS));
            fails("22007", lookUps(far, bad)::executeQueryBatch);
        }
        assertThat(edited.takeDeepest()).isGreaterThan(1);
    }

    /** Each FETCH in flight waits for the lock in its turn, and takes the kernel up to 5 s to cancel. */
    @Test
    void fetchesThatWaitForALockMakeWayAndLoseNoRow() throws Exception {
        assumeFalse(TestServer.isSandbox(), "the sandbox reads all rows when the query runs");
        execute(connection, "INSERT INTO QUEUED (ID, AMOUNT) SELECT ID, 1 FROM MANY_ROWS");
        Connection far = closing(line.connect("maxBytesInFlight=" + 3 * 131_072));
        Statement query = far.createStatement();
        query.setFetchSize(LongJob.BLOCK);
        ResultSet rows = query.executeQuery("SELECT ID FROM QUEUED");
        int read = 5 * LongJob.BLOCK;
        Connection holder = lock(read + LongJob.BLOCK / 2);
        for (int id = 1; id <= read; id++) {
            assertThat(rows.next()).isTrue();
        }
        LockWaits.await(1, "QUEUED");
        assertThat(column(far, "SELECT ID FROM QUEUED WHERE ID = 1")).containsExactly(1);
        assertThat(line.takeDeepest()).isGreaterThan(1);
        holder.rollback();
        assertThat(column(rows)).isEqualTo(range(read + 1, LongJob.ROWS));
    }

    /** Some 30 rows fill a packet, and leave no room for their values unless fewer are asked for. */
    @Test
    void wideRowsWithSmallLongsFillTheQueue() throws Exception {
        Sql.table(connection, "NOTED", "ID INTEGER PRIMARY KEY, PADDING VARCHAR(4000) BYTE, NOTE LONG BYTE");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO NOTED VALUES (?, NULL, ?)");
        for (int id = 1; id <= 2 * ROWS; id++) {
            addBatch(insert, id, Patterns.bytes(1000, id));
        }
        insert.executeBatch();
        ResultSet rows = closing(line.connect()).createStatement().executeQuery("SELECT * FROM NOTED");
        for (int id = 1; id <= 2 * ROWS; id++) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getBytes(3)).isEqualTo(Patterns.bytes(1000, id));
        }
        assertThat(rows.next()).isFalse();
        assertThat(line.takeDeepest()).isGreaterThan(1);
    }

    @Test
    void tenRowsOfALargeResultTakeOneRequest() throws Exception {
        Connection far = closing(line.connect());
        LongJob.SCAN.run(far, "", statement -> {});
        assertThat(far.isValid(0)).as("behind the last FETCH of that scan").isTrue();
        line.takeRequests();
        try (Statement query = far.createStatement()) {
            query.setFetchSize(LongJob.BLOCK);
            ResultSet rows = query.executeQuery("SELECT ID FROM MANY_ROWS");
            for (int i = 0; i < 10; i++) {
                assertThat(rows.next()).isTrue();
            }
        }
        assertThat(far.isValid(0)).isTrue();
        assertThat(line.takeRequests())
                .as("the query, before 7.6 its FETCH, and the HELLO")
                .isEqualTo(TestServer.isBefore76() ? 3 : 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prefetch=false", "maxBytesInFlight=0"})
    void anOptionKeepsTheDepthAtOne(String option) throws Exception {
        LongLine shorter = closing(new LongLine(TestServer.url(), 3));
        Connection far = closing(shorter.connect(option));
        Sql.table(connection, "LEDGER", Ledger.COLUMNS);
        for (LongJob job : LongJob.values()) {
            execute(connection, "DELETE FROM LEDGER", "INSERT INTO LEDGER (AMOUNT) VALUES (0)");
            job.run(far, "LEDGER", statement -> {});
        }
        assertThat(shorter.takeDeepest()).isOne();
    }
}
