package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.LockWaits;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cancel hits a statement that waits for a lock within a function or trigger, which goes on regardless. */
@Tag("once")
@Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HiddenCancelIT extends ConnectedTest {
    private static final int BLOCK = 100;
    private static final int ROWS = 4 * BLOCK;
    private static final int LOCKED = 2 * BLOCK + 5;

    private Connection holder;

    @BeforeAll
    static void createTablesAndRoutines() throws SQLException {
        assumeFalse(TestServer.isSandbox(), "the sandbox has no triggers, and reads all rows when the query runs");
        try (Connection connection = TestServer.connect()) {
            String prices = connection.getSchema() + ".PRICES";
            Sql.table(connection, "ARTICLES", "ID INTEGER PRIMARY KEY");
            Sql.table(connection, "SOLD", "ID INTEGER PRIMARY KEY");
            Sql.table(connection, "PRICES", "ID INTEGER PRIMARY KEY, PRICE INTEGER, SALES INTEGER");
            insertAll(connection, "ARTICLES").executeBatch();
            execute(
                    connection,
                    "INSERT INTO PRICES SELECT ID, 7, 0 FROM ARTICLES",
                    "CREATE FUNCTION PRICE_OF (K INTEGER) RETURNS INTEGER AS VAR P INTEGER; SET P = -1;"
                            + " SELECT PRICE INTO :P FROM " + prices + " WHERE ID = :K; RETURN P;",
                    "CREATE TRIGGER COUNT_SALE FOR SOLD AFTER INSERT EXECUTE (UPDATE " + prices
                            + " SET SALES = SALES + 1 WHERE ID = :NEW.ID;)");
        }
    }

    /** With that trigger in it, dropping the schema crashes the 7.6.00 kernel. */
    @AfterAll
    static void dropTrigger() throws SQLException {
        if (!TestServer.isSandbox()) {
            try (Connection connection = TestServer.connect()) {
                execute(connection, "DROP TRIGGER COUNT_SALE OF SOLD");
            }
        }
    }

    private static PreparedStatement insertAll(Connection connection, String table) throws SQLException {
        PreparedStatement insert = connection.prepareStatement("INSERT INTO " + table + " VALUES (?)");
        for (int id = 1; id <= ROWS; id++) {
            addBatch(insert, id);
        }
        return insert;
    }

    @BeforeEach
    void connectHolder() throws SQLException {
        holder = connect("autocommit=false");
    }

    @AfterEach
    void unlock() throws SQLException {
        holder.rollback();
    }

    private void lock() throws SQLException {
        assertThat(update(holder, "UPDATE PRICES SET PRICE = 8 WHERE ID = ?", LOCKED))
                .isOne();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"SELECT ID, PRICE_OF(ID) FROM ARTICLES", "SELECT ID, 7 FROM ARTICLES WHERE PRICE_OF(ID) = 7"})
    void aWithdrawnFetchGivesNeitherWrongRowsNorAnEarlyEnd(String sql) throws SQLException {
        Statement query = connection.createStatement();
        query.setFetchSize(BLOCK);
        ResultSet rows = query.executeQuery(sql);
        lock();
        for (int id = 1; id <= 2 * BLOCK; id++) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getInt(2)).isEqualTo(7);
        }
        LockWaits.await(1, "PRICES");
        assertThat(column(connection, "SELECT ID FROM ARTICLES WHERE ID = 1")).containsExactly(1);
        fails("HY008", rows::next);
    }

    @Test
    void aQueryThatRunsOutOfTimeGivesNoWrongSum() throws SQLException {
        lock();
        Statement query = connection.createStatement();
        query.setQueryTimeout(1);
        fails("HYT00", () -> query.executeQuery("SELECT SUM(PRICE_OF(ID)) FROM ARTICLES"));
    }

    @Test
    void aCancelledBatchKeepsNoRowWhoseTriggerWasCutShort() throws Exception {
        lock();
        PreparedStatement insert = insertAll(connection, "SOLD");
        Future<int[]> counts = Threads.start(insert::executeBatch);
        LockWaits.await(1, "PRICES");
        insert.cancel();
        int stored = ((BatchUpdateException) Threads.failsLater("HY008", counts)).getUpdateCounts().length;
        holder.rollback();
        assertThat(column(connection, "SELECT ID FROM SOLD"))
                .isEqualTo(range(1, stored))
                .isEqualTo(column(connection, "SELECT ID FROM PRICES WHERE SALES = 1"));
    }
}
