package io.github.sapdbjdbc.sandbox;

import static io.github.sapdbjdbc.sandbox.SandboxFixture.errorOf;
import static io.github.sapdbjdbc.sandbox.SandboxFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Sql;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Queries that HSQLDB does not answer by itself. These tests hold for a real kernel too. */
class KernelHabitsIT extends ConnectedTest {
    @BeforeEach
    void numbers() throws SQLException {
        Sql.numbered(connection, 3);
    }

    @Test
    void aConstantNullCanBeAggregatedAndMatched() throws SQLException {
        assertThat(rows(connection, "SELECT MAX(NULL) FROM NUMBERED")).containsExactly("null");
        assertThat(rows(connection, "SELECT ID FROM NUMBERED WHERE NAME LIKE 'n' || NULL"))
                .isEmpty();
        assertThat(rows(connection, "SELECT ID FROM NUMBERED WHERE NAME LIKE '_' || '2'"))
                .containsExactly("2");
    }

    @Test
    void thePlanIsATableWhileItsCursorIsOpen() throws SQLException {
        String scanned = "SELECT TABLENAME FROM SHOW WHERE STRATEGY = 'TABLE SCAN'";
        assertThat(errorOf(connection, scanned)).isEqualTo(-4004);
        try (Statement explain = connection.createStatement()) {
            explain.setCursorName("SHOW");
            explain.setFetchSize(1);
            explain.execute("EXPLAIN SELECT * FROM NUMBERED");
            assertThat(rows(connection, scanned)).containsExactly("NUMBERED");
        }
    }
}
