package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.TestServer;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionsIT extends ConnectedTest {

    @BeforeEach
    void fill() throws SQLException {
        numbered(connection, 1);
    }

    private List<Object> committed() throws SQLException {
        return column(connect(), "SELECT ID FROM NUMBERED");
    }

    private void insert(int id) throws SQLException {
        update(connection, "INSERT INTO NUMBERED (ID) VALUES (?)", id);
    }

    @Test
    void commitsAndRollsBack() throws SQLException {
        insert(2);
        connection.rollback();
        connection.setAutoCommit(false);
        insert(3);
        connection.rollback();
        insert(4);
        connection.commit();
        insert(5);
        connection.setAutoCommit(true);
        connection.setAutoCommit(false);
        insert(6);
        connection.close();
        assertThat(committed()).containsExactly(1, 2, 4, 5);
    }

    @Test
    void anErrorAndALivenessCheckLeaveTheTransactionAlone() throws SQLException {
        connection.setAutoCommit(false);
        insert(2);
        fails("23505", () -> insert(1));
        assertThat(connection.isValid(0)).isTrue();
        assertThat(column(connection, "SELECT ID FROM NUMBERED")).containsExactly(1, 2);
        connection.getSchema();
        connection.setSchema("TEST");
        connection.rollback();
        assertThat(committed()).containsExactly(1);
    }

    @Test
    void aCachedQueryFollowsTheIsolationLevel() throws SQLException {
        String query = "SELECT NAME FROM NUMBERED WHERE ID = 1";
        assertThat(value(connection, query)).isEqualTo("n1");
        connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
        assertThat(value(connection, "SELECT ISOLEVEL FROM DOMAIN.CONNECTPARAMETERS"))
                .isEqualTo(new BigDecimal(3));
        fails("22023", () -> connection.setTransactionIsolation(Connection.TRANSACTION_NONE));
        connection.setAutoCommit(false);
        assertThat(value(connection, query)).isEqualTo("n1");
        if (!TestServer.isSandbox()) {
            // The sandbox takes no read locks.
            fails("40001", () -> column(connect(), query + " WITH LOCK (NOWAIT) EXCLUSIVE"));
        }
    }

    @Test
    void aResultSurvivesCommitsAndErrorsInAutocommitMode() throws SQLException {
        numbered(connection, 20);
        Statement statement = connection.createStatement();
        statement.setFetchSize(2);
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        for (int id = 1; id <= 20; id++) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getInt(1)).isEqualTo(id);
            update(connection, "UPDATE NUMBERED SET NAME = 'seen' WHERE ID = ?", id);
            fails("23505", () -> insert(1));
        }
        assertThat(rows.next()).isFalse();
    }

    @Test
    void changingTheSchemaInOracleModeCommitsNothing() throws SQLException {
        Feature.SCHEMAS.assume();
        connection = connect("sqlmode=ORACLE", "autocommit=false");
        insert(2);
        execute(connection, "ALTER SESSION SET CURRENT_SCHEMA = TEST");
        assertThat(connection.getSchema()).isEqualTo("TEST");
        connection.close();
        assertThat(committed()).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CREATE TABLE MISTYPED (A NUMBER,", "GRANT SELECT ON", "UPDATE STATISTICS T garbage x"})
    void mistypedDdlInOracleModeLosesNoWork(String ddl) throws SQLException {
        connection = connect("sqlmode=ORACLE", "autocommit=false");
        insert(2);
        fails("42000", () -> execute(connection, ddl));
        insert(3);
        fails("42000", () -> update(connection, ddl + " ?", 1));
        connection.close();
        assertThat(committed()).containsExactly(1, 2, 3);
    }
}
