package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLTransactionRollbackException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsIT extends ConnectedTest {

    @BeforeEach
    void fill() throws SQLException {
        table(connection, "CHILD", "P INTEGER");
        table(connection, "PARENT", "ID INTEGER PRIMARY KEY, U CHAR(2) UNIQUE, N INTEGER NOT NULL CHECK N > 0");
        table(connection, "CHILD", "P INTEGER, FOREIGN KEY (P) REFERENCES PARENT");
        execute(connection, "INSERT INTO PARENT VALUES (1, 'a', 1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            INSERT INTO PARENT VALUES (1, 'b', 1)    | 200   | 23505 | java.sql.SQLIntegrityConstraintViolationException
            INSERT INTO PARENT VALUES (2, 'a', 1)    | 250   | 23505 | java.sql.SQLIntegrityConstraintViolationException
            INSERT INTO PARENT VALUES (2, 'b', 0)    | 300   | 23514 | java.sql.SQLIntegrityConstraintViolationException
            INSERT INTO PARENT VALUES (2, 'b', NULL) | -5005 | 23502 | java.sql.SQLIntegrityConstraintViolationException
            INSERT INTO CHILD VALUES (9)             | 350   | 23503 | java.sql.SQLIntegrityConstraintViolationException
            INSERT INTO PARENT VALUES (2, 'long', 1) | -8004 | 22001 | java.sql.SQLDataException
            SELECT * FROM NO_SUCH_TABLE              | -4004 | 42S02 | java.sql.SQLSyntaxErrorException
            SELECT NO_SUCH_COLUMN FROM PARENT        | -4005 | 42S22 | java.sql.SQLSyntaxErrorException
            SELEKT 1                                 | -3005 | 42000 | java.sql.SQLSyntaxErrorException
            CREATE TABLE PARENT (A INTEGER)          | -6000 | 42S01 | java.sql.SQLSyntaxErrorException
            """)
    void hasTheKernelsCodeAndOurStateAndClass(String sql, int code, String state, Class<?> type) throws SQLException {
        SQLException e = fails(state, () -> execute(connection, sql));
        assertThat((Throwable) e).isInstanceOf(type).hasMessageStartingWith("[" + code + "]");
        assertThat(e.getErrorCode()).isEqualTo(code);
        assertThat(column(connection, "SELECT ID FROM PARENT")).containsExactly(1);
    }

    @Test
    void showsTheServersStateOnRequest() throws SQLException {
        Connection old = connect("sqlStates=server");
        assertThat((Throwable) fails("23000", () -> execute(old, "INSERT INTO PARENT VALUES (1, 'b', 1)")))
                .isInstanceOf(SQLIntegrityConstraintViolationException.class);
    }

    @Test
    void keepsTheTransactionAfterALockCollision() throws SQLException {
        update(connect("autocommit=false"), "UPDATE PARENT SET N = 2 WHERE ID = 1");
        connection.setAutoCommit(false);
        update(connection, "INSERT INTO CHILD VALUES (NULL)");
        assertThat((Throwable) fails(
                        "40001",
                        () -> column(connection, "SELECT * FROM PARENT WHERE ID = 1 WITH LOCK (NOWAIT) EXCLUSIVE")))
                .isInstanceOf(SQLTransactionRollbackException.class);
        assertThat(column(connection, "SELECT P FROM CHILD")).hasSize(1);
    }
}
