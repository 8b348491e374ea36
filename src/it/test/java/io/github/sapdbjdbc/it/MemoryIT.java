package io.github.sapdbjdbc.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.Patterns;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs clients in JVMs whose heap is far smaller than their data. */
@Tag("once")
class MemoryIT {
    private static final long LONG_BYTES = 512L << 20;
    private static final int BATCH_ROWS = 1_000_000;

    private static String runClient(String heap, String url, String load) throws Exception {
        Process client = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Client.class.getName(),
                        url,
                        load)
                .redirectErrorStream(true)
                .start();
        String output = new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(client.waitFor()).as(output).isZero();
        return output.strip();
    }

    @Test
    void halfAGigabyteGoesInAndComesBackThrough32Megabytes() throws Exception {
        try (LongLine line = new LongLine(TestServer.url(), 10)) {
            assertThat(runClient("32m", line.url(), "long"))
                    .endsWith(LONG_BYTES + " bytes, checksum " + checksum(new Noise()));
            assertThat(line.takeDeepest()).isGreaterThan(2);
        }
    }

    /** The values are some 20 MB; as objects they would be over 100. */
    @Test
    void aMillionRowsFitOneBatchIn48Megabytes() throws Exception {
        assertThat(runClient("48m", TestServer.url(), "batch"))
                .endsWith(BATCH_ROWS + " counted, " + BATCH_ROWS + " stored");
    }

    private static long checksum(InputStream in) throws IOException {
        CheckedInputStream checked = new CheckedInputStream(in, new CRC32());
        checked.transferTo(OutputStream.nullOutputStream());
        return checked.getChecksum().getValue();
    }

    /** A block of a prime length, repeated. */
    private static final class Noise extends InputStream {
        private final byte[] block = Patterns.bytes(100_003, 1);
        private long position;

        @Override
        public int read() {
            return position == LONG_BYTES ? -1 : block[(int) (position++ % block.length)] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            int start = (int) (position % block.length);
            int count = (int) Math.min(Math.min(length, block.length - start), LONG_BYTES - position);
            System.arraycopy(block, start, target, offset, count);
            position += count;
            return count == 0 && length > 0 ? -1 : count;
        }
    }

    static final class Client {

        private Client() {}

        public static void main(String[] args) throws Exception {
            try (Connection connection = DriverManager.getConnection(args[0]);
                    Statement statement = connection.createStatement()) {
                statement.execute("CREATE TABLE BULK (ID INTEGER PRIMARY KEY, NAME VARCHAR(40) ASCII, V "
                        + (args[1].equals("long") ? "LONG BYTE" : "FIXED(15,2)") + ")");
                try (PreparedStatement insert = connection.prepareStatement("INSERT INTO BULK VALUES (?, ?, ?)")) {
                    System.out.println(
                            args[1].equals("long") ? streamLong(statement, insert) : insertBatch(statement, insert));
                } finally {
                    statement.execute("DROP TABLE BULK");
                }
            }
        }

        private static String streamLong(Statement statement, PreparedStatement insert) throws Exception {
            insert.setInt(1, 1);
            insert.setString(2, "large");
            insert.setBinaryStream(3, new Noise());
            insert.executeUpdate();
            ResultSet row = statement.executeQuery("SELECT V FROM BULK");
            row.next();
            return row.getBlob(1).length() + " bytes, checksum " + checksum(row.getBinaryStream(1));
        }

        private static String insertBatch(Statement statement, PreparedStatement insert) throws SQLException {
            for (int id = 0; id < BATCH_ROWS; id++) {
                insert.setInt(1, id);
                insert.setString(2, "row " + id);
                insert.setBigDecimal(3, BigDecimal.valueOf(id, 2));
                insert.addBatch();
            }
            int counted = Arrays.stream(insert.executeBatch()).sum();
            ResultSet count = statement.executeQuery("SELECT COUNT(*) FROM BULK");
            count.next();
            return counted + " counted, " + count.getInt(1) + " stored";
        }
    }
}
