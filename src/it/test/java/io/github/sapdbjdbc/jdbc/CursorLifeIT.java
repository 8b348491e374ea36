package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static java.sql.ResultSet.*;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names, holdability and savepoints, and what else ends or limits a result. */
class CursorLifeIT extends ConnectedTest {
    @BeforeEach
    void fillTable() throws SQLException {
        numbered(connection, 5);
    }

    private List<Object> ids() throws SQLException {
        return column(connection, "SELECT ID FROM NUMBERED ORDER BY ID");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void positionedStatementsHitEveryRowShown(boolean autoCommit) throws SQLException {
        connection.setAutoCommit(autoCommit);
        Statement query = connection.createStatement();
        query.setCursorName("walker");
        for (String name : List.of("first", "second")) {
            ResultSet rows = query.executeQuery("SELECT ID FROM NUMBERED FOR UPDATE");
            PreparedStatement update =
                    connection.prepareStatement("UPDATE NUMBERED SET NAME = ? WHERE CURRENT OF walker");
            while (rows.next()) {
                if (rows.getInt(1) == 2) {
                    execute(connection, "DELETE FROM NUMBERED WHERE CURRENT OF " + rows.getCursorName());
                } else {
                    update.setString(1, name + rows.getInt(1));
                    assertThat(update.executeUpdate()).isEqualTo(1);
                }
            }
            assertThat(column(connection, "SELECT NAME FROM NUMBERED"))
                    .containsExactly(name + 1, name + 3, name + 4, name + 5);
        }
    }

    @Test
    void positionedStatementIsRefusedOnceTheKernelIsElsewhere() throws SQLException {
        ResultSet rows = connection.createStatement().executeQuery("SELECT ID FROM NUMBERED FOR UPDATE");
        String delete = "DELETE FROM NUMBERED WHERE CURRENT OF " + rows.getCursorName();
        fails("24000", () -> execute(connection, delete));
        rows.next();
        assertThat(rows.isLast()).isFalse();
        fails("24000", () -> execute(connection, delete));
        rows.next();
        execute(connection, delete);
        assertThat(ids()).containsExactly(1, 3, 4, 5);
    }

    @Test
    void positionedStatementFollowsAnUpdatableResult() throws SQLException {
        ResultSet rows =
                connection.createStatement(TYPE_FORWARD_ONLY, CONCUR_UPDATABLE).executeQuery("SELECT ID FROM NUMBERED");
        rows.next();
        rows.deleteRow();
        rows.absolute(3);
        execute(connection, "DELETE FROM NUMBERED WHERE CURRENT OF " + rows.getCursorName());
        assertThat(ids()).containsExactly(2, 3, 5);
    }

    @Test
    void commitClosesOnlyWhatIsNotHeld() throws SQLException {
        connection.setAutoCommit(false);
        Statement holding = connection.createStatement();
        holding.setFetchSize(1);
        ResultSet held = holding.executeQuery("SELECT ID FROM NUMBERED");
        connection.setHoldability(CLOSE_CURSORS_AT_COMMIT);
        ResultSet closing = prepare(connection, "SELECT ID FROM NUMBERED").executeQuery();
        assertThat(closing.getHoldability()).isEqualTo(CLOSE_CURSORS_AT_COMMIT);
        connection.commit();
        fails("24000", closing::next);
        assertThat(column(held)).isEqualTo(range(1, 5));
    }

    @Test
    void rollbackNeverLooksLikeTheEndOfAResult() throws SQLException {
        connection.setAutoCommit(false);
        Statement statement = connection.createStatement();
        statement.setFetchSize(1);
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        rows.next();
        connection.rollback();
        fails("24000", rows::next);
    }

    @Test
    void closesOnCompletion() throws SQLException {
        Statement statement = connection.createStatement();
        statement.closeOnCompletion();
        ResultSet replaced = statement.executeQuery("SELECT ID FROM NUMBERED");
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        assertThat(replaced.isClosed()).isTrue();
        assertThat(statement.isClosed()).isFalse();
        rows.close();
        assertThat(statement.isClosed()).isTrue();
    }

    @Test
    void maxFieldSizeCutsTextAndBytesOnly() throws SQLException {
        table(connection, "FIELDS", "C VARCHAR(9), B CHAR(4) BYTE, L LONG ASCII, N INTEGER");
        update(
                connection,
                "INSERT INTO FIELDS VALUES (?, ?, ?, ?)",
                "abcdef",
                new byte[] {1, 2, 3, 4},
                "long text",
                12345);
        Statement statement = connection.createStatement();
        statement.setMaxFieldSize(3);
        ResultSet row = statement.executeQuery("SELECT * FROM FIELDS");
        row.next();
        assertThat(List.of(row.getString(1), row.getObject(2), row.getObject(3), row.getString(4)))
                .containsExactly("abc", new byte[] {1, 2, 3}, "lon", "12345");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "with \"quotes\"; and more",
                "a name that is far longer than any name that the kernel takes",
                "JDBC_SP_2"
            })
    void rollsBackToSavepoints(String name) throws SQLException {
        connection.setAutoCommit(false);
        execute(connection, "DELETE FROM NUMBERED WHERE ID = 1");
        Savepoint named = connection.setSavepoint(name);
        execute(connection, "DELETE FROM NUMBERED WHERE ID = 2");
        Savepoint unnamed = connection.setSavepoint();
        execute(connection, "DELETE FROM NUMBERED WHERE ID = 3");
        connection.setSavepoint(name);
        connection.rollback(unnamed);
        assertThat(ids()).containsExactly(3, 4, 5);
        for (int again = 0; again < 2; again++) {
            execute(connection, "DELETE FROM NUMBERED WHERE ID = 4");
            connection.rollback(named);
            assertThat(ids()).containsExactly(2, 3, 4, 5);
        }
        assertThat(named.getSavepointName()).isEqualTo(name);
        fails("3B001", () -> connection.rollback(unnamed));
    }

    @Test
    void releasedSavepointKeepsItsChanges() throws SQLException {
        connection.setAutoCommit(false);
        Savepoint outer = connection.setSavepoint();
        Savepoint inner = connection.setSavepoint();
        PreparedStatement delete = connection.prepareStatement("DELETE FROM NUMBERED WHERE ID = ?");
        addBatch(delete, 1);
        addBatch(delete, 2);
        delete.executeBatch();
        connection.releaseSavepoint(inner);
        fails("3B001", () -> connection.rollback(inner));
        assertThat(ids()).containsExactly(3, 4, 5);
        connection.rollback(outer);
        assertThat(ids()).hasSize(5);
        connection.commit();
        fails("3B001", () -> connection.rollback(outer));
        connection.setAutoCommit(true);
        fails("25000", connection::setSavepoint);
    }
}
