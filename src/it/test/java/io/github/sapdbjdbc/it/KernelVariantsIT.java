package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.sandbox.Sandbox;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Servers that differ from the usual 7.6 on x86, which only the sandbox can play. */
class KernelVariantsIT {

    enum Variant {
        NO_FEATURES,
        ONLY_ASCII_IN_AND_OUT,
        CRYPTED_PASSWORD,
        BIG_ENDIAN,
        LITTLE_ENDIAN,
        SPLIT_REPLIES,
        SMALL_PACKETS;

        Sandbox start() throws Exception {
            return switch (this) {
                case NO_FEATURES -> Sandbox.builder().features().start();
                case ONLY_ASCII_IN_AND_OUT -> Sandbox.builder().features(6).start();
                case CRYPTED_PASSWORD -> Sandbox.builder().scram(false).start();
                case BIG_ENDIAN ->
                    Sandbox.builder()
                            .byteOrder(ByteOrder.BIG_ENDIAN)
                            .maxSegmentSize(1000)
                            .start();
                case LITTLE_ENDIAN ->
                    Sandbox.builder().byteOrder(ByteOrder.LITTLE_ENDIAN).start();
                case SPLIT_REPLIES -> Sandbox.builder().maxSegmentSize(4096).start();
                case SMALL_PACKETS -> Sandbox.builder().packetSize(16384).start();
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void doesEverydayWork(Variant variant) throws Exception {
        try (Sandbox sandbox = variant.start()) {
            for (String database : List.of("TST", "ASC")) {
                try (Connection connection = DriverManager.getConnection(sandbox.url(database) + "&cachesize=0")) {
                    work(connection);
                    execute(connection, "SELECT 1 FROM DUAL");
                    assertThat(connection.isValid(0)).isTrue();
                    assertThat(sandbox.openCursors()).isZero();
                    assertThat(sandbox.openParseIds()).isZero();
                }
            }
        }
    }

    private static void work(Connection connection) throws SQLException {
        numbered(connection, 9000);
        assertThat(column(connection, "SELECT * FROM NUMBERED WHERE ID > ? ORDER BY ID", 10))
                .isEqualTo(range(11, 9000));
        assertThat(column(connection.createStatement().executeQuery("SELECT ID FROM NUMBERED WHERE ID < 3")))
                .containsExactly(1, 2);
        assertThat(column(connection, "SELECT ID FROM NUMBERED WHERE NAME = ?", "longer than the column"))
                .isEmpty();

        table(connection, "MIXED", "A VARCHAR(9) ASCII, S TIMESTAMP, L LONG ASCII");
        String text = "Grüße ".repeat(40_000);
        update(connection, "INSERT INTO MIXED VALUES (?, ?, ?)", "Größe", LocalDateTime.of(2024, 2, 29, 1, 2, 3), text);
        try (ResultSet row = connection.createStatement().executeQuery("SELECT * FROM MIXED")) {
            assertThat(row.next()).isTrue();
            assertThat(row.getString(1)).isEqualTo("Größe");
            assertThat(row.getString(2)).isEqualTo("2024-02-29 01:02:03.000000");
            assertThat(row.getString(3)).isEqualTo(text);
            assertThat(row.getClob(3).getSubString(200_001, 4)).isEqualTo(text.substring(200_000, 200_004));
        }
    }
}
