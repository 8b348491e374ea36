package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.set;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.LockWaits;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedKeysIT extends ConnectedTest {
    private static final String INSERT = "INSERT INTO KEYED (N) VALUES (?)";

    @BeforeEach
    void createTable() throws SQLException {
        table(connection, "KEYED", "N INTEGER, ID INTEGER DEFAULT SERIAL PRIMARY KEY");
    }

    @Test
    void comeUnderTheirColumnsName() throws SQLException {
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0)", Statement.RETURN_GENERATED_KEYS);
        ResultSet keys = statement.getGeneratedKeys();
        assertThat(keys.next()).isTrue();
        assertThat(keys.getLong("id")).isEqualTo(1);
        statement.executeUpdate("INSERT INTO KEYED VALUES (0, 41)", new int[] {2});
        assertThat(column(statement.getGeneratedKeys())).containsExactly(41);
        PreparedStatement insert = connection.prepareStatement(INSERT, new String[] {"id"});
        set(insert, 0);
        insert.executeUpdate();
        assertThat(column(insert.getGeneratedKeys())).containsExactly(42);
        statement.executeUpdate("DELETE FROM KEYED", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).isEmpty();
    }

    @Test
    void areNotNamedAfterAColumnWhoseDefaultOnlyReadsLikeIt() throws SQLException {
        table(connection, "KEYED", "T VARCHAR(20) DEFAULT 'DEFAULT SERIAL (1)', N INTEGER, ID INTEGER DEFAULT SERIAL");
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0)", Statement.RETURN_GENERATED_KEYS);
        assertThat(statement.getGeneratedKeys().getMetaData().getColumnLabel(1)).isEqualTo("ID");
    }

    @Test
    void areNotPassedOffAsAnotherColumn() throws SQLException {
        assertThat(fails("HYC00", () -> connection.prepareStatement(INSERT, new String[] {"N"}))
                        .getMessage())
                .contains("has ID");
        fails(
                "HYC00",
                () -> connection.createStatement().executeUpdate("INSERT INTO KEYED (N) VALUES (0)", new int[] {1}));
        assertThat(column(connection, "SELECT ID FROM KEYED")).isEmpty();
    }

    @Test
    void ofManyRowsComeOnlyIfTheyAreCertain() throws SQLException {
        numbered(connection, 3);
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) SELECT ID FROM NUMBERED", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).containsExactly(1, 2, 3);
        statement.executeUpdate("INSERT INTO KEYED SELECT 0, ID * 10 FROM NUMBERED", Statement.RETURN_GENERATED_KEYS);
        fails("HY000", statement::getGeneratedKeys);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "(ID, N)"})
    void thatAQueryHasGivenAreNotGuessed(String columns) throws SQLException {
        table(connection, "KEYED", "ID INTEGER DEFAULT SERIAL, N INTEGER");
        numbered(connection, 3);
        Statement statement = connection.createStatement();
        statement.executeUpdate(
                "INSERT INTO KEYED " + columns
                        + " SELECT CASE ID WHEN 1 THEN 10 WHEN 2 THEN 5 ELSE 12 END, ID FROM NUMBERED",
                Statement.RETURN_GENERATED_KEYS);
        fails("HY000", statement::getGeneratedKeys);
        assertThat(column(connection, "SELECT ID FROM KEYED ORDER BY N")).containsExactly(10, 5, 12);
    }

    @Test
    void ofABatchAreRightWhileAnotherConnectionInserts() throws Exception {
        table(connection, "KEYED", "N INTEGER PRIMARY KEY, ID INTEGER DEFAULT SERIAL");
        Connection other = connect("autocommit=false");
        update(other, INSERT, 2);
        PreparedStatement insert = connection.prepareStatement(INSERT, Statement.RETURN_GENERATED_KEYS);
        for (int n = 1; n <= 4; n++) {
            addBatch(insert, n);
        }

        // The batch waits at its second row while the other draws a key.
        Future<int[]> batch = Threads.start(insert::executeBatch);
        LockWaits.await(1, "KEYED");
        update(other, INSERT, -1);
        other.rollback();
        batch.get();

        List<Object> keys = column(insert.getGeneratedKeys());
        assertThat(keys).isEqualTo(column(connection, "SELECT ID FROM KEYED ORDER BY N"));
        assertThat((Integer) keys.get(3) - (Integer) keys.get(0)).isGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(N) VALUES (ABS(?))", "VALUES (? + 1, 0)", "VALUES (?, DEFAULT)"})
    void ofARowWithAnExpressionAreLookedUp(String rest) throws SQLException {
        PreparedStatement insert =
                connection.prepareStatement("INSERT INTO KEYED " + rest, Statement.RETURN_GENERATED_KEYS);
        set(insert, 0);
        insert.executeUpdate();
        assertThat(column(insert.getGeneratedKeys())).containsExactly(1);
        update(connect(), INSERT, 0);
        addBatch(insert, 0);
        addBatch(insert, 0);
        insert.executeBatch();
        assertThat(column(insert.getGeneratedKeys())).containsExactly(3, 4);
        Statement direct = connection.createStatement();
        direct.executeUpdate("INSERT INTO KEYED " + rest.replace("?", "0"), new String[] {"ID"});
        assertThat(column(direct.getGeneratedKeys())).containsExactly(5);
        assertThat(column(connect(), "SELECT ID FROM KEYED ORDER BY ID")).containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void thatCannotBeFoundAreAnErrorUnlessTheTableHasNone() throws SQLException {
        update(connection, INSERT, 0);
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED VALUES (ABS(1), 7)", Statement.RETURN_GENERATED_KEYS);
        if (TestServer.hasFaults()) {
            assertThat(fails("HY000", statement::getGeneratedKeys).getMessage()).contains("does not tell the keys");
        } else {
            assertThat(column(statement.getGeneratedKeys())).hasToString("[7]");
        }

        table(connection, "UNKEYED", "N INTEGER");
        statement.executeUpdate("INSERT INTO UNKEYED VALUES (ABS(1))", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).isEmpty();
    }

    @Test
    void ofAViewAreAnErrorIfTheKernelKeepsThem() throws SQLException {
        assumeFalse(TestServer.isSandbox());
        execute(connection, "CREATE VIEW KEYED_VIEW AS SELECT * FROM KEYED");
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED_VIEW (N) VALUES (ABS(1))", Statement.RETURN_GENERATED_KEYS);
        fails("HY000", statement::getGeneratedKeys);
    }

    @Test
    void areNotThoseOfARowThatATriggerInserts() throws SQLException {
        assumeFalse(TestServer.isSandbox());
        execute(
                connection,
                "CREATE TRIGGER ECHOES FOR KEYED AFTER INSERT EXECUTE (IF NEW.N = 0 THEN INSERT INTO "
                        + connection.getSchema() + ".KEYED (N) VALUES (1);)");
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0)", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).containsExactly(1);
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (ABS(0))", Statement.RETURN_GENERATED_KEYS);
        fails("HY000", statement::getGeneratedKeys);
    }

    @Test
    void areNotTakenFromWhatATriggerLeavesBehind() throws SQLException {
        assumeFalse(TestServer.isSandbox());
        numbered(connection, 3);
        table(connection, "AUDITED", "ID INTEGER DEFAULT SERIAL (500), N INTEGER");
        execute(
                connection,
                "CREATE TRIGGER AUDITS FOR KEYED AFTER INSERT EXECUTE (INSERT INTO " + connection.getSchema()
                        + ".AUDITED (N) VALUES (:NEW.N);)");
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0)", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).containsExactly(1);

        String copy = "INSERT INTO KEYED (N) SELECT ID FROM NUMBERED";
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (ABS(0))", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).containsExactly(2);
        assertThat(statement.executeUpdate(copy, Statement.RETURN_GENERATED_KEYS))
                .isEqualTo(3);
        fails("HY000", statement::getGeneratedKeys);
        assertThat(update(connection, copy)).isEqualTo(3);
        assertThat(column(connection, "SELECT ID FROM KEYED")).hasSize(8);
    }

    @Test
    void ofARowThatMayHaveBeenIgnoredAreRefused() throws SQLException {
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0) IGNORE DUPLICATES", Statement.RETURN_GENERATED_KEYS);
        assertThat(fails("HY000", statement::getGeneratedKeys).getMessage()).contains("IGNORE DUPLICATES");
    }

    @Test
    void ofAFailedBatchAreThoseOfItsRows() throws SQLException {
        PreparedStatement insert =
                connection.prepareStatement("INSERT INTO KEYED VALUES (0, ?)", Statement.RETURN_GENERATED_KEYS);
        for (int id : new int[] {5, 0, 5, 0}) {
            addBatch(insert, id);
        }
        fails("23505", insert::executeBatch);
        assertThat(column(insert.getGeneratedKeys())).hasSize(2).isEqualTo(column(connection, "SELECT ID FROM KEYED"));
    }
}
