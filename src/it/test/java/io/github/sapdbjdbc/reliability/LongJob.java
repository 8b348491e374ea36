package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Patterns;
import io.github.sapdbjdbc.testing.Sql;
import java.io.ByteArrayInputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.function.Consumer;

/** Like a {@link Job}, but of about {@link #PACKETS} requests that can be in flight together. */
enum LongJob {
    SCAN(0) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            Job.scan(connection, "MANY_ROWS", ROWS, BLOCK, started);
        }
    },
    SMALL_LONGS(0) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            Statement query = connection.createStatement();
            started.accept(query);
            ResultSet rows = query.executeQuery("SELECT ID, CONTENT FROM MANY_DOCUMENTS");
            for (int id = 1; id <= DOCUMENTS; id++) {
                assertThat(rows.next()).isTrue();
                assertThat(Arrays.equals(rows.getBytes(2), smallDocument(id))).isTrue();
            }
            assertThat(rows.next()).isFalse();
        }
    },
    GETVAL(0) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            Job.readDocument(connection, "LARGE_DOCUMENT", DOCUMENT, started);
        }
    },
    PUTVAL(1) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            PreparedStatement insert =
                    connection.prepareStatement("INSERT INTO " + table + " (AMOUNT, CONTENT) VALUES (1, ?)");
            started.accept(insert);
            insert.setBinaryStream(1, new ByteArrayInputStream(DOCUMENT));
            assertThat(insert.executeUpdate()).isOne();
        }
    },
    MASS_INSERT(LongJob.BATCH_ROWS) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            Job.batch(connection, "INSERT INTO " + table + " (AMOUNT, PADDING) VALUES (1, ?)", BATCH_ROWS, started);
        }
    },
    BATCH_UPDATE(LongJob.BATCH_ROWS) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            Job.batch(connection, "UPDATE " + table + " SET AMOUNT = AMOUNT + 1, PADDING = ?", BATCH_ROWS, started);
        }
    };

    static final int PACKETS = 10;
    static final int BLOCK = 100;
    static final int ROWS = PACKETS * BLOCK;
    /** With the padding of a {@link Ledger}, 32 fill a packet. */
    static final int BATCH_ROWS = PACKETS * 30;

    static final byte[] DOCUMENT = Patterns.bytes(PACKETS * 128_000, 1);
    static final int DOCUMENTS = PACKETS * 12;

    /** What it adds to the total. */
    final int amount;

    LongJob(int amount) {
        this.amount = amount;
    }

    /** Checks its results. The consumer is given each statement before it is executed. */
    abstract void run(Connection connection, String table, Consumer<Statement> started) throws SQLException;

    static byte[] smallDocument(int id) {
        return Patterns.bytes(9000 + id * 37 % 2000, id);
    }

    /** The tables that jobs only read. */
    static void createShared(Connection connection) throws SQLException {
        Sql.table(connection, "MANY_ROWS", "ID INTEGER PRIMARY KEY");
        Sql.table(connection, "MANY_DOCUMENTS", "ID INTEGER PRIMARY KEY, CONTENT LONG BYTE");
        Sql.table(connection, "LARGE_DOCUMENT", "CONTENT LONG BYTE");
        update(connection, "INSERT INTO LARGE_DOCUMENT VALUES (?)", (Object) DOCUMENT);
        try (PreparedStatement rows = connection.prepareStatement("INSERT INTO MANY_ROWS VALUES (?)");
                PreparedStatement documents = connection.prepareStatement("INSERT INTO MANY_DOCUMENTS VALUES (?, ?)")) {
            for (int id = 1; id <= ROWS; id++) {
                addBatch(rows, id);
            }
            for (int id = 1; id <= DOCUMENTS; id++) {
                addBatch(documents, id, smallDocument(id));
            }
            rows.executeBatch();
            documents.executeBatch();
        }
    }
}
