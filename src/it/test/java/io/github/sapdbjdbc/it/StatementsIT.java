package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementsIT extends ConnectedTest {
    private Statement statement;

    @BeforeEach
    void fill() throws SQLException {
        numbered(connection, 10);
        statement = connection.createStatement();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-- what's this?\n/* a ; b */ SELECT ID FROM NUMBERED WHERE ID < 3",
                "SELECT ID FROM NUMBERED WHERE ID < 3 ; -- done",
                "select id from numbered where name in ('n1', 'n2', '?;');",
                "SELECT ID FROM NUMBERED LIMIT 2",
                "SELECT TOP 2 ID FROM NUMBERED",
                "SELECT ID FROM NUMBERED ORDER BY ID LIMIT 2 OFFSET 0",
                "(SELECT ID FROM NUMBERED WHERE ID < 3)"
            })
    void takesSqlAsPeopleTypeIt(String sql) throws SQLException {
        Feature.assumeRowLimitsFor(sql);
        assertThat(column(statement.executeQuery(sql))).containsExactly(1, 2);
        assertThat(column(connection, sql)).containsExactly(1, 2);
    }

    @Test
    void skipsAnOffsetWhateverTheCount() throws SQLException {
        Feature.ROW_LIMITS.assume();
        String query = "SELECT ID FROM NUMBERED ORDER BY ID ";
        assertThat(column(connection, query + "LIMIT ? OFFSET ?", 2, 3)).containsExactly(4, 5);
        assertThat(column(connection, query + "LIMIT ?, ?", 3, 2)).containsExactly(4, 5);
        assertThat(column(connection, query + "LIMIT ? OFFSET ?", Integer.MAX_VALUE, 8))
                .containsExactly(9, 10);
        assertThat(column(connection, query + "LIMIT 2147483647 OFFSET ?", 8)).containsExactly(9, 10);
        assertThat(column(statement.executeQuery(query + "LIMIT 8, 2147483647")))
                .containsExactly(9, 10);
    }

    @Test
    void countsRows() throws SQLException {
        assertThat(statement.executeUpdate("UPDATE NUMBERED SET NAME = 'x' WHERE ID > 7"))
                .isEqualTo(3);
        assertThat(statement.executeUpdate("DELETE FROM NUMBERED WHERE ID > 70"))
                .isZero();
        assertThat(statement.execute("CREATE INDEX BY_NAME ON NUMBERED (NAME)")).isFalse();
        assertThat(statement.getUpdateCount()).isZero();
        assertThat(statement.getMoreResults()).isFalse();
        assertThat(statement.getUpdateCount()).isEqualTo(-1);
    }

    @Test
    void doesNotRunAChangeThatWasMeantAsAQuery() throws SQLException {
        fails("07005", () -> statement.executeQuery("DELETE FROM NUMBERED"));
        fails("07003", () -> statement.executeUpdate("SELECT * FROM NUMBERED"));
        fails("HY010", () -> connection.prepareStatement("SELECT 1 FROM DUAL").execute("DELETE FROM NUMBERED"));
        assertThat(column(connection, "SELECT ID FROM NUMBERED")).hasSize(10);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 10", "3, 0, 10", "1, 0, 10", "10, 0, 10", "0, 4, 4", "3, 4, 4", "5, 10, 10", "0, 11, 10"})
    void obeysFetchSizeAndMaxRows(int fetchSize, int maxRows, int expected) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement("SELECT ID FROM NUMBERED");
        for (Statement each : List.of(statement, prepared)) {
            each.setFetchSize(fetchSize);
            each.setMaxRows(maxRows);
        }
        for (ResultSet rows : List.of(statement.executeQuery("SELECT ID FROM NUMBERED"), prepared.executeQuery())) {
            assertThat(rows.isBeforeFirst()).isTrue();
            for (int id = 1; id <= expected; id++) {
                assertThat(rows.next()).isTrue();
                assertThat(rows.isLast()).isEqualTo(id == expected);
                assertThat(List.of(rows.getInt(1), rows.getRow())).containsOnly(id);
            }
            assertThat(rows.next()).isFalse();
            assertThat(rows.isAfterLast()).isTrue();
            fails("24000", () -> rows.getInt(1));
        }
    }

    @Test
    void describesColumnsAndParameters() throws SQLException {
        table(connection, "KINDS", "K FIXED(9,2) NOT NULL, \"lower\" VARCHAR(7) ASCII, L LONG BYTE");
        PreparedStatement query = connection.prepareStatement("SELECT K, \"lower\", L, K AS K FROM KINDS WHERE K > ?");
        ResultSetMetaData columns = query.getMetaData();
        assertThat(List.of(
                        columns.getColumnCount(),
                        columns.getColumnType(1),
                        columns.getPrecision(1),
                        columns.getScale(1),
                        columns.isNullable(1)))
                .containsExactly(4, Types.DECIMAL, 9, 2, ResultSetMetaData.columnNoNulls);
        assertThat(List.of(columns.getColumnLabel(2), columns.getColumnTypeName(2), columns.getColumnClassName(3)))
                .containsExactly("lower", "VARCHAR ASCII", "[B");
        ParameterMetaData parameters = query.getParameterMetaData();
        assertThat(List.of(parameters.getParameterCount(), parameters.getParameterType(1), parameters.getScale(1)))
                .containsExactly(1, Types.DECIMAL, 2);
        query.setInt(1, 0);
        ResultSet rows = query.executeQuery();
        assertThat(List.of(rows.findColumn("k"), rows.findColumn("LOWER"))).containsExactly(1, 2);
        fails("42S22", () -> rows.findColumn("other"));
    }

    @Test
    void namesBadInputAndGoesOn() throws SQLException {
        PreparedStatement query = prepare(connection, "SELECT ID FROM NUMBERED WHERE ID IN (?, ?)", 1);
        assertThat(fails("07001", query::executeQuery).getMessage()).contains("parameter 2");
        assertThat(fails("07009", () -> query.setInt(3, 0)).getMessage()).contains("1 to 2");
        String huge = "SELECT ID FROM NUMBERED WHERE ID IN (" + "1,".repeat(100_000) + "1)";
        assertThat(fails("54001", () -> statement.executeQuery(huge)).getMessage())
                .contains("longer than a packet");
        fails("54001", () -> connection.prepareStatement(huge));
        fails("42000", () -> statement.execute(" -- nothing"));
        query.setInt(2, 2);
        assertThat(column(query.executeQuery())).containsExactly(1, 2);
    }

    @Test
    void warnsOfSkippedNulls() throws SQLException {
        statement.execute("UPDATE NUMBERED SET NAME = NULL WHERE ID = 1");
        assertThat((Throwable) statement.getWarnings()).isNull();
        statement.executeQuery("SELECT MAX(NAME) FROM NUMBERED");
        assertThat(statement.getWarnings().getSQLState()).isEqualTo("01003");
    }

    @Test
    void runsPreparedDdlAndSettingsEachTime() throws SQLException {
        PreparedStatement create = connection.prepareStatement("CREATE VIEW SOME_IDS AS SELECT ID FROM NUMBERED");
        fails("42S02", () -> column(connection, "SELECT * FROM SOME_IDS"));
        create.execute();
        fails("42S01", create::execute);
        PreparedStatement set = connection.prepareStatement("SET ISOLATION LEVEL 20");
        assertThat(connection.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
        set.execute();
        assertThat(connection.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_REPEATABLE_READ);
    }
}
