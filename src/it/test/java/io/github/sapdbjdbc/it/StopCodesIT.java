package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.LockWaits;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The code with which a procedure stops is its own, whatever the kernel means by that number. */
class StopCodesIT extends ConnectedTest {
    @BeforeEach
    void createProcedures() throws SQLException {
        table(connection, "STOPPED", "ID INTEGER PRIMARY KEY, N INTEGER");
        String table = connection.getSchema() + ".STOPPED";
        execute(
                connection,
                "INSERT INTO STOPPED VALUES (1, 0)",
                "INSERT INTO STOPPED VALUES (2, 0)",
                "INSERT INTO STOPPED VALUES (3, 0)",
                "CREATE DBPROC COUNT_AND_STOP (IN CODE INTEGER) AS UPDATE " + table
                        + " SET N = N + 1 WHERE ID = 1; IF CODE <> 0 THEN STOP (CODE, 'mine');",
                "CREATE DBPROC PASS_ON (IN WANTED INTEGER, IN CODE INTEGER) AS TRY UPDATE " + table
                        + " SET N = N + 1 WHERE ID = :WANTED; CATCH STOP ($RC + CODE, 'passed on');");
        connection.setAutoCommit(false);
    }

    @AfterEach
    void dropProcedures() throws SQLException {
        connection.close();
        execute(connect(), "DROP DBPROC COUNT_AND_STOP", "DROP DBPROC PASS_ON");
    }

    @ParameterizedTest
    @ValueSource(ints = {-8, 100, 600, -7065, -3016})
    void failsTheCallOnceAndKeepsTheTransaction(int code) throws SQLException {
        PreparedStatement call = prepare(connection, "CALL COUNT_AND_STOP (?)", code);
        assertThat(assertThrows(SQLException.class, call::execute).getErrorCode())
                .isEqualTo(code);
        assertThat(value(connection, "SELECT N FROM STOPPED WHERE ID = 1")).isEqualTo(1);

        addBatch(call, 0);
        addBatch(call, 0);
        addBatch(call, code);
        addBatch(call, 0);
        BatchUpdateException e = assertThrows(BatchUpdateException.class, call::executeBatch);
        assertThat(e.getErrorCode()).isEqualTo(code);
        assertThat(e.getUpdateCounts()).hasSize(2);
        assertThat(value(connection, "SELECT N FROM STOPPED WHERE ID = 1")).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -31_000})
    void aDeadlockThatIsPassedOnLeavesNoCounts(int addedToCode) throws Exception {
        Connection other = connect("autocommit=false");
        String change = "UPDATE STOPPED SET N = 0 WHERE ID = ?";
        update(other, change, 3);
        update(connection, change, 1);
        Future<Integer> crossing = Threads.start(() -> {
            try {
                return update(other, change, 1);
            } finally {
                other.rollback();
            }
        });
        LockWaits.await(1, "STOPPED");
        PreparedStatement call = connection.prepareStatement("CALL PASS_ON (?, ?)");
        for (int id = 1; id <= 3; id++) {
            addBatch(call, id, addedToCode);
        }

        BatchUpdateException e = (BatchUpdateException) fails("40001", call::executeBatch);

        assertThat(e.getErrorCode()).isEqualTo(600 + addedToCode);
        assertThat(e.getUpdateCounts()).isEmpty();
        assertThat(crossing.get()).isOne();
        assertThat(column(connection, "SELECT N FROM STOPPED")).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {-8, 100, 600})
    void ofATriggerFailsItsRow(int code) throws SQLException {
        assumeFalse(TestServer.isSandbox());
        execute(
                connection,
                "CREATE TRIGGER REFUSES FOR STOPPED AFTER UPDATE EXECUTE (IF NEW.N = 9 THEN STOP (" + code
                        + ", 'no');)");
        PreparedStatement update = prepare(connection, "UPDATE STOPPED SET N = ? WHERE ID = ?", 9, 1);
        assertThat(assertThrows(SQLException.class, update::execute).getErrorCode())
                .isEqualTo(code);
        addBatch(update, 5, 1);
        addBatch(update, 9, 2);
        addBatch(update, 5, 3);
        assertThat(assertThrows(BatchUpdateException.class, update::executeBatch)
                        .getUpdateCounts())
                .containsExactly(1);
        assertThat(column(connection, "SELECT N FROM STOPPED ORDER BY ID")).containsExactly(5, 0, 0);
    }
}
