package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static java.sql.ResultSet.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Replay;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpdatableIT extends ConnectedTest {
    @BeforeEach
    void fillTable() throws SQLException {
        numbered(connection, 5);
    }

    private ResultSet open(String sql) throws SQLException {
        ResultSet rows = connection
                .createStatement(TYPE_SCROLL_SENSITIVE, CONCUR_UPDATABLE)
                .executeQuery(sql);
        assertThat(rows.getConcurrency()).isEqualTo(CONCUR_UPDATABLE);
        return rows;
    }

    private List<Object> names() throws SQLException {
        return column(connection, "SELECT NAME FROM NUMBERED ORDER BY ID");
    }

    @ParameterizedTest
    @ValueSource(strings = {"autocommit=true", "autocommit=false", "sqlmode=ORACLE"})
    void updatesDeletesAndInserts(String option) throws SQLException {
        connection = connect(option);
        PreparedStatement query =
                connection.prepareStatement("SELECT * FROM NUMBERED WHERE ID > ?", TYPE_FORWARD_ONLY, CONCUR_UPDATABLE);
        assertThat(query.getMetaData().getColumnCount()).isEqualTo(2);
        query.setInt(1, 1);
        ResultSet rows = query.executeQuery();
        assertThat(rows.getMetaData().getColumnCount()).isEqualTo(2);
        fails("07009", () -> {
            rows.next();
            rows.getObject(3);
        });
        do {
            if (rows.getInt(1) % 2 == 0) {
                rows.deleteRow();
            } else {
                rows.updateString("NAME", rows.getString(2) + "!");
                rows.updateRow();
            }
        } while (rows.next());
        rows.moveToInsertRow();
        rows.updateInt(1, 9);
        rows.updateString(2, "nine");
        rows.insertRow();
        assertThat(rows.last()).isTrue();
        assertThat(rows.getRow()).isEqualTo(2);
        assertThat(rows.getString(2)).isEqualTo("n5!");
        connection.commit();
        connection = connect();
        assertThat(names()).containsExactly("n1", "n3!", "n5!", "nine");
    }

    @Test
    void deletedRowsLeaveTheNumbering() throws SQLException {
        numbered(connection, 30);
        ResultSet rows = open("SELECT ID FROM NUMBERED");
        rows.setFetchSize(4);
        List<Object> left = new ArrayList<>(range(1, 30));
        Random random = new Random(4);
        while (!left.isEmpty()) {
            int number = random.nextInt(left.size()) + 1;
            rows.absolute(number);
            rows.deleteRow();
            assertThat(rows.getObject(1)).isEqualTo(left.remove(number - 1));
            assertThat(rows.rowDeleted()).isTrue();
            fails("24000", rows::deleteRow);
            rows.beforeFirst();
            new RandomWalk(rows, left, "after deleting row " + number).walk(random, 10);
        }
        assertThat(names()).isEmpty();
    }

    @Test
    void pendingValuesShowUntilTheyAreCancelled() throws SQLException {
        ResultSet rows = open("SELECT ID, NAME FROM NUMBERED");
        rows.next();
        rows.updateString(2, "other");
        assertThat(List.of(rows.getObject(1), rows.getObject(2))).containsExactly(1, "other");
        rows.cancelRowUpdates();
        assertThat(rows.getString(2)).isEqualTo("n1");
        rows.updateNull(2);
        assertThat(rows.getString(2)).isNull();
        rows.next();
        rows.updateRow();
        assertThat(names()).startsWith("n1", "n2");
    }

    @Test
    void aliasesChangeTheColumnThatTheyShow() throws SQLException {
        table(connection, "PAIRS", "K INTEGER PRIMARY KEY, A INTEGER, B INTEGER, \"USER\" VARCHAR(9)");
        execute(connection, "INSERT INTO PAIRS VALUES (1, 10, 20, 'u')");
        ResultSet rows = open("SELECT P.A AS B, B A, A + B AS K, USER AS U, (A) X, P.* FROM PAIRS P");
        rows.next();
        rows.updateInt("B", 11);
        for (int computed : new int[] {3, 4, 5}) {
            fails("24000", () -> rows.updateInt(computed, 0));
            assertThat(rows.getMetaData().isReadOnly(computed)).isTrue();
        }
        rows.updateString(9, "v");
        rows.updateRow();
        assertThat(rows.getInt(3)).as("computed anew").isEqualTo(31);
        assertThat(value(connection, "SELECT COUNT(*) FROM PAIRS WHERE K = 1 AND A = 11 AND B = 20 AND \"USER\" = 'v'"))
                .hasToString("1");
        rows.updateInt(1, 1);
        rows.updateInt(7, 2);
        fails("24000", rows::updateRow);
    }

    @Test
    void rowsThatOthersInsertOrDeleteShiftNothing() throws SQLException {
        Statement statement = connection.createStatement(TYPE_SCROLL_SENSITIVE, CONCUR_UPDATABLE);
        statement.setFetchSize(1);
        ResultSet rows = statement.executeQuery("SELECT NAME FROM NUMBERED");
        rows.absolute(3);
        execute(
                connect(),
                "INSERT INTO NUMBERED VALUES (0, 'n0')",
                "DELETE FROM NUMBERED WHERE ID = 4",
                "UPDATE NUMBERED SET NAME = 'theirs' WHERE ID = 5");
        assertThat(rows.isLast()).isFalse();
        rows.updateString(1, "ours");
        rows.updateRow();
        rows.next();
        rows.updateString(1, "lost");
        fails("24000", rows::updateRow);
        fails("24000", rows::refreshRow);
        rows.next();
        rows.refreshRow();
        assertThat(rows.getString(1)).isEqualTo("theirs");
        assertThat(names()).containsExactly("n0", "n1", "n2", "ours", "theirs");
    }

    @Test
    void followsARowWhoseKeyItChanges() throws SQLException {
        ResultSet rows = open("SELECT ID, NAME FROM NUMBERED ORDER BY ID DESC");
        while (rows.next()) {
            rows.updateDouble(1, rows.getInt(1) + 0.6);
            rows.updateRow();
        }
        rows.first();
        assertThat(rows.getInt(1)).isEqualTo(6);
        rows.updateString(2, "top");
        rows.updateRow();
        assertThat(names()).containsExactly("n1", "n2", "n3", "n4", "top");
    }

    @Test
    void findsRowsByAKeyOfAnyType() throws SQLException {
        table(
                connection,
                "KEYED",
                "F FLOAT(38), T TIMESTAMP, B CHAR(3) BYTE, Y BOOLEAN, \"a\"\"b\" VARCHAR(5), V INTEGER, PRIMARY KEY (F, T, B, Y, \"a\"\"b\")");
        for (int last : new int[] {1, 2}) {
            update(
                    connection,
                    "INSERT INTO KEYED VALUES (?, '1582-10-10 02:30:00.000001', X'0100', TRUE, '', ?)",
                    new BigDecimal("0.1234567890123456789012345678901234567" + last),
                    last);
        }
        ResultSet rows = open("SELECT V FROM KEYED ORDER BY V");
        rows.last();
        rows.deleteRow();
        assertThat(column(connection, "SELECT V FROM KEYED")).containsExactly(1);
    }

    @Test
    void tellsEqualRowsOfATableWithoutKeyApart() throws SQLException {
        table(connection, "HEAP", "A INTEGER");
        execute(connection, "INSERT INTO HEAP SELECT 7 FROM NUMBERED");
        ResultSet rows = open("SELECT A FROM HEAP");
        rows.absolute(2);
        rows.updateInt(1, 8);
        rows.updateRow();
        rows.next();
        rows.deleteRow();
        assertThat(column(connection, "SELECT A FROM HEAP")).containsExactly(7, 8, 7, 7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unsetColumnsOfTheInsertRowAreNullOrDefault(boolean useDefaults) throws SQLException {
        connection = connect("useDefaultValueForUpdatableRS=" + useDefaults);
        table(
                connection,
                "FILLED",
                "ID INTEGER DEFAULT SERIAL PRIMARY KEY, SHOWN INTEGER DEFAULT 5, HIDDEN INTEGER DEFAULT 6");
        ResultSet rows = open("SELECT ID, SHOWN FROM FILLED");
        fails("24000", rows::insertRow);
        rows.moveToInsertRow();
        assertThat(rows.getObject(2)).isNull();
        fails("24000", rows::updateRow);
        rows.insertRow();
        assertThat(value(connection, "SELECT SHOWN FROM FILLED WHERE ID = 1 AND HIDDEN = 6"))
                .isEqualTo(useDefaults ? 5 : null);
    }

    @Test
    void returnsFromTheInsertRow() throws SQLException {
        ResultSet rows = open("SELECT ID, NAME FROM NUMBERED");
        rows.absolute(2);
        rows.moveToInsertRow();
        rows.updateInt(1, 1);
        fails("23505", rows::insertRow);
        assertThat(rows.getInt(1)).isEqualTo(1);
        rows.updateString(2, "much too long");
        assertThat(fails("22001", rows::insertRow).getMessage()).contains("column 2 (NAME)");
        rows.moveToCurrentRow();
        assertThat(rows.getString(2)).isEqualTo("n2");
    }

    @Test
    void changesLongColumns() throws SQLException {
        table(connection, "DOCS", "ID INTEGER PRIMARY KEY, TEXT LONG ASCII, DATA LONG BYTE");
        execute(connection, "INSERT INTO DOCS (ID, TEXT) VALUES (1, 'old')");
        byte[] data = new byte[300_000];
        new Random(5).nextBytes(data);
        ResultSet rows = open("SELECT * FROM DOCS");
        rows.next();
        rows.updateBinaryStream(3, new ByteArrayInputStream(data));
        assertThat(rows.getString(2)).isEqualTo("old");
        rows.updateCharacterStream(2, new StringReader("new"));
        assertThat(rows.getString(2)).isEqualTo("new");
        rows.updateRow();
        assertThat(rows.getBytes(3)).isEqualTo(data);
        Blob stored = rows.getBlob(3);
        rows.moveToInsertRow();
        rows.updateInt(1, 2);
        rows.updateBlob(3, stored);
        rows.insertRow();
        assertThat(column(connect(), "SELECT DATA FROM DOCS")).containsExactly(data, data);
    }

    @Test
    void locksItsRowsUntilTheTransactionEnds() throws SQLException {
        connection.setAutoCommit(false);
        open("SELECT NAME FROM NUMBERED WHERE ID = 2").next();
        Connection other = connect();
        String lock = "SELECT NAME FROM NUMBERED WHERE ID = 2 WITH LOCK (NOWAIT) EXCLUSIVE";
        assertThatThrownBy(() -> column(other, lock))
                .isInstanceOf(SQLException.class)
                .hasMessageContaining("400]");
        connection.commit();
        assertThat(column(other, lock)).containsExactly("n2");
    }

    @Test
    void updateCostsOneRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        ResultSet rows = open("SELECT NAME FROM NUMBERED");
        for (int row = 1; rows.next(); row++) {
            trips.take();
            rows.updateString(1, rows.getString(1) + "!");
            rows.updateRow();
            assertThat(trips.take()).isEqualTo(row == 1 ? 2 : 1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT COUNT(*) FROM NUMBERED",
                "SELECT DISTINCT NAME FROM NUMBERED",
                "SELECT A.ID FROM NUMBERED A, NUMBERED B",
                "SELECT A.ID FROM NUMBERED A JOIN NUMBERED B ON A.ID = B.ID",
                "SELECT ID FROM NUMBERED UNION SELECT ID FROM NUMBERED",
                "SELECT ID FROM NUMBERED GROUP BY ID",
                "SELECT ID FROM (SELECT ID FROM NUMBERED)"
            })
    void otherQueriesAreReadOnlyWithAWarning(String sql) throws SQLException {
        Statement statement = connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_UPDATABLE);
        ResultSet rows = statement.executeQuery(sql);
        assertThat(rows.last()).isTrue();
        assertThat(rows.getConcurrency()).isEqualTo(CONCUR_READ_ONLY);
        assertThat(rows.getWarnings().getSQLState()).isEqualTo("01S02");
        assertThat(statement.getWarnings().getMessage()).contains("read-only");
        fails("24000", rows::deleteRow);
    }

    @Test
    void changesAViewOnlyWhereItsKeyNamesOneRow() throws Exception {
        try (Replay replay = new Replay("updatable-view")) {
            connection = replay.connection();
            execute(
                    connection,
                    "CREATE TABLE CELLS (X INTEGER, Y INTEGER DEFAULT 0, V INTEGER, PRIMARY KEY (X, Y))",
                    "INSERT INTO CELLS VALUES (1, 1, 10)",
                    "INSERT INTO CELLS VALUES (1, 2, 20)",
                    "CREATE VIEW WHOLE_KEY (A, B, C) AS SELECT X, Y, V FROM CELLS",
                    "CREATE VIEW HALF_KEY AS SELECT X, V FROM CELLS");
            ResultSet whole = open("SELECT C FROM WHOLE_KEY");
            whole.last();
            whole.updateInt(1, 21);
            whole.updateRow();
            ResultSet half = connection
                    .createStatement(TYPE_SCROLL_SENSITIVE, CONCUR_UPDATABLE)
                    .executeQuery("SELECT V FROM HALF_KEY");
            half.next();
            fails("24000", half::deleteRow);
            assertThat(column(connection, "SELECT V FROM CELLS")).containsExactly(10, 21);
        }
    }

    @Test
    void runsNothingTwice() throws SQLException {
        execute(connection, "CREATE SEQUENCE ONCE");
        Statement statement = connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_UPDATABLE);
        assertThat(column(statement.executeQuery("SELECT ONCE.NEXTVAL FROM NUMBERED WHERE ID = 1")))
                .hasToString("[1]");
        assertThat(statement.executeUpdate("UPDATE NUMBERED SET NAME = NAME || 'x' WHERE ID = 1"))
                .isEqualTo(1);
        assertThat(names()).startsWith("n1x");
        assertThat(fails("42S22", () -> statement.executeQuery("SELECT NONE FROM NUMBERED"))
                        .getMessage())
                .doesNotContain("JDBC_KEY");
    }

    @ParameterizedTest
    @ValueSource(strings = {"S SERIAL PRIMARY KEY, K INTEGER", "K INTEGER PRIMARY KEY, S SERIAL"})
    void aSerialColumnCanBeSetToItsOwnValueOnly(String columns) throws SQLException {
        table(connection, "COUNTED", columns + ", NAME VARCHAR(8)");
        execute(connection, "INSERT INTO COUNTED (K, NAME) VALUES (7, 'old')");
        ResultSet rows = open("SELECT S, NAME FROM COUNTED");
        rows.next();
        rows.updateString(1, "1");
        rows.updateString(2, "new");
        rows.updateRow();
        rows.updateInt(1, 1);
        rows.updateRow();
        assertThat(rows.getString(2)).isEqualTo("new");
        rows.updateInt(1, 2);
        assertThat(catchThrowableOfType(SQLException.class, rows::updateRow).getErrorCode())
                .isEqualTo(-5001);
        assertThat(column(connection, "SELECT NAME FROM COUNTED WHERE S = 1")).containsExactly("new");
        execute(connection, "DELETE FROM COUNTED");
        rows.updateInt(1, 1);
        fails("24000", rows::updateRow);
    }

    @ParameterizedTest
    @ValueSource(ints = {TYPE_SCROLL_SENSITIVE, ResultSet.TYPE_SCROLL_INSENSITIVE})
    void aDeletedRowShowsAgainAfterTheInsertRow(int type) throws SQLException {
        ResultSet rows =
                connection.createStatement(type, CONCUR_UPDATABLE).executeQuery("SELECT ID, NAME FROM NUMBERED");
        for (String name : List.of("n1", "changed")) {
            rows.next();
            if (!name.equals(rows.getString(2))) {
                rows.updateString(2, name);
                rows.updateRow();
            }
            int id = rows.getInt(1);
            rows.deleteRow();
            rows.moveToInsertRow();
            rows.updateInt(1, 10 + id);
            rows.updateString(2, "new");
            assertThat(rows.getString(2)).isEqualTo("new");
            rows.insertRow();
            rows.moveToCurrentRow();
            assertThat(List.of(rows.getInt(1), rows.getString(2), rows.rowDeleted()))
                    .containsExactly(id, name, true);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {TYPE_SCROLL_SENSITIVE, ResultSet.TYPE_SCROLL_INSENSITIVE})
    void onlyASensitiveResultShowsLaterChangesOfARowThatItHasReadAgain(int type) throws SQLException {
        ResultSet rows = connection
                .createStatement(type, CONCUR_UPDATABLE)
                .executeQuery("SELECT NAME FROM NUMBERED WHERE ID < 3");
        Connection other = connect();
        execute(other, "UPDATE NUMBERED SET NAME = 'seen'");
        rows.next();
        rows.refreshRow();
        rows.next();
        rows.updateString(1, "ours");
        rows.updateRow();
        execute(other, "UPDATE NUMBERED SET NAME = 'later'");
        rows.beforeFirst();
        assertThat(column(rows))
                .isEqualTo(type == TYPE_SCROLL_SENSITIVE ? List.of("later", "later") : List.of("seen", "ours"));
    }

    @Test
    void anInsensitiveResultKeepsTheLongsOfItsUpdatedRowsWithoutFurtherRequests() throws Exception {
        RoundTrips trips = countRoundTrips();
        table(connection, "NOTED", "ID INTEGER PRIMARY KEY, NOTE LONG");
        execute(connection, "INSERT INTO NOTED VALUES (1, 'a')", "INSERT INTO NOTED VALUES (2, 'b')");
        ResultSet rows = connection
                .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, CONCUR_UPDATABLE)
                .executeQuery("SELECT NOTE FROM NOTED");
        List<String> notes = List.of("short", "x".repeat(300_000));
        for (String note : notes) {
            rows.next();
            rows.updateString(1, note);
            rows.updateRow();
        }
        assertThat(rows.getString(1)).isEqualTo(notes.get(1));
        trips.take();
        rows.first();
        assertThat(rows.getString(1)).isEqualTo("short");
        // Before 7.6 the rows of a cursor FOR UPDATE come singly.
        assertThat(trips.take()).isEqualTo(TestServer.isBefore76() ? 1 : 0);
    }
}
