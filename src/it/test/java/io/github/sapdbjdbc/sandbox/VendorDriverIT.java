package io.github.sapdbjdbc.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.testing.VendorDriver;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vendor's driver as an independent client. */
@EnabledIfSystemProperty(named = "sapdb.vendorJar", matches = ".+")
class VendorDriverIT {
    @ParameterizedTest
    @CsvSource({"TST, yes, UNICODE, 日本", "TST, no, ASCII, Grüße", "ASC, no, ASCII, Grüße"})
    void runsDdlPreparedChangesAndQueries(String database, String unicode, String code, String name) throws Exception {
        Properties options = new Properties();
        options.setProperty("unicode", unicode);
        try (Sandbox sandbox = Sandbox.start();
                Connection connection = VendorDriver.driver().connect(sandbox.url(database), options);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE ITEM (ID INTEGER PRIMARY KEY, NAME VARCHAR(20) " + code
                    + ", PRICE FIXED(15,2), SEEN TIMESTAMP, SCAN LONG BYTE)");
            byte[] scan = new byte[300_000];
            new Random(1).nextBytes(scan);
            Timestamp seen = Timestamp.valueOf("2024-02-29 13:05:09.123456");

            connection.setAutoCommit(false);
            try (PreparedStatement insert =
                    connection.prepareStatement("INSERT INTO ITEM (ID, NAME, PRICE, SEEN) VALUES (?, ?, ?, ?)")) {
                for (int id = 1; id <= 5000; id++) {
                    insert.setInt(1, id);
                    insert.setString(2, name + id);
                    insert.setBigDecimal(3, BigDecimal.valueOf(id, 2));
                    insert.setTimestamp(4, seen);
                    insert.addBatch();
                }
                assertThat(insert.executeBatch()).hasSize(5000);
            }
            try (PreparedStatement update = connection.prepareStatement("UPDATE ITEM SET SCAN = ? WHERE ID = ?")) {
                update.setBytes(1, scan);
                update.setInt(2, 7);
                assertThat(update.executeUpdate()).isEqualTo(1);
            }
            connection.commit();

            try (PreparedStatement query =
                    connection.prepareStatement("SELECT * FROM ITEM WHERE ID >= ? ORDER BY ID")) {
                query.setInt(1, 7);
                ResultSet rows = query.executeQuery();
                assertThat(rows.next()).isTrue();
                assertThat(rows.getString("NAME")).isEqualTo(name + 7);
                assertThat(rows.getBigDecimal("PRICE")).isEqualByComparingTo("0.07");
                assertThat(rows.getTimestamp("SEEN")).isEqualTo(seen);
                assertThat(rows.getBytes("SCAN")).isEqualTo(scan);
                int last = 7;
                while (rows.next()) {
                    assertThat(rows.getInt("ID")).isEqualTo(++last);
                }
                assertThat(last).isEqualTo(5000);
            }
            assertThatThrownBy(() -> statement.execute("INSERT INTO ITEM (ID) VALUES (1)"))
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            e -> assertThat(e.getErrorCode()).isEqualTo(200));
            assertThat(statement.executeUpdate("DELETE FROM ITEM WHERE PRICE > 49"))
                    .isEqualTo(100);
            assertThat(connection.getMetaData().getDatabaseProductVersion()).contains("7.6");
        }
    }
}
