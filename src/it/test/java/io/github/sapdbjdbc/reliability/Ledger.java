package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** A table for one test's {@link Job}, watched through a connection that passes no proxy. */
final class Ledger implements AutoCloseable {
    static final String COLUMNS = "AMOUNT INTEGER, PADDING VARCHAR(4000) BYTE, CONTENT LONG BYTE";
    static final int NUMBERED_ROWS = 500;
    /** With their padding they take three packets. */
    static final int BATCH_ROWS = 70;
    /** Takes four packets. */
    static final byte[] DOCUMENT = new byte[400_000];

    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final Queue<String> SPARE_TABLES = new ConcurrentLinkedQueue<>();

    static {
        new Random(1).nextBytes(DOCUMENT);
    }

    final Connection observer = TestServer.connect();
    final String table;

    Ledger() throws SQLException {
        String spare = SPARE_TABLES.poll();
        table = spare != null ? spare : "LEDGER" + COUNT.incrementAndGet();
        if (spare == null) {
            Sql.table(observer, table, COLUMNS);
        }
        reset();
    }

    /** The tables that jobs only read. */
    static void createShared() throws SQLException {
        try (Connection connection = TestServer.connect()) {
            numbered(connection, NUMBERED_ROWS);
            Sql.table(connection, "DOCUMENT", "CONTENT LONG BYTE");
            update(connection, "INSERT INTO DOCUMENT VALUES (?)", (Object) DOCUMENT);
        }
    }

    void reset() throws SQLException {
        // Without a condition the kernel would make the next EXECUTE parse again, which shifts the turns.
        execute(
                observer,
                "DELETE FROM " + table + " WHERE AMOUNT >= 0",
                "INSERT INTO " + table + " (AMOUNT) VALUES (0)");
    }

    /** Waits for whoever still has the table locked. A LONG that is there has to be whole. */
    int total() throws SQLException {
        int total = 0;
        try (PreparedStatement query = observer.prepareStatement("SELECT AMOUNT, CONTENT FROM " + table);
                ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                total += rows.getInt(1);
                byte[] content = rows.getBytes(2);
                assertThat(content == null
                                || Arrays.equals(content, DOCUMENT)
                                || Arrays.equals(content, LongJob.DOCUMENT))
                        .isTrue();
            }
        }
        return total;
    }

    String increment() {
        return "UPDATE " + table + " SET AMOUNT = AMOUNT + 1";
    }

    @Override
    public void close() throws SQLException {
        observer.close();
        SPARE_TABLES.add(table);
    }
}
