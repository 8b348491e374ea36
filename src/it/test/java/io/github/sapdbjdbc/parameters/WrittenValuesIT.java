package io.github.sapdbjdbc.parameters;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.set;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values in the places where the kernel mishandles a marker. */
class WrittenValuesIT extends ConnectedTest {
    private static final Timestamp NOON = Timestamp.valueOf("2024-01-31 12:00:00");

    @BeforeEach
    void fill() throws SQLException {
        table(
                connection,
                "THINGS",
                "ID INTEGER PRIMARY KEY, A VARCHAR(300) ASCII, U VARCHAR(200) " + (isUnicode() ? "UNICODE" : "ASCII")
                        + ", F FLOAT(16), DT DATE, O BOOLEAN, L LONG ASCII");
        execute(
                connection,
                "INSERT INTO THINGS VALUES (1, 'abc', 'u', 1, '2024-01-31', TRUE, 'long one')",
                "INSERT INTO THINGS VALUES (2, 'a_c', 'u', 7, '2024-02-29', FALSE, 'long two')",
                "INSERT INTO THINGS VALUES (3, 'one5x', 'u', -1, NULL, NULL, NULL)");
    }

    private List<Object> where(String condition, Object... values) throws SQLException {
        return column(connection, "SELECT ID FROM THINGS WHERE " + condition + " ORDER BY ID", values);
    }

    @Test
    void aPageKeepsItsConstantsAndLongs() throws SQLException {
        Feature.ROW_LIMITS.assume();
        assertThat(column(connection, "SELECT 'x', ID FROM THINGS LIMIT ?", 2)).containsExactly("x", "x");
        assertThat(column(connection, "SELECT TOP ? L FROM THINGS", 2)).containsExactly("long one", "long two");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT ID FROM THINGS ORDER BY ID LIMIT ?                          | 0 | []
            SELECT ID FROM THINGS ORDER BY ID FETCH FIRST ? ROWS ONLY          | 0 | []
            SELECT ID FROM THINGS WHERE ID > ? ORDER BY ID FETCH FIRST 0 ROWS ONLY | 0 | []
            SELECT TOP ? ID FROM THINGS ORDER BY ID                            | 0 | []
            SELECT ID FROM THINGS WHERE ID > ? ORDER BY ID FETCH FIRST ROW ONLY | 1 | [2]
            SELECT ID FROM THINGS ORDER BY ID OFFSET ? ROWS                    | 1 | [2, 3]
            SELECT ID FROM THINGS ORDER BY ID OFFSET ?                         | 2 | [3]
            SELECT ID FROM THINGS ORDER BY ID LIMIT ? OFFSET 1                 | 9999999999 | [2, 3]
            SELECT ID FROM THINGS WHERE ROWNO < ?                              | 2 | [1]
            """)
    void limitsRows(String sql, long value, String rows) throws SQLException {
        Feature.assumeRowLimitsFor(sql);
        assertThat(column(connection, sql, value)).hasToString(rows);
        assertThat(column(connection.createStatement().executeQuery(sql.replace("?", "" + value))))
                .hasToString(rows);
    }

    @Test
    void aLimitOfZeroHasNoLastRowEither() throws SQLException {
        Feature.ROW_LIMITS.assume();
        PreparedStatement query = connection.prepareStatement(
                "SELECT ID FROM THINGS ORDER BY ID LIMIT ?",
                ResultSet.TYPE_SCROLL_SENSITIVE,
                ResultSet.CONCUR_READ_ONLY);
        set(query, 0);
        assertThat(query.executeQuery().last()).isFalse();
        set(query, -1);
        assertThat(fails("22003", query::executeQuery).getMessage()).contains("parameter 1");
    }

    @Test
    void storesWhatAnExpressionGives() throws SQLException {
        update(connection, "UPDATE THINGS SET U = CASE WHEN ID = 1 THEN ? ELSE U END", "y".repeat(128));
        update(connection, "UPDATE THINGS SET A = ? || A, L = ? WHERE ID = ?", "Re: ", "z".repeat(200_000), 1);
        update(connection, "UPDATE THINGS SET (F, U) = (?, ?) WHERE ID = ?", 2.5, "v", 2);
        assertThat(column(connection, "SELECT U FROM THINGS ORDER BY ID")).containsExactly("y".repeat(128), "v", "u");
        assertThat(value(connection, "SELECT A FROM THINGS WHERE ID = 1")).isEqualTo("Re: abc");
        assertThat(value(connection, "SELECT L FROM THINGS WHERE ID = 1")).isEqualTo("z".repeat(200_000));
    }

    @Test
    void findsWhatALiteralFinds() throws SQLException {
        assertThat(where("UPPER(A) LIKE '%' || UPPER(?) || '%'", "ne")).containsExactly(3);
        assertThat(where("A NOT LIKE ? ESCAPE ?", "a!_c", "!")).containsExactly(1, 3);
        assertThat(where("F > ANY (?, ?)", 0, 5)).containsExactly(1, 2);
        assertThat(where("ID IN (2, ?, 3)", (Object) null)).containsExactly(2, 3);
        assertThat(where("MOD(ID, ?) = 1", 2)).containsExactly(1, 3);
        assertThat(column(connection, "SELECT DISTINCT REPLACE(A, 'x', ?) FROM THINGS", "a b"))
                .containsExactlyInAnyOrder("abc", "a_c", "one5a b");
        assertThat(value(connection, "SELECT {fn TIMESTAMPADD(SQL_TSI_DAY, 1, ?)} FROM DUAL", NOON))
                .isEqualTo(Timestamp.valueOf("2024-02-01 12:00:00"));
    }

    @Test
    void takesNullAndEmptyTextWhereTheirLiteralsAreRefused() throws SQLException {
        Object nothing = null;
        assertThat(update(connection, "UPDATE THINGS SET A = ? || A, F = ? * 2 WHERE ID = 1", nothing, nothing))
                .isOne();
        assertThat(update(connection, "INSERT INTO THINGS (ID, F, A) VALUES (9, ? + 1, SUBSTR(?, 1, 30))", nothing, ""))
                .isOne();
        assertThat(where("A IS NULL AND F IS NULL")).containsExactly(1);
        assertThat(value(connection, "SELECT A FROM THINGS WHERE ID = 9")).isEqualTo("");
        assertThat(column(
                        connection, "SELECT {fn TIMESTAMPDIFF(SQL_TSI_DAY, DT, ?)} FROM THINGS WHERE ID = 1", nothing))
                .containsExactly(nothing);
    }

    @Test
    void takesAnAsciiStreamForText() throws SQLException {
        PreparedStatement query = connection.prepareStatement("SELECT NUM(?) FROM DUAL");
        query.setAsciiStream(1, new ByteArrayInputStream(new byte[] {'1', '2'}));
        query.addBatch();
        assertThat(column(query.executeQuery()).toString()).matches("\\[12(\\.0)?]");
        assertThat(column(query.unwrap(SapDbPreparedStatement.class).executeQueryBatch())
                        .toString())
                .matches("\\[12(\\.0)?]");
    }

    @Test
    void bindsBytesInAnsiMode() throws SQLException {
        assumeFalse(TestServer.isSandbox());
        table(connection, "BYTES", "ID INTEGER, Y VARCHAR(8) BYTE");
        Connection ansi = connect("sqlmode=ANSI");
        byte[] bytes = {1, 2};
        update(ansi, "INSERT INTO BYTES (ID, Y) SELECT 9, ? FROM DUAL", bytes);
        assertThat(column(ansi, "SELECT ID FROM BYTES WHERE ? IS NULL OR Y = ?", bytes, bytes))
                .containsExactly(9);
        assertThat(column(ansi, "SELECT ID FROM BYTES GROUP BY ID HAVING MAX(Y) >= ?", bytes))
                .containsExactly(9);
    }

    @Test
    void givesTextInAnExpressionTheCodePageOfItsColumn() throws SQLException {
        assumeTrue(isUnicode() && !TestServer.isSandbox());
        table(connection, "CODED", "ID INTEGER, A VARCHAR(30) ASCII, U VARCHAR(30) UNICODE");
        Connection russian = connect("charset=windows-1251");
        execute(russian, "INSERT INTO CODED VALUES (1, 'abc', 'abc')", "INSERT INTO CODED VALUES (2, 'def', 'def')");
        for (String name : List.of("A", "U")) {
            update(russian, "UPDATE CODED SET # = CASE WHEN ID = 1 THEN ? ELSE # END".replace("#", name), "Жук");
            assertThat(column(russian, "SELECT " + name + " || ? FROM CODED ORDER BY ID", "я"))
                    .as(name)
                    .containsExactly("Жукя", "defя");
        }
    }

    @Test
    void convertsAValueWhoseLiteralTheKernelRefuses() throws SQLException {
        assertThat(where("A = 'one' || ? || 'x'", 5)).containsExactly(3);
        assertThat(where("REPLACE(A, ?, '') = 'onex'", 5)).containsExactly(3);
        assertThat(where("ABS(?) = ID", "-2")).containsExactly(2);
        assertThat(where("ADDDATE(DT, 0) = ?", NOON)).containsExactly(1);
        assertThat(where("DT = ? AND O = ? AND ID = ? AND UPPER(A) = ?", NOON, 1, "1", "ABC"))
                .containsExactly(1);
        assertThat(value(connection, "SELECT ADDDATE(?, ?) FROM DUAL", NOON, "1"))
                .isEqualTo(Timestamp.valueOf("2024-02-01 12:00:00"));
    }

    @Test
    void namesTheParameterThatDoesNotFit() {
        assertThat(fails(
                                "22001",
                                () -> update(
                                        connection, "UPDATE THINGS SET A = ? WHERE ID = ? + 0", "x".repeat(301), 1))
                        .getMessage())
                .contains("parameter 1");
    }

    @Test
    void inOracleModeAnEmptyValueIsNull() throws SQLException {
        Connection oracle = connect("sqlmode=ORACLE");
        update(oracle, "INSERT INTO THINGS (ID, A) VALUES (?, ?)", 4, "");
        PreparedStatement insert = oracle.prepareStatement("INSERT INTO THINGS (ID, A) VALUES (?, ?)");
        addBatch(insert, 5, "");
        addBatch(insert, 6, " ");
        insert.executeBatch();
        ResultSet row = oracle.createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_UPDATABLE)
                .executeQuery("SELECT A FROM THINGS WHERE ID = 1");
        row.next();
        row.updateString(1, "");
        row.updateRow();
        assertThat(where("A IS NULL")).containsExactly(1, 4, 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ORACLE", "ANSI", "DB2"})
    void aValueWithoutALiteralInItsModeIsBound(String mode) throws SQLException {
        connection = connect("sqlmode=" + mode);
        assertThat(where("O = ? AND DT = ? AND ID < ?", true, NOON, 1.4)).containsExactly(1);
        assertThat(where("(? IS NULL OR A = ?)", null, null)).containsExactly(1, 2, 3);
        assertThat(where("(? IS NULL OR A = ?)", "abc", "abc")).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ANSI", "DB2"})
    void preparesAUnionThatHasToBeDeclared(String mode) throws SQLException {
        String union = "SELECT ID FROM THINGS WHERE A = ? UNION SELECT ID FROM THINGS WHERE ID = 3";
        assertThat(column(connect("sqlmode=" + mode), union, "abc")).containsExactlyInAnyOrder(1, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ANSI", "DB2"})
    void selectsNullBehindASetOperator(String mode) throws SQLException {
        String except = "SELECT A FROM THINGS WHERE ID = 1 EXCEPT SELECT ? FROM THINGS";
        assertThat(column(connect("sqlmode=" + mode), except, (Object) null)).containsExactly("abc");
    }

    @Test
    void followsATableThatAnotherSessionHasAltered() throws SQLException {
        Feature.ROW_LIMITS.assume();
        table(connection, "SHIFTS", "ID INTEGER, V INTEGER, T DATE");
        PreparedStatement insert = prepare(connection, "INSERT INTO SHIFTS VALUES (? + 0, ?, ?)", 1, "007", NOON);
        PreparedStatement query = prepare(connection, "SELECT ID FROM SHIFTS WHERE T = ? LIMIT ?", NOON, 5);
        assertThat(insert.executeUpdate()).isOne();
        assertThat(column(query.executeQuery())).containsExactly(1);

        table(connect(), "SHIFTS", "ID INTEGER, V VARCHAR(5) ASCII, T VARCHAR(30) ASCII");
        assertThat(insert.executeUpdate()).isOne();
        assertThat(value(connection, "SELECT V FROM SHIFTS")).isEqualTo("007");
        assertThat(column(query.executeQuery())).containsExactly(1);

        table(connect(), "SHIFTS", "ID INTEGER, V INTEGER, T TIMESTAMP");
        insert.addBatch();
        insert.addBatch();
        assertThat(insert.executeBatch()).containsExactly(1, 1);
        assertThat(column(connection, "SELECT T FROM SHIFTS")).containsExactly(NOON, NOON);
    }

    @Test
    void aBatchMixesBoundAndWrittenRows() throws SQLException {
        PreparedStatement update = connection.prepareStatement("UPDATE THINGS SET F = F + ? WHERE ID < ?");
        addBatch(update, 1, 2);
        addBatch(update, 1, 2.4);
        addBatch(update, 1, null);
        addBatch(update, 1, 1L << 40);
        assertThat(update.executeBatch()).containsExactly(1, 2, 0, 3);

        PreparedStatement append = connection.prepareStatement("UPDATE THINGS SET U = U || ? WHERE ID = 1");
        for (Object value : List.of("a", 1, 2, "b")) {
            addBatch(append, value);
        }
        assertThat(append.executeBatch()).containsExactly(1, 1, 1, 1);
        assertThat(value(connection, "SELECT U FROM THINGS WHERE ID = 1")).isEqualTo("ua12b");
    }

    @Test
    void aQueryBatchGivesTheRowsOfItsSetsOneByOne() throws SQLException {
        Feature.ROW_LIMITS.assume();
        SapDbPreparedStatement query = connection
                .prepareStatement(
                        "SELECT ? || A, L FROM THINGS ORDER BY ID LIMIT ?",
                        ResultSet.TYPE_SCROLL_INSENSITIVE,
                        ResultSet.CONCUR_READ_ONLY)
                .unwrap(SapDbPreparedStatement.class);
        addBatch(query, "-", 2);
        addBatch(query, "none", 0);
        addBatch(query, "a longer one ", 1);
        ResultSet rows = query.executeQueryBatch();
        assertThat(rows.absolute(2)).isTrue();
        assertThat(rows.getString(2)).isEqualTo("long two");
        rows.beforeFirst();
        assertThat(column(rows)).containsExactly("-abc", "-a_c", "a longer one abc");
    }

    @Test
    void describesAndChecksWhatOnlyLiteralsMakeValid() throws SQLException {
        Feature.ROW_LIMITS.assume();
        SapDbConnection inspector = connection.unwrap(SapDbConnection.class);
        List<String> statements = List.of(
                "SELECT REPLACE(A, ?, ?) FROM THINGS WHERE MOD(ID, ?) = 0 LIMIT ?",
                "SELECT NOWHERE FROM THINGS WHERE ? IS NULL",
                "SELECT ID FROM THINGS WHERE UPPER(A) = ? AND ID = 1 ORDER");
        assertThat(inspector.check(statements, CheckLevel.PARSE))
                .extracting(result -> result.error() == null)
                .containsExactly(true, false, false);
        assertThat(inspector.describe(statements.get(0)).parameters()).hasSize(4);
        assertThat(inspector.describe(statements.get(0)).columns()).hasSize(1);
    }

    @Test
    void theOptionRefusesWhatWouldBeWritten() throws SQLException {
        connection = connect("writeLiterals=false");
        assertThat(where("ID BETWEEN ? AND ? AND A LIKE ?", 1, 2, "a%")).containsExactly(1, 2);
        assertThat(fails("HYC00", () -> where("ID > ? AND ID < ?", 0, 1.4)).getMessage())
                .contains("parameter 2", "writeLiterals");
        fails("HYC00", () -> where("UPPER(A) = ?", "ABC"));
        assertThat(connection
                        .getMetaData()
                        .getColumns(null, TestServer.schema(), "THINGS", "%")
                        .next())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT A FROM THINGS WHERE ID = ? OR ID = ?",
                "UPDATE THINGS SET F = F + ? WHERE ID = ?",
                "INSERT INTO THINGS (F, ID) VALUES (?, ?)"
            })
    void theEverydayStatementsStayBoundAtOneRoundTrip(String sql) throws Exception {
        RoundTrips trips = countRoundTrips("writeLiterals=false");
        connection.prepareStatement(sql).close();
        trips.take();
        prepare(connection, sql, 1.0, 4).execute();
        assertThat(trips.take()).isOne();
    }

    @Test
    void aWrittenStatementTakesOneRoundTrip() throws Exception {
        Feature.ROW_LIMITS.assume();
        execute(connection, "CREATE FUNCTION DOUBLED (N INTEGER) RETURNS INTEGER AS RETURN 2 * N;");
        RoundTrips trips = countRoundTrips("autocommit=false");
        PreparedStatement page = prepare(
                connection,
                "SELECT ID FROM THINGS WHERE DT >= ? AND UPPER(A) LIKE ? ORDER BY ID LIMIT ? OFFSET ?",
                NOON,
                "A%",
                1,
                1);
        PreparedStatement change = connection.prepareStatement("UPDATE THINGS SET A = UPPER(?), U = ? WHERE ID = ?");
        CallableStatement call = connection.prepareCall("{? = call DOUBLED(?)}");
        trips.take();

        assertThat(column(page.executeQuery())).containsExactly(2);
        assertThat(trips.take()).isOne();
        for (int i = 0; i < 100; i++) {
            addBatch(change, "a" + i, "u", 1);
        }
        assertThat(change.executeBatch()).containsOnly(1);
        assertThat(trips.take()).isOne();
        call.setInt(2, 21);
        call.execute();
        assertThat(call.getInt(1)).isEqualTo(42);
        assertThat(trips.take()).isOne();
    }
}
