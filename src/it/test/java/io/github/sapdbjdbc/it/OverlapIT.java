package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver asks for the next rows while the application reads the last. None of that may show. */
class OverlapIT extends ConnectedTest {
    private static final int ROWS = 1000;
    private static final int BLOCK = 100;

    @BeforeEach
    void fill() throws SQLException {
        numbered(connection, ROWS);
    }

    private ResultSet open(String sql, int maxRows) throws SQLException {
        Statement statement = connection.createStatement();
        statement.setFetchSize(BLOCK);
        statement.setMaxRows(maxRows);
        return statement.executeQuery(sql);
    }

    private static void read(ResultSet rows, int first, int last) throws SQLException {
        for (int id = first; id <= last; id++) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getInt(1)).isEqualTo(id);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "true, '', 0, 101, 3",
        "false, '', 0, 101, 2",
        "true, '', 0, 100, 1",
        "true, '', 200, 200, 2",
        "true, FOR UPDATE, 0, 101, 2"
    })
    void readsAheadOnlyWhereNobodyCanTell(boolean prefetch, String clause, int maxRows, int rowsRead, int requests)
            throws Exception {
        RoundTrips trips = countRoundTrips("prefetch=" + prefetch, "autocommit=false");
        read(open("SELECT ID FROM NUMBERED " + clause, maxRows), 1, rowsRead);
        assertThat(connection.isValid(0)).isTrue();
        // Before 7.6 the first FETCH does not go with the query, and one FOR UPDATE brings a single row.
        int before76 = 1 + (clause.isEmpty() ? requests : rowsRead);
        assertThat(trips.take()).isEqualTo((TestServer.isBefore76() ? before76 : requests) + 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void otherStatementsComeInBetween(boolean autoCommit) throws SQLException {
        connection.setAutoCommit(autoCommit);
        ResultSet first = open("SELECT ID FROM NUMBERED", 0);
        ResultSet second = open("SELECT ID FROM NUMBERED", 0);
        for (int id = 1; id <= ROWS; id++) {
            read(first, id, id);
            assertThat(first.isLast()).isEqualTo(id == ROWS);
            if (id % 250 != 0) {
                continue;
            }
            read(second, id - 249, id);
            assertThat(value(connection, "SELECT NAME FROM NUMBERED WHERE ID = ?", id))
                    .isEqualTo("n" + id);
            connection.commit();
        }
        assertThat(first.next()).isFalse();
    }

    @Test
    void anEarlyCloseOrCancelLeavesTheConnectionInStep() throws SQLException {
        ResultSet rows = open("SELECT ID FROM NUMBERED", 0);
        read(rows, 1, 150);
        rows.getStatement().cancel();
        read(rows, 151, 350);
        rows.close();
        assertThat(column(connection, "SELECT ID FROM NUMBERED")).isEqualTo(range(1, ROWS));
    }

    @Test
    void anErrorComesAtItsOwnBlock() throws SQLException {
        assumeFalse(TestServer.isSandbox(), "the sandbox builds every result at once");
        execute(connection, "UPDATE NUMBERED SET NAME = ID", "UPDATE NUMBERED SET NAME = 'x' WHERE ID = 350");
        ResultSet rows = open("SELECT NUM(NAME) FROM NUMBERED", 0);
        read(rows, 1, 250);
        assertThat(value(connection, "SELECT COUNT(*) FROM NUMBERED")).isEqualTo(new BigDecimal(ROWS));
        read(rows, 251, 300);
        fails("22018", rows::next);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLockAheadHoldsUpNoOtherStatementAndLosesNoRow(boolean autoCommit) throws SQLException {
        connection.setAutoCommit(autoCommit);
        Connection writer = connect("autocommit=false");
        update(writer, "UPDATE NUMBERED SET NAME = 'held' WHERE ID = 250");
        ResultSet rows = open("SELECT ID, NAME FROM NUMBERED", 0);
        read(rows, 1, 150);
        assertThat(update(connection, "UPDATE NUMBERED SET NAME = 'mine' WHERE ID = 1"))
                .isEqualTo(1);
        writer.commit();
        read(rows, 151, ROWS);
    }

    @ParameterizedTest
    @CsvSource({"10, false", "100, true"})
    void readsNothingAheadOfSmallBlocksOrOfAnApplicationThatWritesInBetween(int fetchSize, boolean writes)
            throws Exception {
        RoundTrips trips = countRoundTrips();
        Statement statement = connection.createStatement();
        statement.setFetchSize(fetchSize);
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        read(rows, 1, fetchSize);
        if (writes) {
            execute(connection, "UPDATE NUMBERED SET NAME = 'seen' WHERE ID = 1");
        }
        trips.take();
        read(rows, fetchSize + 1, fetchSize + 1);
        assertThat(connection.isValid(0)).isTrue();
        assertThat(trips.take()).as("one FETCH and the HELLO").isEqualTo(2);
    }
}
