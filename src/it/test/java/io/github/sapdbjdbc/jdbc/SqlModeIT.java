package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.update;
import static java.sql.ResultSet.*;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass
@CsvSource({
    "INTERNAL,true",
    "INTERNAL,false",
    "ORACLE,true",
    "ORACLE,false",
    "ANSI,true",
    "ANSI,false",
    "DB2,true",
    "DB2,false"
})
class SqlModeIT extends ConnectedTest {
    private static final String QUERY = "SELECT ID FROM NUMBERED";

    private final String mode;
    private final boolean autoCommit;

    SqlModeIT(String mode, boolean autoCommit) {
        this.mode = mode;
        this.autoCommit = autoCommit;
    }

    @BeforeAll
    static void createProcedure() throws SQLException {
        try (Connection internal = TestServer.connect()) {
            execute(internal, "CREATE DBPROC DOUBLING (INOUT N INTEGER) AS SET N = 2 * N;");
        }
    }

    @BeforeEach
    void connectInMode() throws SQLException {
        numbered(connection, 9);
        connection = connect("sqlmode=" + mode, "autocommit=" + autoCommit);
    }

    @Test
    void selects() throws SQLException {
        assertThat(column(connection.createStatement().executeQuery(QUERY))).isEqualTo(range(1, 9));
        assertThat(column(connection.createStatement().executeQuery(QUERY + " WHERE ID > 9")))
                .isEmpty();
        PreparedStatement query = connection.prepareStatement(QUERY + " WHERE ID > ? ORDER BY ID");
        for (int low : new int[] {7, 9, 3}) {
            query.setInt(1, low);
            assertThat(column(query.executeQuery())).isEqualTo(range(low + 1, 9));
        }
    }

    @Test
    void holdsTwoCursorsOverChangesAndCommits() throws SQLException {
        List<ResultSet> cursors = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            PreparedStatement query = connection.prepareStatement(QUERY);
            query.setFetchSize(2);
            cursors.add(query.executeQuery());
        }
        for (int id = 1; id <= 9; id++) {
            for (ResultSet rows : cursors) {
                assertThat(rows.next()).isTrue();
                assertThat(rows.getInt(1)).isEqualTo(id);
            }
            assertThat(update(connection, "UPDATE NUMBERED SET NAME = 'seen' WHERE ID = ?", id))
                    .isEqualTo(1);
            if (!autoCommit) {
                connection.commit();
            }
        }
        assertThat(column(connect(), "SELECT ID FROM NUMBERED WHERE NAME = 'seen'"))
                .hasSize(9);
    }

    @Test
    void scrolls() throws SQLException {
        Statement statement = connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_READ_ONLY);
        statement.setFetchSize(2);
        ResultSet rows = statement.executeQuery(QUERY);
        new RandomWalk(rows, range(1, 9), mode).walk(new Random(6), 40);
        boolean copies = mode.equals("INTERNAL") || mode.equals("ORACLE");
        assertThat(rows.getType()).isEqualTo(copies ? TYPE_SCROLL_INSENSITIVE : TYPE_SCROLL_SENSITIVE);
        assertThat(rows.getWarnings() == null).isEqualTo(copies);
    }

    @Test
    void deletesWhereCurrentOfAReusedName() throws SQLException {
        Statement query = connection.createStatement();
        query.setCursorName("WALKER");
        for (int i = 0; i < 2; i++) {
            ResultSet rows = query.executeQuery(QUERY + (mode.equals("ANSI") ? "" : " FOR UPDATE OF NAME"));
            rows.next();
            rows.next();
            execute(connection, "DELETE FROM NUMBERED WHERE CURRENT OF WALKER");
        }
        assertThat(column(connection, QUERY)).startsWith(1, 4);
    }

    @Test
    void callsAndCountsChanges() throws SQLException {
        CallableStatement call = connection.prepareCall("{call DOUBLING(?)}");
        call.setInt(1, 4);
        call.execute();
        assertThat(call.getInt(1)).isEqualTo(8);
        assertThat(update(connection, "DELETE FROM NUMBERED WHERE ID > ?", 9)).isZero();
        assertThat(update(connection, "DELETE FROM NUMBERED WHERE ID > ?", 7)).isEqualTo(2);
    }

    @Test
    void rollsBackToASavepoint() throws SQLException {
        connection.setAutoCommit(false);
        Savepoint savepoint = connection.setSavepoint();
        execute(connection, "DELETE FROM NUMBERED");
        connection.rollback(savepoint);
        connection.releaseSavepoint(savepoint);
        assertThat(column(connection, QUERY)).hasSize(9);
    }
}
