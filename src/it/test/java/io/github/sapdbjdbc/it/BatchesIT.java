package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.LockWaits;
import io.github.sapdbjdbc.testing.Patterns;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchesIT extends ConnectedTest {
    private static final String INSERT = "INSERT INTO TALLY VALUES (?, ?)";
    private static final String ADD = "UPDATE TALLY SET N = N + ? WHERE ID = ?";

    @BeforeEach
    void createTable() throws SQLException {
        table(connection, "TALLY", "ID INTEGER PRIMARY KEY, N INTEGER CHECK N < 100");
    }

    private void fill(int rows) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
            for (int id = 1; id <= rows; id++) {
                addBatch(insert, id, 0);
            }
            assertThat(insert.executeLargeBatch()).hasSize(rows).containsOnly(1);
        }
    }

    private static int[] failedCounts(String state, Statement statement) {
        BatchUpdateException e = (BatchUpdateException) fails(state, statement::executeBatch);
        assertThat((Throwable) e.getNextException()).isSameAs(e.getCause());
        return e.getUpdateCounts();
    }

    private static int[] ones(int count) {
        return IntStream.range(0, count).map(i -> 1).toArray();
    }

    @Test
    void countsEachRowAndThenTheTotal() throws SQLException {
        fill(3);
        PreparedStatement add = connection.prepareStatement(ADD);
        for (int id : new int[] {1, 99, 3}) {
            addBatch(add, 1, id);
        }
        assertThat(add.executeBatch()).containsExactly(1, 0, 1);
        assertThat(add.getUpdateCount()).isEqualTo(2);
        assertThat(add.executeBatch()).isEmpty();

        PreparedStatement upsert = connection.prepareStatement(INSERT + " IGNORE DUPLICATES");
        addBatch(upsert, 3, 0);
        addBatch(upsert, 4, 0);
        assertThat(upsert.executeBatch()).containsExactly(Statement.SUCCESS_NO_INFO, Statement.SUCCESS_NO_INFO);
    }

    @Test
    void runsTextsOfAnyKind() throws SQLException {
        Statement statement = connection.createStatement();
        for (String sql : List.of(
                "INSERT INTO TALLY VALUES (1, 0)",
                "INSERT INTO TALLY VALUES (2, 0);",
                "CREATE INDEX BY_N ON TALLY (N)",
                "UPDATE TALLY SET N = 1",
                "DELETE FROM TALLY WHERE ID = 9")) {
            statement.addBatch(sql);
        }
        assertThat(statement.executeLargeBatch()).containsExactly(1, 1, Statement.SUCCESS_NO_INFO, 2, 0);
        statement.addBatch("DELETE FROM TALLY WHERE ID = 1");
        statement.addBatch("SELECT * FROM TALLY");
        assertThat(failedCounts("07003", statement)).containsExactly(1);
        assertThat(column(connect(), "SELECT ID FROM TALLY")).containsExactly(2);
    }

    @Test
    void takesARoundTripForEachPacket() throws Exception {
        RoundTrips trips = countRoundTrips("autocommit=false");
        fill(20_000);
        assertThat(trips.take()).as("a PARSE, and 14 bytes a row").isEqualTo(1 + 3);
        PreparedStatement add = connection.prepareStatement(ADD);
        Statement texts = connection.createStatement();
        for (int id = 1; id <= 1000; id++) {
            addBatch(add, 1, id);
            texts.addBatch("DELETE FROM TALLY WHERE ID = " + id);
        }
        trips.take();
        assertThat(add.executeBatch()).isEqualTo(ones(1000));
        assertThat(texts.executeBatch()).isEqualTo(ones(1000));
        // Before 7.6 the replies share the packet.
        assertThat(trips.take()).isEqualTo(TestServer.isBefore76() ? 4 + 4 : 3 + 3);
    }

    static Stream<Object[]> failures() {
        return Stream.of(true, false)
                .flatMap(autoCommit -> Stream.of(0, 1, 500, 999).map(at -> new Object[] {autoCommit, at}));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void aFailedInsertLeavesExactlyTheRowsBeforeIt(boolean autoCommit, int at) throws SQLException {
        int failing = at * 20;
        connection.setAutoCommit(autoCommit);
        for (Object[] bad :
                new Object[][] {{-1, 0, "23505"}, {failing + 1, 100, "23514"}, {failing + 1, "no number", "22018"}}) {
            execute(connection, "DELETE FROM TALLY", "INSERT INTO TALLY VALUES (-1, 0)");
            PreparedStatement insert = connection.prepareStatement(INSERT);
            for (int i = 0; i < 20_000; i++) {
                addBatch(insert, i == failing ? bad[0] : i + 1, i == failing ? bad[1] : 0);
            }
            assertThat(failedCounts((String) bad[2], insert)).isEqualTo(ones(failing));
            connection.commit();
            assertThat(column(connect(), "SELECT ID FROM TALLY WHERE ID > 0")).isEqualTo(range(1, failing));
        }
    }

    @ParameterizedTest
    @MethodSource("failures")
    void nothingRunsAfterAFailedUpdateOrText(boolean autoCommit, int at) throws SQLException {
        fill(1001);
        connection.setAutoCommit(autoCommit);
        update(connection, ADD, 50, 1001);
        PreparedStatement add = connection.prepareStatement(ADD);
        Statement texts = connection.createStatement();
        for (int i = 0; i < 1000; i++) {
            addBatch(add, i == at ? 100 : 1, i + 1);
            texts.addBatch("UPDATE TALLY SET N = N + " + (i == at ? 100 : 1) + " WHERE ID = " + (i + 1));
        }
        assertThat(failedCounts("23514", add)).isEqualTo(ones(at));
        assertThat(failedCounts("23514", texts)).isEqualTo(ones(at));
        if (!autoCommit) {
            connection.commit();
        }
        connection.abort(Runnable::run);
        assertThat(column(connect(), "SELECT N FROM TALLY WHERE N > 0"))
                .isEqualTo(IntStream.rangeClosed(0, at)
                        .mapToObj(i -> i < at ? 2 : 50)
                        .toList());
    }

    @Test
    void aBatchCanBeRolledBackToASavepointBeforeIt() throws SQLException {
        fill(2);
        connection.setAutoCommit(false);
        PreparedStatement add = connection.prepareStatement(ADD);
        addBatch(add, 1, 1);
        add.executeBatch();
        Savepoint between = connection.setSavepoint();
        addBatch(add, 1, 2);
        add.executeBatch();
        connection.rollback(between);
        connection.commit();
        assertThat(column(connection, "SELECT N FROM TALLY")).containsExactly(1, 0);
    }

    @Test
    void parsesAgainWithoutLosingADigit() throws SQLException {
        table(connection, "GROWS", "ID INTEGER PRIMARY KEY, N FIXED(5,1)");
        for (String sql : List.of("INSERT INTO GROWS (N, ID) VALUES (?, ?)", "UPDATE GROWS SET N = ? WHERE ID = ?")) {
            PreparedStatement write = connection.prepareStatement(sql);
            BigDecimal number = new BigDecimal(sql.startsWith("INSERT") ? "1.234" : "1.23456");
            for (int id = 0; id < 1000; id++) {
                addBatch(write, number, id);
            }
            execute(
                    connect(),
                    "ALTER TABLE GROWS MODIFY (N FIXED(" + (number.scale() + 6) + "," + number.scale() + "))");
            assertThat(write.executeBatch()).isEqualTo(ones(1000));
            assertThat(column(connection, "SELECT N FROM GROWS")).hasSize(1000).containsOnly(number);
        }
    }

    /** A parse id that the kernel does not know gets the answer "parse again", wherever in a batch it stands. */
    @ParameterizedTest
    @CsvSource({"true, 0", "true, 1", "true, 500", "false, 1", "false, 370", "false, 999"})
    void parsesAgainInTheMiddleOfABatch(boolean autoCommit, int at) throws Exception {
        RoundTrips trips = countRoundTrips("autocommit=" + autoCommit);
        AtomicInteger untilSpoilt = new AtomicInteger(at % 3);
        trips.onRequest(request -> request.segments().stream()
                .filter(segment -> segment.messageType() == MessageType.EXECUTE)
                .forEach(segment -> {
                    if (untilSpoilt.getAndDecrement() == 0) {
                        request.bytes()[segment.part(PartKind.PARSE_ID).start() + 5] ^= 0x40;
                    }
                }));
        fill(20_000);
        assertThat(untilSpoilt).hasNegativeValue();
        assertThat(trips.take())
                .as("more than a PARSE, three packets and a COMMIT")
                .isGreaterThan(5);
        untilSpoilt.set(at);
        PreparedStatement add = connection.prepareStatement(ADD);
        for (int id = 1; id <= 1000; id++) {
            addBatch(add, 1, id);
        }
        assertThat(add.executeBatch()).isEqualTo(ones(1000));
        assertThat(untilSpoilt).hasNegativeValue();
        connection.commit();
        assertThat(column(connect(), "SELECT N FROM TALLY"))
                .isEqualTo(IntStream.range(0, 20_000)
                        .mapToObj(i -> i < 1000 ? 1 : 0)
                        .toList());
    }

    @Test
    void aBrokenForeignKeyEndsAMassInsertAtItsRow() throws SQLException {
        fill(3);
        table(
                connection,
                "NOTES",
                "ID INTEGER PRIMARY KEY, T INTEGER, U INTEGER UNIQUE, FOREIGN KEY (T) REFERENCES TALLY");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO NOTES VALUES (?, ?, ?)");
        for (int id = 1; id <= 5; id++) {
            addBatch(insert, id, id == 4 ? 9 : 1, id);
        }
        assertThat(failedCounts("23503", insert)).containsExactly(1, 1, 1);
        for (int id = 11; id <= 15; id++) {
            addBatch(insert, id, 1, id == 13 ? 1 : id);
        }
        assertThat(failedCounts("23505", insert)).containsExactly(1, 1);
        addBatch(insert, 21, 1, 21);
        addBatch(insert, 22, 9, 22);
        assertThat(failedCounts("23503", insert)).containsExactly(1);
        assertThat(column(connect(), "SELECT ID FROM NOTES")).containsExactly(1, 2, 3, 11, 12, 21);
    }

    @Test
    void aStreamThatFailsEndsTheBatchAtItsRow() throws SQLException {
        Feature.ABANDONING_LONGS.assume();
        table(connection, "DOCS", "ID INTEGER PRIMARY KEY, V LONG BYTE");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO DOCS VALUES (?, ?)");
        for (int id = 1; id <= 4; id++) {
            addBatch(insert, id, id == 3 ? Patterns.failingAfter(500_000) : new byte[200_000]);
        }
        assertThat(failedCounts("22000", insert)).containsExactly(1, 1);
        assertThat(column(connect(), "SELECT ID FROM DOCS")).containsExactly(1, 2);
    }

    /** The batch is the victim because it closes the cycle. It must report no rows and have left none. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDeadlockLeavesNothingOfItsVictim(boolean autoCommit) throws Exception {
        fill(1000);
        execute(connection, "UPDATE TALLY SET N = 0");
        connection.setAutoCommit(autoCommit);
        Connection gate = connect("autocommit=false");
        Connection other = connect("autocommit=false");
        update(gate, ADD, 0, 500);
        update(other, ADD, 0, 600);
        PreparedStatement add = connection.prepareStatement(ADD);
        for (int id = 1; id <= 1000; id++) {
            addBatch(add, 1, id);
        }

        // The batch stops at row 500 until the other waits for its row 1, and then runs into the other's row 600.
        Future<int[]> batch = Threads.start(add::executeBatch);
        LockWaits.await(1, "TALLY");
        Future<Integer> crossing = Threads.start(() -> {
            try {
                return update(other, ADD, 0, 1);
            } finally {
                other.rollback();
            }
        });
        LockWaits.await(2, "TALLY");
        gate.rollback();

        assertThat(crossing.get()).isOne();
        BatchUpdateException e = (BatchUpdateException) Threads.failsLater("40001", batch);
        assertThat(e.getErrorCode()).isEqualTo(600);
        assertThat(e.getUpdateCounts()).isEmpty();
        connection.commit();
        assertThat(column(connection, "SELECT ID FROM TALLY WHERE N > 0")).isEmpty();
    }

    @Test
    void anOperandThatDoesNotFitItsColumnWorksInABatch() throws SQLException {
        fill(3);
        PreparedStatement delete = connection.prepareStatement("DELETE FROM TALLY WHERE ID = ?");
        for (Object id : List.of(1, 1.5, 1L << 40, 3)) {
            addBatch(delete, id);
        }
        assertThat(delete.executeBatch()).containsExactly(1, 0, 0, 1);
    }

    @Test
    void keepsTheValuesAsTheyWereWhenTheyWereAdded() throws SQLException {
        table(connection, "RAWS", "B CHAR(1) BYTE");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO RAWS VALUES (?)");
        fails("07001", insert::addBatch);
        byte[] reused = {1};
        addBatch(insert, (Object) reused);
        reused[0] = 2;
        addBatch(insert, (Object) reused);
        insert.executeBatch();
        assertThat(column(connection, "SELECT B FROM RAWS")).containsExactly(new byte[] {1}, new byte[] {2});
    }
}
