package io.github.sapdbjdbc.sandbox;

import static io.github.sapdbjdbc.sandbox.SandboxFixture.errorOf;
import static io.github.sapdbjdbc.sandbox.SandboxFixture.rows;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The DDL that applications install themselves with. These tests hold for a real kernel too. */
class OrdinarySchemasIT extends ConnectedTest {
    /** For users, domains and synonyms, which are not in the test's schema. */
    private final String unique = TestServer.schema() + "_O";

    @BeforeEach
    void towns() throws SQLException {
        Sql.table(connection, "TOWN", "ZIP CHAR(5) PRIMARY KEY, NAME VARCHAR(20)");
        execute(connection, "INSERT INTO TOWN VALUES ('12345', 'Ash')");
        connection.setAutoCommit(false);
    }

    @AfterEach
    void undo() throws SQLException {
        connection.rollback();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CHECK SUBSTR(Z, 2, 1) = '2'",
                "CONSTRAINT SECOND_DIGIT CHECK SUBSTR(UPPER(TRIM(Z)), 2, 1) BETWEEN '0' AND '5'",
                "CONSTRAINT Z LIKE '12%'",
                "RANGE BETWEEN '10000' AND '15000'",
                "CHECK Z < '15' AND DATE > '2000-01-01' AND Z <> USER"
            })
    void aCheckGuardsItsColumn(String check) throws SQLException {
        execute(connection, "CREATE TABLE CHECKED (Z CHAR(5) " + check + ")", "INSERT INTO CHECKED VALUES ('12345')");
        assertThat(errorOf(connection, "INSERT INTO CHECKED VALUES ('19999')")).isEqualTo(300);
    }

    @Test
    void aCheckIsReplacedOnlyByOneThatTheRowsPass() throws SQLException {
        execute(connection, "ALTER TABLE TOWN ADD CONSTRAINT NEAR CHECK ZIP < '2'");
        assertThat(errorOf(connection, "ALTER TABLE TOWN ALTER CONSTRAINT NEAR CHECK ZIP > '2'"))
                .isEqualTo(-7024);
        assertThat(errorOf(connection, "UPDATE TOWN SET ZIP = '30000'")).isEqualTo(300);
        execute(connection, "ALTER TABLE TOWN ALTER CONSTRAINT NEAR CHECK ZIP < '4'");
        assertThat(Sql.update(connection, "UPDATE TOWN SET ZIP = '30000'")).isOne();
    }

    @Test
    void aViewTakesPartOfAString() throws SQLException {
        execute(connection, "CREATE VIEW DISTRICT (D) AS SELECT SUBSTR(ZIP, 3, 2) FROM TOWN");
        assertThat(rows(connection, "SELECT D FROM DISTRICT")).containsExactly("34");
    }

    @Test
    void aColumnKeepsWhatItsDomainGaveIt() throws SQLException {
        execute(
                connection,
                "CREATE DOMAIN %1$s FIXED(2) DEFAULT 3 CHECK %1$s > 0".formatted(unique),
                "CREATE TABLE ROOM (ID INTEGER, BEDS " + unique + ")",
                "DROP DOMAIN " + unique,
                "INSERT INTO ROOM (ID) VALUES (1)");
        assertThat(rows(connection, "SELECT * FROM ROOM")).containsExactly("1|3");
        assertThat(errorOf(connection, "INSERT INTO ROOM VALUES (2, 0)")).isEqualTo(300);
        assertThat(errorOf(connection, "CREATE TABLE HALL (BEDS " + unique + ")"))
                .isEqualTo(-4006);
    }

    @Test
    void aSynonymIsInTheSchemaOfItsUser() throws SQLException {
        Feature.SCHEMAS.assume();
        String full = TestServer.user() + "." + unique;
        execute(connection, "CREATE SYNONYM " + unique + " FOR TOWN", "COMMENT ON SYNONYM " + unique + " IS 'short'");
        assertThat(errorOf(connection, "SELECT NAME FROM " + unique)).isEqualTo(-4004);
        execute(connection, "RENAME SYNONYM " + full + " TO " + unique + "2");
        assertThat(rows(connection, "SELECT NAME FROM " + full + "2")).containsExactly("Ash");
        assertThat(errorOf(connection, "DROP SYNONYM " + unique)).isEqualTo(-4007);
    }

    @Test
    void anIndexCanBeRenamed() throws SQLException {
        execute(
                connection,
                "CREATE INDEX BY_NAME ON TOWN (NAME)",
                "COMMENT ON INDEX BY_NAME ON TOWN IS 'for the search'",
                "RENAME INDEX BY_NAME ON TOWN TO SEARCHED",
                "DROP INDEX SEARCHED ON TOWN");
        assertThat(errorOf(connection, "DROP INDEX BY_NAME ON TOWN")).isEqualTo(-4011);
    }

    @Test
    void aUserHasADefaultCodeAndManySessions() throws SQLException {
        String code = isUnicode() ? "UNICODE" : "ASCII";
        connection.setAutoCommit(true);
        execute(connection, "CREATE USER " + unique + " PASSWORD SECRET RESOURCE TIMEOUT 900 DEFAULTCODE " + code);
        try (Connection first = DriverManager.getConnection(TestServer.urlWithoutLogon(), unique, "SECRET");
                Connection second = DriverManager.getConnection(TestServer.urlWithoutLogon(), unique, "SECRET")) {
            execute(first, "CREATE TABLE " + unique + ".NOTE (LINE VARCHAR(9))");
            assertThat(rows(second, "SELECT CODETYPE FROM DOMAIN.COLUMNS WHERE OWNER = USER AND TABLENAME = 'NOTE'"))
                    .containsExactly(code);
        } finally {
            execute(connection, "DROP USER " + unique);
            connection.setAutoCommit(false);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CREATE INDEX %s.BY_NAME ON TOWN (NAME)                        | -5015
            DROP INDEX %s.BY_NAME                                         | -3014
            CREATE SYNONYM %s.PLACE FOR TOWN                              | -7086
            CREATE DOMAIN %s.ZIP CHAR(5)                                  | -7086
            RENAME SYNONYM TOWN TO PLACE                                  | -4007
            RENAME VIEW TOWN TO PLACE                                     | -8016
            CREATE SEQUENCE TOWN                                          | -6006
            CREATE TABLE BAD (Z CHAR(5) CHECK SUBSTR(Z, 6, 1) = '2')      | -3046
            CREATE TABLE BAD (Z CHAR(5) CHECK Z IN (SELECT ZIP FROM TOWN)) | -7056
            CREATE USER %s_U PASSWORD X DEFAULTCODE ASCII                 | -5015
            CREATE USER %s_U PASSWORD X RESOURCE DEFAULTCODE BYTE         | -3008
            CREATE USER %s_U PASSWORD X TIMEOUT 29                        | -3030
            CREATE USER %s_U PASSWORD X COSTWARNING 10 COSTLIMIT 10       | -8023
            INSERT INTO TOWN SET ZIP = UPPER('a')                         | -5010
            """)
    void refusesWhatTheKernelRefuses(String sql, int code) {
        Feature.SCHEMAS.assumeIf(code == -7086);
        assertThat(errorOf(connection, sql.replace("%s", TestServer.schema()))).isEqualTo(code);
    }
}
