package io.github.sapdbjdbc.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.LockWaits;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SandboxLocksIT extends SandboxFixture {
    @BeforeEach
    void accounts() throws SQLException {
        run(one, "CREATE TABLE ACCOUNT (ID INTEGER PRIMARY KEY, BALANCE FIXED(10))");
        for (int id = 1; id <= 3; id++) {
            run(one, "INSERT INTO ACCOUNT VALUES (" + id + ", 100)");
        }
        one.commit();
    }

    private static <T> Future<T> waiting(Callable<T> work) throws Exception {
        Future<T> task = Threads.start(work);
        LockWaits.awaitInSandbox(1);
        return task;
    }

    @Test
    void aReaderWaitsOnlyForTheRowsThatItReads() throws Exception {
        run(one, "UPDATE ACCOUNT SET BALANCE = 0 WHERE ID = 2");
        assertThat(rows(other, "SELECT BALANCE FROM ACCOUNT WHERE ID = 1")).containsExactly("100");
        run(other, "UPDATE ACCOUNT SET BALANCE = 101 WHERE ID = 3");

        Future<List<String>> all = waiting(() -> rows(other, "SELECT BALANCE FROM ACCOUNT"));
        one.rollback();
        assertThat(all.get()).containsExactly("100", "100", "101");
    }

    @Test
    void anUncommittedDeleteMakesReadersAndWritersOfThatRowWait() throws Exception {
        run(one, "DELETE FROM ACCOUNT WHERE ID = 2");
        Future<Integer> insert = waiting(() -> errorOf(other, "INSERT INTO ACCOUNT VALUES (2, 5)"));
        one.rollback();
        assertThat(insert.get()).isEqualTo(200);
        other.rollback();

        run(one, "DELETE FROM ACCOUNT WHERE ID = 2");
        assertThat(rows(other, "SELECT BALANCE FROM ACCOUNT WHERE ID = 3")).containsExactly("100");
        Future<List<String>> count = waiting(() -> rows(other, "SELECT COUNT(*) FROM ACCOUNT"));
        one.rollback();
        assertThat(count.get()).containsExactly("3");
    }

    @Test
    void isolationLevelZeroReadsUncommittedRows() throws Exception {
        other.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
        run(one, "UPDATE ACCOUNT SET BALANCE = 0 WHERE ID = 2");
        assertThat(rows(other, "SELECT SUM(BALANCE) FROM ACCOUNT")).containsExactly("200");
    }

    @Test
    void aDeadlockRollsItsVictimBack() throws Exception {
        run(one, "UPDATE ACCOUNT SET BALANCE = 1 WHERE ID = 1");
        run(other, "UPDATE ACCOUNT SET BALANCE = 2 WHERE ID = 2");
        Future<List<String>> survivor = waiting(() -> rows(one, "SELECT BALANCE FROM ACCOUNT WHERE ID = 2"));
        assertThat(errorOf(other, "UPDATE ACCOUNT SET BALANCE = 2 WHERE ID = 1"))
                .isEqualTo(600);
        assertThat(survivor.get()).containsExactly("100");
    }

    @Test
    void ddlIsRolledBackAndWaitsOnlyForItsOwnTable() throws Exception {
        run(other, "UPDATE ACCOUNT SET BALANCE = 0");
        run(one, "CREATE TABLE NOTE (N INTEGER)", "INSERT INTO NOTE VALUES (1)");
        Future<Integer> drop = waiting(() -> {
            run(one, "DROP TABLE ACCOUNT");
            return errorOf(one, "SELECT * FROM ACCOUNT");
        });
        other.commit();
        assertThat(drop.get()).isEqualTo(-4004);
        one.rollback();
        assertThat(rows(other, "SELECT SUM(BALANCE) FROM ACCOUNT")).containsExactly("0");
        assertThat(errorOf(other, "SELECT * FROM NOTE")).isEqualTo(-4004);
    }

    @Test
    void concurrentTransfersKeepTheTotal() throws Exception {
        List<Future<Integer>> tellers = new ArrayList<>();
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            tellers.add(Threads.start(() -> transfer(random, 100)));
        }
        for (Future<Integer> teller : tellers) {
            assertThat(teller.get()).isPositive();
        }
        assertThat(rows(one, "SELECT SUM(BALANCE) FROM ACCOUNT")).containsExactly("300");
    }

    private int transfer(Random random, int times) throws SQLException {
        int committed = 0;
        try (Connection connection = DriverManager.getConnection(sandbox.url())) {
            connection.setAutoCommit(false);
            for (int i = 0; i < times; i++) {
                try {
                    run(
                            connection,
                            "UPDATE ACCOUNT SET BALANCE = BALANCE - 7 WHERE ID = " + (1 + random.nextInt(3)),
                            "UPDATE ACCOUNT SET BALANCE = BALANCE + 7 WHERE ID = " + (1 + random.nextInt(3)));
                    connection.commit();
                    committed++;
                } catch (SQLException e) {
                    assertThat(e.getErrorCode()).isEqualTo(600);
                }
            }
        }
        return committed;
    }
}
