package io.github.sapdbjdbc.sandbox;

import static io.github.sapdbjdbc.sandbox.SandboxFixture.errorOf;
import static io.github.sapdbjdbc.sandbox.SandboxFixture.rows;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a server tells about SERIAL values. These tests hold for a real kernel too. */
class SerialsIT extends ConnectedTest {
    private static final String CURRENT = "SELECT TICKET.CURRVAL FROM DUAL";

    @BeforeEach
    void tickets() throws SQLException {
        Sql.table(connection, "TICKET", "ID INTEGER DEFAULT SERIAL(10) PRIMARY KEY, NAME VARCHAR(10) UNIQUE");
    }

    @Test
    void currvalIsTheLastValueThatThisSessionDrew() throws SQLException {
        Connection other = connect();
        execute(connection, "INSERT INTO TICKET (NAME) VALUES ('a')");
        assertThat(errorOf(other, CURRENT)).isEqualTo(-2029);
        execute(other, "INSERT INTO TICKET (NAME) VALUES (UPPER('b'))");
        execute(connection, "INSERT INTO TICKET VALUES (50, 'given')");
        assertThat(rows(connection, CURRENT)).containsExactly("10");
        assertThat(rows(other, "SELECT " + TestServer.schema() + ".TICKET.CURRVAL FROM DUAL"))
                .containsExactly("11");
    }

    @Test
    void currvalOutlastsAFailureAndARollback() throws SQLException {
        connection.setAutoCommit(false);
        execute(connection, "INSERT INTO TICKET VALUES (0, 'a')");
        assertThat(errorOf(connection, "INSERT INTO TICKET (NAME) VALUES ('a')"))
                .isEqualTo(250);
        connection.rollback();
        assertThat(rows(connection, CURRENT)).containsExactly("11");
    }

    @Test
    void onlyATableWithASerialHasACurrvalAndNoneHasANextval() throws SQLException {
        Sql.table(connection, "UNNUMBERED", "ID INTEGER");
        assertThat(errorOf(connection, "SELECT UNNUMBERED.CURRVAL FROM DUAL")).isEqualTo(-4020);
        assertThat(errorOf(connection, "SELECT TICKET.NEXTVAL FROM DUAL")).isEqualTo(-4020);
    }
}
