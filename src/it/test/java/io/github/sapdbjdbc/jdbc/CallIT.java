package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallIT extends ConnectedTest {

    @BeforeAll
    static void createRoutines() throws SQLException {
        try (Connection connection = TestServer.connect()) {
            execute(
                    connection,
                    "CREATE TABLE CALLED (ID INTEGER PRIMARY KEY)",
                    "CREATE DBPROC MIXED (IN A INTEGER, OUT B VARCHAR(10), INOUT C FIXED(8,2)) AS SET C = C + A; IF A > 0 THEN SET B = 'plus' ELSE SET B = NULL;",
                    "CREATE DBPROC ABOVE (IN LOW INTEGER) RETURNS CURSOR AS DECLARE :$CURSOR CURSOR FOR SELECT ID FROM "
                            + TestServer.schema() + ".CALLED WHERE ID > :LOW ORDER BY ID;",
                    "CREATE DBPROC STORE (IN ID INTEGER) AS INSERT INTO " + TestServer.schema()
                            + ".CALLED VALUES (:ID); IF ID < 0 THEN STOP (-31001, 'negative id');",
                    "CREATE DBPROC NOTHING AS VAR X INTEGER; SET X = 1;",
                    "CREATE TABLE PAPERS (ID INTEGER PRIMARY KEY, TEXT LONG ASCII, DATA LONG BYTE)",
                    "CREATE DBPROC PUT_PAPER (IN ID INTEGER, IN TEXT LONG ASCII, IN DATA LONG BYTE) AS INSERT INTO "
                            + TestServer.schema() + ".PAPERS VALUES (:ID, :TEXT, :DATA);",
                    "CREATE DBPROC GET_PAPER (IN ID INTEGER, OUT TEXT LONG ASCII, OUT DATA LONG BYTE) AS SELECT TEXT, DATA INTO :TEXT, :DATA FROM "
                            + TestServer.schema() + ".PAPERS WHERE ID = :ID;",
                    "CREATE DBPROC ALL_PAPERS RETURNS CURSOR AS DECLARE :$CURSOR CURSOR FOR SELECT TEXT FROM "
                            + TestServer.schema() + ".PAPERS;");
            if (Feature.FUNCTIONS.isPresent()) {
                execute(connection, "CREATE FUNCTION SEVEN RETURNS INTEGER AS RETURN 7;");
            }
        }
    }

    @BeforeEach
    void emptyTables() throws SQLException {
        execute(connection, "DELETE FROM CALLED", "DELETE FROM PAPERS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{call MIXED(?, ?, ?)}", "CALL MIXED (?, ?, ?)", "/* c */ { CALL mixed(:a, :b, :c) };"})
    void passesValuesInAllDirections(String sql) throws SQLException {
        CallableStatement call = connection.prepareCall(sql);
        call.setInt(1, 2);
        call.registerOutParameter(2, Types.VARCHAR);
        call.setBigDecimal(3, new BigDecimal("1.25"));
        assertThat(call.execute()).isFalse();
        assertThat(call.getString(2)).isEqualTo("plus");
        assertThat(call.wasNull()).isFalse();
        assertThat(call.getObject(3)).isEqualTo(new BigDecimal("3.25"));

        call.setInt(1, -1);
        call.execute();
        assertThat(call.getString(2)).isNull();
        assertThat(call.wasNull()).isTrue();
        assertThat(call.getDouble(3)).isEqualTo(0.25);
    }

    @Test
    void findsParametersByName() throws SQLException {
        CallableStatement call = connection.prepareCall("{call MIXED(5, ?, :total)}");
        call.setInt("c", 1);
        call.registerOutParameter("B", JDBCType.VARCHAR);
        call.execute();
        assertThat(call.getString("b")).isEqualTo("plus");
        assertThat(call.getInt("total")).isEqualTo(6);
        fails("07009", () -> call.setInt("A", 1));
        fails("07009", () -> connection.prepareCall("CALL MIXED(? + ?, ?, ?)").setInt("A", 1));
    }

    @Test
    void describesDirections() throws SQLException {
        ParameterMetaData parameters =
                connection.prepareCall("{call MIXED(?, ?, ?)}").getParameterMetaData();
        assertThat(List.of(
                        parameters.getParameterMode(1), parameters.getParameterMode(2), parameters.getParameterMode(3)))
                .containsExactly(
                        ParameterMetaData.parameterModeIn,
                        ParameterMetaData.parameterModeOut,
                        ParameterMetaData.parameterModeInOut);
    }

    @Test
    void registeredTypeChoosesTheClass() throws SQLException {
        CallableStatement call = connection.prepareCall("{call MIXED(1, ?, ?)}");
        call.setInt(2, 1000);
        call.execute();
        Map<Integer, Object> expected = Map.of(
                Types.INTEGER,
                1001,
                Types.BIGINT,
                1001L,
                Types.DOUBLE,
                1001.0,
                Types.VARCHAR,
                "1001.00",
                Types.OTHER,
                new BigDecimal("1001.00"));
        for (var entry : expected.entrySet()) {
            call.registerOutParameter(2, entry.getKey());
            assertThat(call.getObject(2)).isEqualTo(entry.getValue());
        }
        assertThat(fails("22003", () -> call.getByte(2)).getMessage()).contains("parameter 2");
    }

    @Test
    void refusesToReadWhatIsNoOutput() throws SQLException {
        CallableStatement call = connection.prepareCall("{call MIXED(?, ?, ?)}");
        fails("HY010", () -> call.getString(2));
        call.setInt(1, 1);
        fails("07001", call::execute);
        call.setInt(3, 1);
        call.execute();
        fails("07009", () -> call.getInt(1));
        fails("07009", () -> call.getInt(4));
        call.setString(1, "no number");
        fails("22018", call::execute);
        fails("HY010", () -> call.getString(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{call NOTHING}", "{call NOTHING()}", "CALL NOTHING"})
    void callsWithoutArguments(String sql) throws SQLException {
        assertThat(connection.prepareCall(sql).executeUpdate()).isZero();
        assertThat(connection.createStatement().execute(sql)).isFalse();
    }

    @Test
    void describesItsCursorOnceThatHasBeenReturned() throws SQLException {
        CallableStatement call = connection.prepareCall("{call ABOVE(?)}");
        assertThat(call.getMetaData()).isNull();
        call.setInt(1, 1);
        call.executeQuery().close();
        assertThat(call.getMetaData().getColumnCount()).isEqualTo(1);
        assertThat(call.getMetaData().getColumnLabel(1)).isEqualTo("ID");
    }

    @Test
    void returnsACursor() throws SQLException {
        execute(
                connection,
                "INSERT INTO CALLED VALUES (1)",
                "INSERT INTO CALLED VALUES (2)",
                "INSERT INTO CALLED VALUES (3)");
        CallableStatement call = connection.prepareCall(
                "{call ABOVE(?)}", ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
        call.setFetchSize(1);
        call.setInt(1, 1);
        assertThat(call.execute()).isTrue();
        ResultSet rows = call.getResultSet();
        assertThat(rows.last()).isTrue();
        rows.beforeFirst();
        assertThat(column(rows)).containsExactly(2, 3);
        assertThat(call.getMoreResults()).isFalse();

        call.setInt(1, 9);
        ResultSet empty = call.executeQuery();
        assertThat(empty.getMetaData().getColumnLabel(1)).isEqualTo("ID");
        assertThat(column(empty)).isEmpty();
    }

    @Test
    void stopIsAnErrorThatUndoesTheCall() throws SQLException {
        CallableStatement call = connection.prepareCall("{call STORE(?)}");
        call.setInt(1, -1);
        SQLException stop = catchThrowableOfType(SQLException.class, call::execute);
        assertThat(stop.getErrorCode()).isEqualTo(-31001);
        assertThat(stop.getMessage()).contains("negative id");
        assertThat(column(connect(), "SELECT ID FROM CALLED")).isEmpty();
    }

    @Test
    void batchRunsUpToItsFirstFailure() throws SQLException {
        CallableStatement call = connection.prepareCall("{call STORE(?)}");
        addBatch(call, 1);
        addBatch(call, 2);
        assertThat(call.executeBatch()).containsExactly(Statement.SUCCESS_NO_INFO, Statement.SUCCESS_NO_INFO);
        addBatch(call, 3);
        addBatch(call, -4);
        addBatch(call, 5);
        assertThat(catchThrowableOfType(BatchUpdateException.class, call::executeBatch)
                        .getUpdateCounts())
                .hasSize(1);
        assertThat(column(connect(), "SELECT ID FROM CALLED ORDER BY ID")).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 32766, 300_000})
    void passesLongsBothWays(int length) throws SQLException {
        byte[] data = new byte[length];
        new Random(length).nextBytes(data);
        String text = HexFormat.of().formatHex(data).substring(length);
        CallableStatement put = connection.prepareCall("{call PUT_PAPER(1, ?, ?)}");
        put.setCharacterStream("TEXT", new StringReader(text));
        put.setBinaryStream("DATA", new ByteArrayInputStream(data));
        put.execute();

        CallableStatement get = connect().prepareCall("{call GET_PAPER(1, ?, ?)}");
        get.execute();
        assertThat(get.getBytes(2)).isEqualTo(data);
        assertThat(get.getString(1)).isEqualTo(text);
        assertThat(get.getClob(1).length()).isEqualTo(length);
        assertThat(column(connection.createStatement().executeQuery("{call ALL_PAPERS}")))
                .containsExactly(text);
    }

    @Test
    void unicodeSurvivesBesideALongAscii() throws SQLException {
        assumeTrue(isUnicode(), "needs a Unicode database");
        table(connection, "NOTES", "A LONG ASCII, U LONG UNICODE, V VARCHAR(9) UNICODE");
        String notes = TestServer.schema() + ".NOTES";
        execute(
                connection,
                "CREATE DBPROC NOTE (IN A LONG ASCII, IN U LONG UNICODE, IN N INTEGER) RETURNS CURSOR AS BEGIN"
                        + " INSERT INTO " + notes + " VALUES (:A, :U, 'Кот'); IF N = 2 THEN STOP (77, 'Ärger');"
                        + " DECLARE :$CURSOR CURSOR FOR SELECT A, U, V \"Я\" FROM " + notes + "; END;");
        CallableStatement call = connection.prepareCall("{call NOTE(?, ?, ?)}");
        Sql.set(call, "Grüße", "Жук", 1);
        ResultSet rows = call.executeQuery();
        assertThat(rows.next()).isTrue();
        assertThat(List.of(rows.getString(1), rows.getString(2), rows.getString("Я")))
                .containsExactly("Grüße", "Жук", "Кот");
        call.setInt(3, 2);
        assertThatThrownBy(call::execute).hasMessageContaining("Ärger");
    }

    @Test
    void passesNullLongs() throws SQLException {
        update(connection, "{call PUT_PAPER(1, ?, ?)}", null, new byte[] {1});
        CallableStatement get = connection.prepareCall("{call GET_PAPER(1, ?, ?)}");
        get.execute();
        assertThat(get.getString(1)).isNull();
        assertThat(get.getBytes(2)).containsExactly(1);
    }

    @Test
    void callTravelsAloneInItsMessage() throws Exception {
        RoundTrips trips = countRoundTrips();
        CallableStatement call = connection.prepareCall("{call NOTHING}");
        connection
                .createStatement(ResultSet.TYPE_SCROLL_SENSITIVE, ResultSet.CONCUR_READ_ONLY)
                .executeQuery("SELECT * FROM DUAL")
                .close();
        trips.take();
        call.execute();
        assertThat(trips.take()).as("the waiting CLOSE, then the call").isEqualTo(2);
        call.execute();
        assertThat(trips.take()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void streamThatEndsEarlyUndoesTheCallAlone(boolean autoCommit) throws SQLException {
        connection.setAutoCommit(autoCommit);
        execute(connection, "INSERT INTO PAPERS (ID) VALUES (2)");
        CallableStatement put = connection.prepareCall("{call PUT_PAPER(1, ?, ?)}");
        put.setString(1, "x");
        put.setBinaryStream(2, new ByteArrayInputStream(new byte[200_000]), 200_001);
        fails("22026", put::execute);
        assertThat(column(connection, "SELECT ID FROM PAPERS")).containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INTEGER    | -12
            SMALLINT   | 3
            FIXED(19)  | 9223372036854775807
            FIXED(8,3) | 1.234
            FIXED(8,1) | 0.5
            FLOAT(10)  | 1.5
            FLOAT(38)  | 1.5
            CHAR(10)   | ab
            BOOLEAN    | true
            DATE       | 2020-01-02
            TIMESTAMP  | 2020-01-02 10:11:12.123456
            """)
    void functionGetsItsArgumentUnchanged(String type, String value) throws SQLException {
        Feature.FUNCTIONS.assume();
        String function = "SAME_" + type.replaceAll("\\W", "_");
        execute(connection, "CREATE FUNCTION " + function + " (A " + type + ") RETURNS " + type + " AS RETURN A;");
        CallableStatement call = connection.prepareCall("{? = call " + function + "(?)}");
        call.registerOutParameter(1, Types.VARCHAR);
        call.setString(2, value);
        call.execute();
        assertThat(call.getString(1)).isEqualTo(value);

        ResultSet row = prepare(connection, "SELECT " + function + "(?) FROM DUAL", value)
                .executeQuery();
        row.next();
        assertThat(row.getString(1)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{? = call SEVEN}", "{?=call SEVEN()}"})
    void callsAFunctionWithoutArguments(String sql) throws SQLException {
        Feature.FUNCTIONS.assume();
        CallableStatement call = connection.prepareCall(sql);
        call.execute();
        assertThat(call.getInt(1)).isEqualTo(7);
    }

    @Test
    void selectsInto() throws SQLException {
        numbered(connection, 3);
        CallableStatement select = connection.prepareCall("SELECT NAME, ID INTO :name, ? FROM NUMBERED WHERE ID >= ?");
        select.setInt(3, 3);
        assertThat(select.execute()).isFalse();
        assertThat(select.getString("name")).isEqualTo("n3");
        assertThat(select.getInt(2)).isEqualTo(3);
        select.setInt(3, 4);
        assertThat(select.executeUpdate()).isZero();
        fails("02000", () -> select.getInt(2));
        select.setInt(3, 2);
        assertThat(catchThrowableOfType(SQLException.class, select::execute).getErrorCode())
                .isEqualTo(-7015);
    }

    @Test
    void explains() throws SQLException {
        String explain = "EXPLAIN SELECT * FROM CALLED WHERE ID = ";
        List<ResultSet> plans = new ArrayList<>(List.of(
                connection.createStatement().executeQuery(explain + 1),
                prepare(connection, explain + 1).executeQuery()));
        plans.add(prepare(connection, explain + "?", 1).executeQuery());
        for (ResultSet plan : plans) {
            assertThat(plan.next()).isTrue();
            assertThat(plan.getString("TABLENAME")).isEqualTo("CALLED");
            assertThat(plan.getString("STRATEGY")).contains("KEY");
        }
    }
}
