package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Patterns;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Threads;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongsIT extends ConnectedTest {
    private static final String INSERT = "INSERT INTO DOCS VALUES (?, ?)";
    private static final int LARGE = 700_000;

    @BeforeEach
    void createTable() throws SQLException {
        table(connection, "DOCS", "ID INTEGER PRIMARY KEY, V LONG BYTE");
    }

    private ResultSet row(int id) throws SQLException {
        ResultSet row =
                prepare(connection, "SELECT V FROM DOCS WHERE ID = ?", id).executeQuery();
        assertThat(row.next()).isTrue();
        return row;
    }

    private interface Setter {
        void set(PreparedStatement insert) throws SQLException;
    }

    private ResultSet stored(Setter setter) throws SQLException {
        execute(connection, "DELETE FROM DOCS");
        try (PreparedStatement insert = prepare(connection, INSERT, 1)) {
            setter.set(insert);
            assertThat(insert.executeUpdate()).isEqualTo(1);
        }
        return row(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 300_000})
    void everyByteSetterAndGetterAgree(int length) throws SQLException {
        byte[] bytes = Patterns.bytes(length, 1);
        Blob blob = connection.createBlob();
        blob.setBytes(1, bytes);
        for (Setter setter : List.<Setter>of(
                insert -> insert.setBytes(2, bytes),
                insert -> insert.setBinaryStream(2, Patterns.trickle(bytes)),
                insert -> insert.setBinaryStream(2, Patterns.trickle(Arrays.copyOf(bytes, length + 9)), length),
                insert -> insert.setBlob(2, Patterns.trickle(bytes), length),
                insert -> insert.setBlob(2, blob))) {
            ResultSet row = stored(setter);
            assertThat(row.getBytes(1)).isEqualTo(bytes);
            assertThat(row.wasNull()).isFalse();
            assertThat(row.getObject(1)).isEqualTo(bytes);
            assertThat(row.getBinaryStream(1)).hasBinaryContent(bytes);
            assertThat(row.getBlob(1).getBytes(1, length + 1)).isEqualTo(bytes);
        }
    }

    @ParameterizedTest
    @CsvSource({"ASCII, 0", "ASCII, 5", "ASCII, 300000", "UNICODE, 0", "UNICODE, 5", "UNICODE, 300000"})
    void everyTextSetterAndGetterAgree(String code, int length) throws Exception {
        assumeTrue(isUnicode() || code.equals("ASCII"));
        table(connection, "DOCS", "ID INTEGER PRIMARY KEY, V LONG " + code);
        String text =
                Patterns.text(length, 1, code.equals("ASCII") ? '\u00FF' : '\uD7FF') + " ".repeat(Math.min(length, 2));
        NClob clob = connection.createNClob();
        clob.setString(1, text);
        for (Setter setter : List.<Setter>of(
                insert -> insert.setString(2, text),
                insert -> insert.setCharacterStream(2, new StringReader(text)),
                insert -> insert.setNCharacterStream(2, new StringReader(text + "surplus"), text.length()),
                insert -> insert.setClob(2, new StringReader(text), text.length()),
                insert -> insert.setNClob(2, clob))) {
            ResultSet row = stored(setter);
            assertThat(row.getObject(1)).isEqualTo(text);
            StringWriter read = new StringWriter();
            row.getCharacterStream(1).transferTo(read);
            assertThat(read.toString()).isEqualTo(text);
            assertThat(row.getNClob(1).length()).isEqualTo(text.length());
        }
        byte[] latin1 = Patterns.bytes(length, 2);
        ResultSet row = stored(insert -> insert.setAsciiStream(2, Patterns.trickle(latin1)));
        assertThat(row.getString(1)).isEqualTo(new String(latin1, StandardCharsets.ISO_8859_1));
        assertThat(row.getAsciiStream(1)).hasBinaryContent(latin1);
    }

    @Test
    void nullIsNotEmpty() throws SQLException {
        ResultSet row = stored(insert -> insert.setNull(2, Types.BLOB));
        assertThat(row.getBinaryStream(1)).isNull();
        assertThat(row.getBlob(1)).isNull();
        assertThat(row.wasNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x"})
    void aSurrogatePairSurvivesEveryPacketBoundary(String shift) throws SQLException {
        assumeTrue(isUnicode());
        table(connection, "DOCS", "ID INTEGER PRIMARY KEY, V LONG UNICODE");
        String text = shift + "\uD83D\uDE00".repeat(100_000);
        assertThat(stored(insert -> insert.setString(2, text)).getString(1)).isEqualTo(text);
        assertThat(stored(insert -> insert.setCharacterStream(2, new StringReader(text)))
                        .getClob(1)
                        .getSubString(1, text.length()))
                .isEqualTo(text);
    }

    /** With packets of 128 KB, the first value ends around the end of the first PUTVAL. */
    @Test
    void anUpdateSetsEveryValueInEveryRowWhereverAPacketEnds() throws SQLException {
        table(connection, "PAIRS", "ID INTEGER PRIMARY KEY, A LONG BYTE, B LONG BYTE");
        for (int length = 261_100; length < 261_700; length += 50) {
            execute(connection, "DELETE FROM PAIRS");
            update(connection, "INSERT INTO PAIRS VALUES (1, ?, ?)", new byte[1], new byte[1]);
            update(connection, "INSERT INTO PAIRS VALUES (2, ?, ?)", new byte[1], new byte[1]);
            byte[] first = Patterns.bytes(length, 1);
            byte[] second = Patterns.bytes(10, 2);
            assertThat(update(connection, "UPDATE PAIRS SET A = ?, B = ?", first, second))
                    .isEqualTo(2);
            assertThat(column(connection, "SELECT A FROM PAIRS")).containsExactly(first, first);
            assertThat(column(connection, "SELECT B FROM PAIRS")).containsExactly(second, second);
        }
    }

    /** The sizes of the example in Order Interface 7.3, -1 being NULL: values that fit, one that is cut, and more that wait. */
    @Test
    void writesEightLongsInARowAndReadsThemInAnyOrder() throws SQLException {
        int[] lengths = {817, -1, 34, 372_456, -1, 87, 52_321, 120};
        table(
                connection,
                "EIGHT",
                IntStream.rangeClosed(1, 8)
                        .mapToObj(i -> "L" + i + " LONG BYTE")
                        .collect(Collectors.joining(", ")));
        update(
                connection,
                "INSERT INTO EIGHT VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                IntStream.range(0, 8)
                        .mapToObj(i -> lengths[i] < 0 ? null : Patterns.trickle(Patterns.bytes(lengths[i], i)))
                        .toArray());
        ResultSet row = connection.createStatement().executeQuery("SELECT * FROM EIGHT");
        assertThat(row.next()).isTrue();
        InputStream early = row.getBinaryStream(4);
        for (int i : new int[] {7, 2, 4, 0, 6, 5, 3, 1, 2}) {
            assertThat(row.getBytes(i + 1))
                    .as("L%d", i + 1)
                    .isEqualTo(lengths[i] < 0 ? null : Patterns.bytes(lengths[i], i));
        }
        row.close();
        assertThat(early).hasBinaryContent(Patterns.bytes(lengths[3], 3));
    }

    @Test
    void reallyCommitsInAutocommitMode() throws SQLException {
        update(connection, INSERT, 1, Patterns.bytes(LARGE, 1));
        connection.abort(Runnable::run);
        assertThat(value(connect(), "SELECT V FROM DOCS")).isEqualTo(Patterns.bytes(LARGE, 1));
    }

    @ParameterizedTest
    @CsvSource({"true, 10", "true, 140000", "true, 700000", "false, 10", "false, 140000", "false, 700000"})
    void aStreamThatFailsStoresNothing(boolean autoCommit, int length) throws SQLException {
        Feature.ABANDONING_LONGS.assumeIf(length > 10);
        connection.setAutoCommit(autoCommit);
        update(connection, INSERT, 1, new byte[] {1});
        assertThat((Throwable) fails("22000", () -> update(connection, INSERT, 2, Patterns.failingAfter(length))))
                .hasRootCauseMessage("the disk is on fire");
        fails("22000", () -> update(connection, "UPDATE DOCS SET V = ? WHERE ID = 1", Patterns.failingAfter(length)));
        PreparedStatement insert = prepare(connection, INSERT, 3);
        insert.setBinaryStream(2, new ByteArrayInputStream(new byte[length]), length + 1);
        assertThat(fails("22026", insert::executeUpdate).getMessage())
                .contains(length + " of its stated " + (length + 1));
        update(connection, INSERT, 4, new byte[] {4});
        connection.commit();
        assertThat(column(connect(), "SELECT V FROM DOCS")).containsExactly(new byte[] {1}, new byte[] {4});
    }

    @Test
    void aCharacterThatTheColumnLacksStoresNothing() throws SQLException {
        Feature.ABANDONING_LONGS.assume();
        table(connection, "DOCS", "ID INTEGER PRIMARY KEY, V LONG ASCII");
        fails("22021", () -> update(connection, INSERT, 1, "x".repeat(LARGE) + "€"));
        assertThat(column(connection, "SELECT ID FROM DOCS")).isEmpty();
    }

    @Test
    void aSpentStreamIsNotStoredAsEmpty() throws SQLException {
        PreparedStatement insert = prepare(connection, INSERT, 1, Patterns.trickle(new byte[LARGE]));
        insert.executeUpdate();
        insert.setInt(1, 2);
        assertThat(fails("HY010", insert::executeUpdate).getMessage()).contains("set it again");
    }

    @Test
    void sendsNoMoreAfterAnErrorOrAMiss() throws SQLException {
        update(connection, INSERT, 1, new byte[1]);
        fails("23505", () -> update(connection, INSERT, 1, new byte[LARGE]));
        assertThat(update(connection, "UPDATE DOCS SET V = ? WHERE ID = 9", (Object) new byte[LARGE]))
                .isZero();
        update(connection, INSERT + " IGNORE DUPLICATES", 1, new byte[LARGE]);
        assertThat(row(1).getBytes(1)).hasSize(1);
    }

    @Test
    void sendsAStreamAgainAfterANewParse() throws SQLException {
        PreparedStatement insert = prepare(
                connection, "INSERT INTO DOCS (ID, V) VALUES (?, ?)", 1, Patterns.trickle(Patterns.bytes(LARGE, 1)));
        execute(connect(), "ALTER TABLE DOCS ADD (EXTRA INTEGER)");
        insert.executeUpdate();
        assertThat(row(1).getBytes(1)).isEqualTo(Patterns.bytes(LARGE, 1));
    }

    @Test
    void copiesFromOneRowToAnotherOnTheSameConnection() throws SQLException {
        byte[] bytes = Patterns.bytes(3_000_000, 1);
        update(connection, INSERT, 1, bytes);
        update(connection, INSERT, 2, new BufferedInputStream(row(1).getBinaryStream(1)));
        update(connection, INSERT, 3, row(2).getBlob(1));
        update(connection, "UPDATE DOCS SET V = ? WHERE ID = 3", row(3).getBinaryStream(1));
        try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
            addBatch(insert, 4, row(3).getBinaryStream(1));
            insert.executeBatch();
        }
        assertThat(column(connection, "SELECT V FROM DOCS")).containsExactly(bytes, bytes, bytes, bytes);
    }

    /** A deleted value can stay readable for a moment, so the test reads until it no longer is. */
    @Test
    void aValueThatVanishesIsAnErrorNotAShortValue() throws Exception {
        byte[] bytes = Patterns.bytes(LARGE, 1);
        update(connection, INSERT, 1, bytes);
        update(connection, INSERT, 2, new byte[10]);
        ResultSet rows = connection.createStatement().executeQuery("SELECT V FROM DOCS");
        assertThat(rows.next()).isTrue();
        Blob blob = rows.getBlob(1);
        execute(connect(), "DELETE FROM DOCS");
        Throwable failure = Threads.await("the value has vanished")
                .pollInterval(Duration.ofMillis(100))
                .until(
                        () -> catchThrowable(
                                () -> assertThat(blob.getBytes(1, LARGE)).isEqualTo(bytes)),
                        Objects::nonNull);
        assertThat(failure).isInstanceOf(SQLException.class).hasMessageContaining("changed or deleted");
        assertThat(rows.next()).isTrue();
        assertThat(fails("HY000", () -> rows.getBytes(1)).getMessage()).contains("changed or deleted");
    }

    @Test
    void takesARoundTripForEachPacketNotForEachValue() throws Exception {
        int count = 10_000;
        RoundTrips trips = countRoundTrips();
        try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
            for (int id = 0; id < count; id++) {
                addBatch(insert, id, Patterns.bytes(2048, id));
            }
            insert.executeBatch();
        }
        int packets = count * (2048 + 100) / 131_072 + 1;
        assertThat(trips.take()).isBetween(packets * 9 / 10, packets + 10);
        ResultSet rows = connection.createStatement().executeQuery("SELECT V FROM DOCS ORDER BY ID");
        for (int id = 0; id < count; id++) {
            assertThat(rows.next()).isTrue();
            assertThat(Arrays.equals(rows.getBytes(1), Patterns.bytes(2048, id)))
                    .as("row %d", id)
                    .isTrue();
        }
        assertThat(trips.take()).isBetween(packets * 9 / 10, packets + 10);
    }
}
