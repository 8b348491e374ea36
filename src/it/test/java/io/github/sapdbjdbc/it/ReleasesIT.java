package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static java.sql.ResultSet.CONCUR_READ_ONLY;
import static java.sql.ResultSet.TYPE_SCROLL_INSENSITIVE;
import static java.sql.ResultSet.TYPE_SCROLL_SENSITIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.sandbox.Sandbox;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.Threads;
import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What differs between releases, and each workaround on a kernel with its fault and without. */
@Tag("once")
@Timeout(Threads.HANG_SECONDS)
class ReleasesIT {
    /** Small packets make for many requests with little data. */
    private static final int PACKET = 32_768;

    enum Kernel {
        V7_3,
        FAULTY_7_3,
        /** Before build 10 a reply shares the packet. */
        EARLY_7_6,
        MENDED_7_6,
        V7_9,
        FAULTY_7_9;

        Sandbox.Builder builder() {
            Sandbox.Builder builder = Sandbox.builder().packetSize(PACKET);
            return switch (this) {
                case V7_3 -> builder.release("7.3");
                case FAULTY_7_3 -> builder.release("7.3").faults(true);
                case EARLY_7_6 -> builder.minReplySize(2048);
                case MENDED_7_6 -> builder.faults(false);
                case V7_9 -> builder.release("7.9");
                case FAULTY_7_9 -> builder.release("7.9").faults(true);
            };
        }
    }

    private Sandbox sandbox;
    private Connection connection;

    private void start(Kernel kernel) throws SQLException {
        sandbox = kernel.builder().start();
        connection = DriverManager.getConnection(sandbox.url());
    }

    @AfterEach
    void stop() throws SQLException {
        try {
            connection.close();
        } finally {
            sandbox.close();
        }
    }

    private static List<String> strings(ResultSet rows, String column) throws SQLException {
        List<String> values = new ArrayList<>();
        while (rows.next()) {
            values.add(rows.getString(column));
        }
        return values;
    }

    private static String columns(int count, String type) {
        return IntStream.range(0, count).mapToObj(i -> "C" + i + " " + type).collect(Collectors.joining(", "));
    }

    @ParameterizedTest
    @CsvSource({
        "V7_3, Kernel    7.3.00, BASIC, 8088, 64, TEST",
        "EARLY_7_6, KERNEL    7.6.00, SCRAMMD5, 8088, 254, DOMAIN",
        "V7_9, KERNEL    7.9.10, SCRAMMD5, 32767, 254, DOMAIN"
    })
    void describesTheRelease(Kernel kernel, String product, String logon, int rowSize, int joined, String schema)
            throws SQLException {
        start(kernel);
        DatabaseMetaData metaData = connection.getMetaData();
        assertThat(metaData.getDatabaseProductVersion()).startsWith(product);
        assertThat(connection.unwrap(SapDbConnection.class).getServerInfo().logonMethod())
                .isEqualTo(logon);
        assertThat(metaData.getMaxRowSize()).isEqualTo(rowSize);
        assertThat(metaData.getMaxTablesInSelect()).isEqualTo(joined);
        connection.setSchema("DOMAIN");
        assertThat(connection.getSchema()).isEqualTo(schema);
    }

    @ParameterizedTest
    @EnumSource(names = {"V7_3", "V7_9"})
    void readsTheCatalog(Kernel kernel) throws SQLException {
        start(kernel);
        execute(
                connection,
                "CREATE TABLE PARENT (ID INTEGER PRIMARY KEY)",
                "CREATE TABLE CHILD (P INTEGER NOT NULL, N CHAR(3), FOREIGN KEY (P) REFERENCES PARENT)",
                "CREATE INDEX BY_N ON CHILD (N)",
                "CREATE USER ANN PASSWORD SECRET",
                "GRANT UPDATE (N) ON CHILD TO ANN");
        DatabaseMetaData metaData = connection.getMetaData();
        assertThat(strings(metaData.getSchemas(), "TABLE_SCHEM")).contains("ANN", "TEST");
        assertThat(strings(metaData.getTables(null, "T%", "%", null), "TABLE_NAME"))
                .containsExactly("CHILD", "PARENT");
        assertThat(strings(metaData.getColumns(null, "TEST", "CHILD", null), "IS_NULLABLE"))
                .containsExactly("NO", "YES");
        assertThat(strings(metaData.getImportedKeys(null, "TEST", "CHILD"), "PKTABLE_SCHEM"))
                .containsExactly("TEST");
        assertThat(strings(metaData.getIndexInfo(null, "TEST", "CHILD", false, kernel != Kernel.V7_3), "INDEX_NAME"))
                .containsExactly("BY_N");
        assertThat(strings(metaData.getColumnPrivileges(null, "TEST", "CHILD", "N"), "GRANTEE"))
                .containsExactly("ANN");
        assertThat(strings(metaData.getFunctions(null, null, null), "FUNCTION_NAME"))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(
            names = {"V7_3", "FAULTY_7_3"},
            mode = EnumSource.Mode.EXCLUDE)
    void scrollsBehindAnOffset(Kernel kernel) throws SQLException {
        start(kernel);
        numbered(connection, 30);
        for (int type : new int[] {TYPE_SCROLL_INSENSITIVE, TYPE_SCROLL_SENSITIVE}) {
            for (int offset : new int[] {1, 4, 25}) {
                Statement statement = connection.createStatement(type, CONCUR_READ_ONLY);
                statement.setFetchSize(2);
                ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED ORDER BY ID LIMIT 9 OFFSET " + offset);
                assertThat(rows.absolute(4)).isTrue();
                assertThat(rows.getInt(1)).isEqualTo(offset + 4);
                List<Object> backwards = new ArrayList<>();
                for (rows.afterLast(); rows.previous(); ) {
                    backwards.add(0, rows.getInt(1));
                }
                assertThat(backwards).isEqualTo(range(offset + 1, Math.min(30, offset + 9)));
            }
        }
        assertThat(column(connection, "SELECT ID FROM NUMBERED ORDER BY ID LIMIT ?", 0))
                .isEmpty();
        assertThat(column(connection, "SELECT ID FROM NUMBERED ORDER BY ID OFFSET ? ROWS", 28))
                .containsExactly(29, 30);
        assertThat(column(connection.createStatement().executeQuery("SELECT TOP 2 ID FROM NUMBERED")))
                .containsExactly(1, 2);
    }

    @ParameterizedTest
    @EnumSource(names = {"V7_3", "V7_9"})
    void readsACursorForUpdateWithAnyFetchSize(Kernel kernel) throws SQLException {
        start(kernel);
        numbered(connection, 5);
        Statement statement = connection.createStatement();
        statement.setFetchSize(3);
        assertThat(column(statement.executeQuery("SELECT ID, NAME FROM NUMBERED FOR UPDATE")))
                .isEqualTo(range(1, 5));
    }

    @ParameterizedTest
    @EnumSource
    void givesTheSameValuesWithTheFaultsAndWithout(Kernel kernel) throws SQLException {
        start(kernel);
        table(connection, "KEYED", "ID SERIAL, T VARCHAR(9), L LONG ASCII");
        PreparedStatement insert = connection.prepareStatement(
                "INSERT INTO KEYED (T) VALUES (? || 'b') -- it's", Statement.RETURN_GENERATED_KEYS);
        for (int key = 1; key <= 2; key++) {
            insert.setString(1, "a");
            insert.execute();
            assertThat(strings(insert.getGeneratedKeys(), "ID")).containsExactly(String.valueOf(key));
        }
        assertThat(column(connection, "SELECT T FROM KEYED -- it's\nWHERE T = REPLACE(?, 'x', 'b')", "ax"))
                .containsExactly("ab", "ab");
        assertThat(value(connection, "SELECT " + "9".repeat(38) + " FROM DUAL")).hasToString("9".repeat(38));

        String text = "Grüße".repeat(PACKET / 2);
        update(connection, "UPDATE KEYED SET L = ? WHERE ID = 1", text);
        update(connection, "UPDATE KEYED SET L = ? WHERE ID = 2", "");
        connection.close();
        connection = DriverManager.getConnection(sandbox.url());
        assertThat(column(connection, "SELECT L FROM KEYED ORDER BY ID DESC")).containsExactly("", text);
    }

    @ParameterizedTest
    @EnumSource
    void neverTakesADeletedLongForAnEmptyOne(Kernel kernel) throws SQLException {
        start(kernel);
        table(connection, "PAPERS", "L LONG BYTE");
        for (byte[] content : List.of(new byte[] {7}, new byte[2 * PACKET], new byte[1])) {
            update(connection, "INSERT INTO PAPERS VALUES (?)", (Object) content);
        }
        ResultSet rows = connection.createStatement().executeQuery("SELECT L FROM PAPERS");
        assertThat(rows.next()).isTrue();
        // Before 7.6 only a whole value tells the driver which of the two the kernel means.
        assertThat(rows.getBytes(1)).containsExactly(7);
        update(connection, "DELETE FROM PAPERS");
        assertThat(rows.next()).isTrue();
        assertThat(rows.next()).isTrue();
        assertThat((Throwable) fails("HY000", () -> rows.getBytes(1))).hasMessageContaining("changed or deleted");
    }

    @ParameterizedTest
    @EnumSource
    void feedsTextToAProcedure(Kernel kernel) throws SQLException {
        start(kernel);
        table(connection, "PAPERS", "A LONG ASCII, U LONG UNICODE");
        execute(
                connection,
                "CREATE DBPROC PUT (IN A LONG ASCII, IN U LONG UNICODE) AS INSERT INTO TEST.PAPERS VALUES (:A, :U);");
        update(connection, "{call PUT(?, ?)}", "Grüße", "Жук");
        assertThat(value(connection, "SELECT A FROM PAPERS")).isEqualTo("Grüße");
        assertThat(value(connection, "SELECT U FROM PAPERS")).isEqualTo("Жук");
    }

    @ParameterizedTest
    @CsvSource({"V7_3, true", "V7_9, false"})
    void undoesALongThatEndsEarly(Kernel kernel, boolean costsTheSession) throws SQLException {
        start(kernel);
        table(connection, "PAPERS", "L LONG BYTE");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO PAPERS VALUES (?)");
        insert.setBinaryStream(1, new ByteArrayInputStream(new byte[3 * PACKET]), 4 * PACKET);
        assertThatThrownBy(insert::execute).isInstanceOf(SQLException.class);
        assertThat(connection.isClosed()).isEqualTo(costsTheSession);
        try (Connection other = DriverManager.getConnection(sandbox.url())) {
            assertThat(column(other, "SELECT L FROM PAPERS")).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void sendsMassCommandsOfManyRequests(Kernel kernel) throws Exception {
        start(kernel);
        numbered(connection, 20);
        try (LongLine line = new LongLine(sandbox.url(), 5);
                Connection distant = line.connect()) {
            for (List<Object> keys : List.of(range(1, 3), range(1, 20_000))) {
                SapDbPreparedStatement query = distant.prepareStatement("SELECT ID FROM NUMBERED WHERE ID = ?")
                        .unwrap(SapDbPreparedStatement.class);
                for (Object key : keys) {
                    addBatch(query, key);
                }
                assertThat(column(query.executeQueryBatch())).isEqualTo(range(1, Math.min(20, keys.size())));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"V7_3", "EARLY_7_6"})
    void aBatchLeavesRoomForItsReply(Kernel kernel) throws SQLException {
        start(kernel);
        table(connection, "WIDE", "ID SERIAL PRIMARY KEY, T CHAR(150)");
        PreparedStatement insert =
                connection.prepareStatement("INSERT INTO WIDE VALUES (?, ?)", Statement.RETURN_GENERATED_KEYS);
        Statement texts = connection.createStatement();
        for (int id = 1; id <= 300; id++) {
            addBatch(insert, id, "x");
            texts.addBatch("UPDATE WIDE SET T = '" + "y".repeat(150) + "' WHERE ID = " + id);
        }
        assertThat(insert.executeBatch()).hasSize(300).containsOnly(1);
        assertThat(column(insert.getGeneratedKeys())).hasSize(300);
        assertThat(texts.executeBatch()).hasSize(300).containsOnly(1);

        for (int id = 1; id <= 300; id++) {
            addBatch(insert, id, "x");
        }
        assertThat((Throwable) fails("23505", insert::executeBatch)).hasMessageContaining("batch entry 1 of 300");
        List<String> faulty = Collections.nCopies(300, "SELECT '" + "z".repeat(300) + "' FROM MISSING");
        assertThat(connection.unwrap(SapDbConnection.class).check(faulty, CheckLevel.PARSE))
                .hasSize(300)
                .allMatch(result -> result.error().getErrorCode() == -4004);
    }

    @ParameterizedTest
    @EnumSource(names = {"V7_3", "EARLY_7_6"})
    void aFullRequestLeavesRoomForWideRowsAndManyDescriptors(Kernel kernel) throws SQLException {
        start(kernel);
        table(connection, "WIDE", "ID INTEGER PRIMARY KEY, T CHAR(7000) BYTE");
        update(connection, "INSERT INTO WIDE (ID) VALUES (1)");
        for (int sets = 3600; sets < 4400; sets += 200) {
            SapDbPreparedStatement query = connection
                    .prepareStatement("SELECT * FROM WIDE WHERE ID = ?")
                    .unwrap(SapDbPreparedStatement.class);
            for (Object key : range(1, sets)) {
                addBatch(query, key);
            }
            assertThat(column(query.executeQueryBatch())).containsExactly(1);
        }

        table(connection, "PAPERS", columns(120, "LONG BYTE"));
        Object[] values = Collections.nCopies(120, new byte[] {7}).toArray();
        values[0] = new byte[PACKET];
        update(connection, "INSERT INTO PAPERS VALUES (?" + ", ?".repeat(119) + ")", values);
        assertThat(value(connection, "SELECT C119 FROM PAPERS")).isEqualTo(new byte[] {7});
    }

    @ParameterizedTest
    @CsvSource({"EARLY_7_6, 2699, 2700", "V7_9, 10000, 10000"})
    void takesAsManyMarkersAsTheRelease(Kernel kernel, int most, int limit) throws SQLException {
        sandbox = kernel.builder().packetSize(131_072).start();
        connection = DriverManager.getConnection(sandbox.url());
        numbered(connection, 3);
        String start = "SELECT ID FROM NUMBERED WHERE ID IN (?";
        assertThat(column(
                        connection,
                        start + ",?".repeat(most - 1) + ")",
                        range(3 - most, 2).toArray()))
                .containsExactly(1, 2);
        assertThat((Throwable) fails("54001", () -> connection.prepareStatement(start + ",?".repeat(limit) + ")")))
                .hasMessageContaining("the limit is " + limit);
    }

    @Test
    void packetsOfOneMegabyteStartNoThreadForEachRequest() throws Exception {
        sandbox = Sandbox.builder().release("7.9").packetSize(1 << 20).start();
        connection = DriverManager.getConnection(sandbox.url());
        assertThat(connection.unwrap(SapDbConnection.class).getServerInfo().packetSize())
                .isEqualTo(1 << 20);
        numbered(connection, 70_000);
        assertThat(column(connection, "SELECT * FROM NUMBERED ORDER BY ID")).isEqualTo(range(1, 70_000));
        assertThat(value(connection, "SELECT 1" + " ".repeat(500_000) + "FROM DUAL"))
                .hasToString("1");

        table(connection, "PAPERS", "L LONG BYTE");
        int packets = 20;
        byte[] content = new byte[packets << 20];
        new Random(1).nextBytes(content);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long before = threads.getTotalStartedThreadCount();
        update(connection, "INSERT INTO PAPERS VALUES (?)", (Object) content);
        // The one writer ends after a pause, so a stalled machine can start another.
        assertThat(threads.getTotalStartedThreadCount() - before).isLessThan(packets / 4);
        assertThat(Arrays.equals((byte[]) value(connection, "SELECT L FROM PAPERS"), content))
                .isTrue();
    }
}
