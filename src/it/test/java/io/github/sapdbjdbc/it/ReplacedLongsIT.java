package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Patterns;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A LONG that is replaced by one of the same length while it is read is the old value, the new one, or an error. */
class ReplacedLongsIT extends ConnectedTest {
    private static final int PACKET = 131_072;
    private static final int LENGTH = 700_000;
    private static final String OLD = Patterns.text(LENGTH, 1, '\u00FF');
    /** Only two characters differ, so that no sample would tell. */
    private static final String NEW = flipped(flipped(OLD, 100_001), LENGTH - 1001);

    private Connection writer;

    enum Way {
        BYTES(row -> text(row.getBytes(1))),
        STRING(row -> row.getString(1)),
        BINARY_STREAM(row -> text(row.getBinaryStream(1).readAllBytes())),
        ASCII_STREAM(row -> text(row.getAsciiStream(1).readAllBytes())),
        STREAM_NOT_ASKED_FOR_ITS_END(row -> text(row.getBinaryStream(1).readNBytes(LENGTH))),
        READER(row -> {
            StringWriter text = new StringWriter();
            row.getCharacterStream(1).transferTo(text);
            return text.toString();
        }),
        BLOB(row -> text(row.getBlob(1).getBytes(1, LENGTH))),
        CLOB(row -> row.getClob(1).getSubString(1, LENGTH)),
        CLOB_IN_PARTS(row -> {
            Clob clob = row.getClob(1);
            StringBuilder text = new StringBuilder();
            while (text.length() < LENGTH) {
                text.append(clob.getSubString(text.length() + 1, 10_000));
            }
            return text.toString();
        }),
        CHANGED_BLOB(row -> {
            Blob blob = row.getBlob(1);
            blob.setBytes(LENGTH + 1, new byte[1]);
            return text(blob.getBytes(1, LENGTH));
        });

        @SuppressWarnings("ImmutableEnumChecker") // the lambdas have no state
        private final Getter getter;

        Way(Getter getter) {
            this.getter = getter;
        }
    }

    private interface Getter {
        String get(ResultSet row) throws Exception;
    }

    @BeforeEach
    void storeTheOldValue() throws SQLException {
        writer = connect();
        table(writer, "DOCS", "ID INTEGER PRIMARY KEY, V LONG ASCII");
        update(writer, "INSERT INTO DOCS VALUES (1, ?)", OLD);
    }

    private static String flipped(String text, int at) {
        return text.substring(0, at) + (char) (text.charAt(at) ^ 1) + text.substring(at + 1);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    private static void replace(Connection by, int id) throws SQLException {
        assertThat(update(by, "UPDATE DOCS SET V = ? WHERE ID = ?", NEW, id)).isEqualTo(1);
    }

    private ResultSet firstRow() throws SQLException {
        ResultSet row = prepare(connection, "SELECT V FROM DOCS ORDER BY ID").executeQuery();
        assertThat(row.next()).isTrue();
        return row;
    }

    private static void assertNotMixed(Callable<String> read) throws Exception {
        try {
            String text = read.call();
            assertThat(text.equals(OLD) || text.equals(NEW))
                    .as("the old value or the new one")
                    .isTrue();
        } catch (SQLException | IOException e) {
            assertThat(e.getMessage()).contains("changed or deleted");
        }
    }

    /** Has the writer replace the value just before the reader's second GETVAL reaches the server. */
    private CompletableFuture<Object> replaceWhileReading(RoundTrips trips, int id) {
        CompletableFuture<Object> replaced = new CompletableFuture<>();
        AtomicInteger reads = new AtomicInteger();
        trips.onRequest(request -> {
            if (request.segments().stream().anyMatch(segment -> segment.messageType() == MessageType.GETVAL)
                    && reads.incrementAndGet() == 2) {
                try {
                    replace(writer, id);
                    replaced.complete(id);
                } catch (SQLException | AssertionError e) {
                    replaced.completeExceptionally(e);
                }
            }
        });
        return replaced;
    }

    @ParameterizedTest
    @EnumSource
    void inTheMiddleOfAnyWayOfReading(Way way) throws Exception {
        CompletableFuture<Object> replaced = replaceWhileReading(countRoundTrips(), 1);
        ResultSet row = firstRow();
        assertNotMixed(() -> way.getter.get(row));
        assertThat(replaced).isCompleted();
    }

    @ParameterizedTest
    @EnumSource
    void bySessionItselfInItsTransaction(Way way) throws Exception {
        connection.setAutoCommit(false);
        ResultSet row = firstRow();
        replace(connection, 1);
        assertNotMixed(() -> way.getter.get(row));
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 2", "true, 4", "true, 8", "false, 1", "false, 2", "false, 4", "false, 8"})
    void afterTheTransactionAtAnyIsolationLevel(boolean autoCommit, int isolation) throws Exception {
        connection.setTransactionIsolation(isolation);
        connection.setAutoCommit(autoCommit);
        InputStream stream = firstRow().getBinaryStream(1);
        String start = text(stream.readNBytes(2 * PACKET));
        connection.commit();
        replace(writer, 1);
        assertNotMixed(() -> start + text(stream.readAllBytes()));
    }

    /** The reply has no room for the second value, which therefore gets no lock. */
    @Test
    void inALaterRowWithinATransaction() throws Exception {
        update(writer, "INSERT INTO DOCS VALUES (2, ?)", OLD);
        CompletableFuture<Object> replaced = replaceWhileReading(countRoundTrips("autocommit=off"), 2);
        ResultSet rows = firstRow();
        assertThat(rows.next()).isTrue();
        assertNotMixed(() -> rows.getString(1));
        assertThat(replaced).isCompleted();
    }

    /** The read in the middle ends the kernel's lock. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void betweenTwoReadsOfOneBlob(boolean autoCommit) throws Exception {
        connection.setAutoCommit(autoCommit);
        Blob blob = firstRow().getBlob(1);
        String start = text(blob.getBytes(1, 2 * PACKET));
        replace(writer, 1);
        assertNotMixed(() -> start + text(blob.getBytes(2 * PACKET + 1, LENGTH)));
    }

    @Test
    void inAnOutputParameter() throws Exception {
        execute(
                writer,
                "CREATE DBPROC GET_DOC (OUT V LONG ASCII) AS SELECT V INTO :V FROM " + TestServer.schema()
                        + ".DOCS WHERE ID = 1;");
        try {
            CompletableFuture<Object> replaced = replaceWhileReading(countRoundTrips(), 1);
            CallableStatement call = connection.prepareCall("{call GET_DOC(?)}");
            call.registerOutParameter(1, Types.CLOB);
            call.execute();
            assertNotMixed(() -> call.getString(1));
            assertThat(replaced).isCompleted();
        } finally {
            execute(writer, "DROP DBPROC GET_DOC");
        }
    }

    @Test
    void aValueWithoutALockIsReadTwice() throws Exception {
        Feature.SINGLE_BYTE_ASCII.assumeIf(isUnicode());
        RoundTrips trips = countRoundTrips();
        ResultSet row = firstRow();
        trips.take();
        assertThat(row.getString(1).equals(OLD)).isTrue();
        assertThat(trips.take()).isEqualTo(2 * (LENGTH / PACKET) + 1);
    }

    @Test
    void aLockedValueIsReadOnce() throws Exception {
        assumeFalse(TestServer.isSandbox(), "the sandbox takes no lock on a LONG");
        RoundTrips trips = countRoundTrips("autocommit=off");
        ResultSet row = firstRow();
        trips.take();
        assertThat(row.getString(1).equals(OLD)).isTrue();
        assertThat(trips.take()).isEqualTo(LENGTH / PACKET);
    }

    @Test
    void aValueThatFitsAPacketIsReadOnceThoughItsRowCutIt() throws Exception {
        Feature.SINGLE_BYTE_ASCII.assumeIf(isUnicode());
        String small = OLD.substring(0, PACKET * 3 / 4);
        update(writer, "UPDATE DOCS SET V = ? WHERE ID = 1", small);
        update(writer, "INSERT INTO DOCS VALUES (2, ?)", small);
        RoundTrips trips = countRoundTrips();
        ResultSet rows = firstRow();
        assertThat(rows.next()).isTrue();
        trips.take();
        assertThat(rows.getString(1).equals(small)).isTrue();
        assertThat(trips.take()).isEqualTo(1);
    }

    @Test
    void aBlobIsNeitherFetchedWholeForOnePartNorAgainForEach() throws Exception {
        Feature.SINGLE_BYTE_ASCII.assumeIf(isUnicode());
        byte[] bytes = Patterns.bytes(40 * PACKET, 1);
        update(writer, "UPDATE DOCS SET V = ? WHERE ID = 1", text(bytes));
        RoundTrips trips = countRoundTrips();
        Blob blob = firstRow().getBlob(1);
        trips.take();
        assertThat(blob.getBytes(30 * PACKET + 1, 9))
                .isEqualTo(Arrays.copyOfRange(bytes, 30 * PACKET, 30 * PACKET + 9));
        assertThat(trips.take()).isEqualTo(3);
        for (int at = 0; at < bytes.length; at += 32_768) {
            assertThat(Arrays.equals(blob.getBytes(at + 1, 32_768), Arrays.copyOfRange(bytes, at, at + 32_768)))
                    .isTrue();
        }
        assertThat(trips.take()).as("fewer than one for each part").isLessThan(160);
    }
}
