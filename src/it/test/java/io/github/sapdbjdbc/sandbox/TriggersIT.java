package io.github.sapdbjdbc.sandbox;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** These tests hold for a real kernel too. */
class TriggersIT extends ConnectedTest {
    private final String journal = TestServer.schema() + ".JOURNAL";

    @BeforeEach
    void tables() throws SQLException {
        Sql.table(connection, "STOCK", "ID INTEGER PRIMARY KEY, N INTEGER, NAME VARCHAR(5)");
        Sql.table(connection, "JOURNAL", "ID SERIAL PRIMARY KEY, BEFORE_N INTEGER, AFTER_N INTEGER");
    }

    /** A 7.6 kernel can crash when it drops a schema with triggers. */
    @AfterEach
    void dropTriggers() throws SQLException {
        execute(connection, "DROP TABLE STOCK");
    }

    @Test
    void runForEachRowOfTheirEventAndColumns() throws SQLException {
        execute(
                connection,
                "CREATE TRIGGER ADDED FOR STOCK AFTER INSERT EXECUTE (INSERT INTO " + journal
                        + " (AFTER_N) VALUES (:NEW.N);)",
                "CREATE TRIGGER COUNTED FOR STOCK AFTER UPDATE (N) EXECUTE (INSERT INTO " + journal
                        + " (BEFORE_N, AFTER_N) VALUES (:OLD.N, :NEW.N);)",
                "CREATE TRIGGER REMOVED FOR STOCK AFTER DELETE EXECUTE (INSERT INTO " + journal
                        + " (BEFORE_N) VALUES (:OLD.N);)",
                "INSERT INTO STOCK VALUES (1, 10, 'a')",
                "INSERT INTO STOCK VALUES (2, 20, 'b')",
                "UPDATE STOCK SET NAME = 'c'",
                "UPDATE STOCK SET N = N + 1",
                "DELETE FROM STOCK WHERE ID = 2",
                "DROP TRIGGER REMOVED OF STOCK",
                "DELETE FROM STOCK WHERE ID = 1");

        assertThat(SandboxFixture.rows(connection, "SELECT BEFORE_N, AFTER_N FROM JOURNAL ORDER BY ID"))
                .containsExactly("null|10", "null|20", "10|11", "20|21", "21|null");
    }

    @Test
    void aStopUndoesTheStatement() throws SQLException {
        execute(
                connection,
                "CREATE TRIGGER LIMITED FOR STOCK AFTER UPDATE EXECUTE (IF NEW.N > 20 THEN STOP (-31001, 'too many');)",
                "INSERT INTO STOCK VALUES (1, 10, 'a')",
                "INSERT INTO STOCK VALUES (2, 20, 'b')");

        assertThat(SandboxFixture.errorOf(connection, "UPDATE STOCK SET N = N + 1"))
                .isEqualTo(-31001);
        assertThat(Sql.column(connection, "SELECT N FROM STOCK ORDER BY ID")).containsExactly(10, 20);
    }
}
