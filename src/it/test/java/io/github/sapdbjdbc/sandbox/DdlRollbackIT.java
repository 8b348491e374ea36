package io.github.sapdbjdbc.sandbox;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Sql;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rollback undoes DDL together with the changes around it. These tests hold for a real kernel too. */
class DdlRollbackIT extends ConnectedTest {

    @BeforeEach
    void tables() throws SQLException {
        Feature.SCHEMAS.assume();
        Sql.table(
                connection,
                "SHELF",
                "ID INTEGER PRIMARY KEY, LABEL VARCHAR(10), SLOTS FIXED(5) DEFAULT 3 CHECK SLOTS > 0, NOTE LONG");
        Sql.table(
                connection,
                "BOX",
                "ID INTEGER PRIMARY KEY, SHELF INTEGER, FOREIGN KEY ON_SHELF (SHELF) REFERENCES SHELF");
        execute(
                connection,
                "CREATE UNIQUE INDEX BY_LABEL ON SHELF (LABEL)",
                "INSERT INTO SHELF VALUES (1, 'a', 1, 'first')",
                "INSERT INTO SHELF VALUES (2, 'b', 2, 'second')",
                "INSERT INTO BOX VALUES (1, 1)");
        connection.setAutoCommit(false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ALTER TABLE SHELF ADD (COLOUR CHAR(3) DEFAULT 'red')",
                "ALTER TABLE SHELF DROP (LABEL) CASCADE",
                "ALTER TABLE SHELF DROP (SLOTS) CASCADE",
                "ALTER TABLE SHELF MODIFY (SLOTS FIXED(9,2) DEFAULT 7)",
                "ALTER TABLE SHELF ADD CONSTRAINT FEW CHECK ID < 4",
                "ALTER TABLE BOX DROP FOREIGN KEY ON_SHELF",
                "DROP INDEX BY_LABEL ON SHELF",
                "CREATE UNIQUE INDEX BY_SLOTS ON SHELF (SLOTS)",
                "COMMENT ON TABLE SHELF IS 'gone'",
                "DROP TABLE BOX"
            })
    void leavesRowsAndRulesAsTheyWere(String ddl) throws SQLException {
        execute(connection, "DELETE FROM SHELF WHERE ID = 2", "INSERT INTO SHELF VALUES (3, 'c', 9, 'third')", ddl);
        Sql.update(connection, "UPDATE SHELF SET NOTE = ?", "changed");
        connection.rollback();

        execute(
                connection,
                "INSERT INTO SHELF (ID, LABEL) VALUES (8, 'x')",
                "INSERT INTO SHELF (ID, LABEL) VALUES (9, 'y')");
        assertThat(SandboxFixture.rows(connection, "SELECT * FROM SHELF ORDER BY ID"))
                .containsExactly("1|a|1|first", "2|b|2|second", "8|x|3|null", "9|y|3|null");
        Sql.fails("23505", () -> execute(connection, "INSERT INTO SHELF (ID, LABEL) VALUES (10, 'a')"));
        Sql.fails("23514", () -> execute(connection, "INSERT INTO SHELF (ID, SLOTS) VALUES (10, 0)"));
        Sql.fails("23503", () -> execute(connection, "INSERT INTO BOX VALUES (2, 77)"));
        assertThat(Sql.column(
                        connection,
                        "SELECT COMMENT FROM DOMAIN.TABLES WHERE SCHEMANAME = CURRENT_SCHEMA AND TABLENAME = 'SHELF'"))
                .containsOnlyNulls();
    }

    @Test
    void bringsBackTheForeignKeysOfADroppedParent() throws SQLException {
        execute(connection, "DROP TABLE SHELF", "INSERT INTO BOX VALUES (2, 77)");
        connection.rollback();

        assertThat(Sql.column(connection, "SELECT ID FROM BOX")).containsExactly(1);
        Sql.fails("23503", () -> execute(connection, "DELETE FROM SHELF WHERE ID = 1"));
    }
}
