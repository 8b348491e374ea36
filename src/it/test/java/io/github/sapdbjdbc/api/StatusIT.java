package io.github.sapdbjdbc.api;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatusIT extends ConnectedTest {
    private SapDbStatement statement;

    @BeforeEach
    void createTable() throws SQLException {
        numbered(connection, 5);
        statement = connection.createStatement().unwrap(SapDbStatement.class);
    }

    private StatementStatus statusOf(String sql) throws SQLException {
        statement.execute(sql);
        return statement.getStatus().orElseThrow();
    }

    @Test
    void thereIsNoneBeforeTheFirstExecution() throws SQLException {
        assertThat(statement.getStatus()).isEmpty();
    }

    @Test
    void aSuccessHasOneToo() throws SQLException {
        assertThat(statusOf("UPDATE NUMBERED SET NAME = 'x' WHERE ID = 2"))
                .isEqualTo(new StatementStatus(0, "00000", "00000", 0, 1, StatementKind.UPDATE, null, Set.of()));
        assertThat(statusOf("DELETE FROM NUMBERED WHERE ID = 99"))
                .isEqualTo(new StatementStatus(100, "02000", "02000", 0, 0, StatementKind.DELETE, null, Set.of()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SELECT * FROM NUMBERED|QUERY",
                "INSERT INTO NUMBERED (ID) VALUES (9)|INSERT",
                "EXPLAIN SELECT * FROM NUMBERED|EXPLAIN",
                "COMMIT|TRANSACTION",
                "DROP TABLE NUMBERED|OTHER"
            })
    void namesTheKind(String sql, StatementKind kind) throws SQLException {
        assertThat(statusOf(sql).kind()).isEqualTo(kind);
    }

    @Test
    void readingTheRowsLeavesTheStatusOfTheQuery() throws SQLException {
        statement.setFetchSize(2);
        StatementStatus status = statusOf("SELECT * FROM NUMBERED ORDER BY NAME DESC");
        assertThat(Sql.column(statement.getResultSet())).hasSize(5);
        assertThat(statement.getStatus()).contains(status);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "SELECT * FROM NUMBERED WHERE NAME = 'n3'|TABLE_SCAN_OR_SORT",
                "UPDATE NUMBERED SET NAME = NULL|WHOLE_TABLE_CHANGED",
                "SELECT MAX(DECODE(ID, 1, NULL, ID)) FROM NUMBERED|NULL_SKIPPED"
            })
    void namesTheWarnings(String sql, WarningFlag flag) throws SQLException {
        assertThat(statusOf(sql).warnings()).contains(WarningFlag.ANY, flag);
        assertThat(statusOf("SELECT * FROM NUMBERED WHERE ID = 3").warnings()).isEmpty();
    }

    @Test
    void hasTheRangeOfGeneratedKeys() throws SQLException {
        table(connection, "STATUS_KEYS", "ID SERIAL, N INTEGER");
        StatementStatus status = statusOf("INSERT INTO STATUS_KEYS (N) SELECT ID FROM NUMBERED");
        assertThat(status.rowsProcessed()).isEqualTo(5);
        assertThat(status.generatedKeys()).isEqualTo(new KeyRange(BigDecimal.ONE, BigDecimal.valueOf(5)));
    }

    @Test
    void aBatchCountsAllItsRows() throws SQLException {
        PreparedStatement update = connection.prepareStatement("UPDATE NUMBERED SET NAME = 'x' WHERE ID <= ?");
        addBatch(update, 2);
        addBatch(update, 3);
        update.executeBatch();
        StatementStatus status = update.unwrap(SapDbStatement.class).getStatus().orElseThrow();
        assertThat(List.of(status.kind(), status.rowsProcessed())).containsExactly(StatementKind.UPDATE, 5L);
    }

    @Test
    void anExceptionHasTheSameStatus() throws SQLException {
        SQLException e = fails("23505", () -> statement.execute("INSERT INTO NUMBERED (ID) VALUES (1)"));
        StatementStatus status = ((SapDbError) e).getStatus();
        assertThat(statement.getStatus()).contains(status);
        assertThat(List.of(status.sqlCode(), status.sqlState(), status.serverSqlState(), status.kind()))
                .containsExactly(200, "23505", "23000", StatementKind.INSERT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"INTERNAL", "ORACLE", "ANSI", "DB2"})
    void theMessagePointsAtThePlace(String mode) throws SQLException {
        Connection other = connect("sqlmode=" + mode);
        String sql = "SELECT ID,\nNOPE FROM NUMBERED";
        for (SQLException e : List.of(
                fails("42S22", () -> Sql.execute(other, sql)), fails("42S22", () -> other.prepareStatement(sql)))) {
            assertThat(((SapDbError) e).getStatus().errorPosition()).isEqualTo(12);
            assertThat(e.getMessage())
                    .contains("(at 12)")
                    .endsWith("\n  SELECT ID, NOPE FROM NUMBERED\n             ^");
        }
    }

    @Test
    void aLongStatementIsShownAroundThePlace() {
        String columns = "ID, ".repeat(20);
        SQLException e =
                fails("42S22", () -> statement.execute("SELECT " + columns + "NOPE, " + columns + "ID FROM NUMBERED"));
        List<String> lines = e.getMessage().lines().toList();
        assertThat(lines.get(1)).startsWith("  ...").endsWith("...").hasSizeLessThan(80);
        assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf("NOPE"));
    }

    @Test
    void aPasswordIsNeverShown() {
        SQLException e = fails(
                "42000", () -> statement.execute("CREATE USER " + TestServer.schema() + " PASSWORD Geheim1 Geheim2"));
        assertThat(e.getMessage()).doesNotContainIgnoringCase("Geheim");
    }
}
