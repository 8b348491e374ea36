package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Patterns;
import io.github.sapdbjdbc.testing.Sql;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random work on one connection, and what the database has to hold after it. */
final class QueueModel {
    private static final int BATCH_PACKET_ROWS = 32;
    private static final int MAX_DOCUMENT = 900_000;

    /** Both by id. A document is its seed and its length. */
    private record Tables(SortedMap<Integer, Integer> amounts, SortedMap<Integer, List<Integer>> documents) {
        Tables copy() {
            return new Tables(new TreeMap<>(amounts), new TreeMap<>(documents));
        }
    }

    private interface Step {
        void run() throws SQLException, IOException;
    }

    /** The statement that a cancel would go to. */
    final AtomicReference<Statement> running = new AtomicReference<>();

    private final Random random;
    private final String amounts;
    private final String documents;
    private Connection connection;
    private Tables committed = new Tables(new TreeMap<>(), new TreeMap<>());
    private Tables current = committed.copy();
    /** What the running call makes of the tables if it commits. */
    private Tables intended = committed;

    private int nextId;

    QueueModel(Random random, Connection observer, String suffix) throws SQLException {
        this.random = random;
        amounts = "AMOUNTS" + suffix;
        documents = "DOCUMENTS" + suffix;
        Sql.table(
                observer,
                amounts,
                "ID INTEGER PRIMARY KEY, AMOUNT INTEGER CHECK AMOUNT >= 0, PADDING VARCHAR(4000) BYTE");
        Sql.table(observer, documents, "ID INTEGER PRIMARY KEY, CONTENT LONG BYTE");
    }

    void use(Connection next) {
        connection = next;
    }

    /** A cancel is part of the model. The loss of the connection is thrown. */
    void step(boolean mayScan) throws SQLException, IOException {
        List<Step> steps = List.of(
                this::insertBatch,
                this::updateBatch,
                this::writeDocument,
                this::readDocument,
                this::endTransaction,
                this::scan,
                this::scanDocuments);
        intended = current;
        try {
            steps.get(random.nextInt(mayScan ? steps.size() : steps.size() - 2)).run();
        } catch (SQLException | IOException e) {
            SQLException cause = e instanceof SQLException direct ? direct : (SQLException) e.getCause();
            if (!cause.getSQLState().equals("HY008")) {
                throw cause;
            }
        }
    }

    /** After the connection is gone. */
    void verify(Connection observer, boolean mayHaveCommitted) throws SQLException {
        Tables found = new Tables(new TreeMap<>(), new TreeMap<>());
        try (Statement query = observer.createStatement()) {
            for (ResultSet rows = query.executeQuery("SELECT ID, AMOUNT FROM " + amounts); rows.next(); ) {
                found.amounts().put(rows.getInt(1), rows.getInt(2));
            }
            for (ResultSet rows = query.executeQuery("SELECT ID, CONTENT FROM " + documents); rows.next(); ) {
                int id = rows.getInt(1);
                byte[] content = rows.getBytes(2);
                found.documents()
                        .put(
                                id,
                                Stream.of(committed, intended)
                                        .map(tables -> tables.documents().get(id))
                                        .filter(document ->
                                                document != null && Arrays.equals(content(document), content))
                                        .findFirst()
                                        .orElse(List.of()));
            }
        }
        assertThat(found).isIn(committed, mayHaveCommitted ? intended : committed);
        committed = found;
        current = found.copy();
    }

    private static byte[] content(List<Integer> document) {
        return Patterns.bytes(document.get(1), document.get(0));
    }

    private void tookEffect(Tables tables) throws SQLException {
        current = tables;
        committed = connection.getAutoCommit() ? tables.copy() : committed;
    }

    private PreparedStatement prepare(String sql) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        running.set(statement);
        return statement;
    }

    private void endTransaction() throws SQLException {
        if (connection.getAutoCommit()) {
            return;
        }
        if (random.nextInt(3) > 0) {
            connection.commit();
            committed = current.copy();
        } else {
            connection.rollback();
            current = committed.copy();
        }
    }

    private void insertBatch() throws SQLException {
        batch("INSERT INTO " + amounts + " (AMOUNT, PADDING, ID) VALUES (?, ?, ?)", () -> nextId++, true);
    }

    private void updateBatch() throws SQLException {
        batch(
                "UPDATE " + amounts + " SET AMOUNT = ?, PADDING = ? WHERE ID = ?",
                () -> random.nextInt(nextId + 9),
                false);
    }

    /** Every other batch has entries that violate the CHECK. */
    private void batch(String sql, IntSupplier ids, boolean inserts) throws SQLException {
        int size = 1 + random.nextInt(8 * BATCH_PACKET_ROWS);
        boolean fails = random.nextBoolean();
        List<int[]> entries = Stream.generate(() ->
                        new int[] {ids.getAsInt(), fails && random.nextInt(size) < 2 ? -1 : random.nextInt(1000)})
                .limit(size)
                .toList();
        IntPredicate hits = i -> inserts || current.amounts().containsKey(entries.get(i)[0]);
        int[] good = IntStream.range(0, size)
                .takeWhile(i -> !hits.test(i) || entries.get(i)[1] >= 0)
                .map(i -> hits.test(i) ? 1 : 0)
                .toArray();
        IntFunction<Tables> after = count -> {
            Tables tables = current.copy();
            IntStream.range(0, count)
                    .filter(hits)
                    .forEach(i -> tables.amounts().put(entries.get(i)[0], entries.get(i)[1]));
            return tables;
        };
        intended = after.apply(good.length);
        try (PreparedStatement statement = prepare(sql)) {
            for (int[] entry : entries) {
                addBatch(statement, entry[1], new byte[] {1}, entry[0]);
            }
            assertThat(statement.executeBatch()).hasSize(size).isEqualTo(good);
            tookEffect(intended);
        } catch (BatchUpdateException e) {
            if (e.getSQLState().startsWith("08")) {
                throw e;
            }
            int count = e.getUpdateCounts().length;
            assertThat(e.getSQLState()).as("%s", e).matches(count == good.length ? "HY008|23..." : "HY008");
            assertThat(e.getUpdateCounts())
                    .hasSizeLessThanOrEqualTo(good.length)
                    .isEqualTo(Arrays.copyOf(good, count));
            tookEffect(after.apply(count));
        }
    }

    /** Every fourth stream fails. */
    private void writeDocument() throws SQLException {
        int id = random.nextInt(3);
        List<Integer> document = List.of(random.nextInt(), random.nextInt(MAX_DOCUMENT));
        boolean fails = random.nextInt(4) == 0 && Feature.ABANDONING_LONGS.isPresent();
        try (PreparedStatement write = prepare(
                current.documents().containsKey(id)
                        ? "UPDATE " + documents + " SET CONTENT = ? WHERE ID = ?"
                        : "INSERT INTO " + documents + " (CONTENT, ID) VALUES (?, ?)")) {
            if (!fails) {
                intended = current.copy();
                intended.documents().put(id, document);
            }
            write.setBinaryStream(
                    1, fails ? Patterns.failingAfter(document.get(1)) : new ByteArrayInputStream(content(document)));
            write.setInt(2, id);
            assertThat(write.executeUpdate()).isOne();
            assertThat(fails).isFalse();
            tookEffect(intended);
        } catch (SQLException e) {
            if (!fails || !e.getSQLState().equals("22000")) {
                throw e;
            }
        }
    }

    /** Reads, skips, and may stop before the end. */
    private void readDocument() throws SQLException, IOException {
        int id = random.nextInt(3);
        try (PreparedStatement query = prepare("SELECT CONTENT FROM " + documents + " WHERE ID = " + id);
                ResultSet row = query.executeQuery()) {
            assertThat(row.next()).isEqualTo(current.documents().containsKey(id));
            if (!current.documents().containsKey(id)) {
                return;
            }
            byte[] expected = content(current.documents().get(id));
            try (InputStream in = row.getBinaryStream(1)) {
                for (int at = 0; at < expected.length && random.nextInt(8) > 0; ) {
                    at += random.nextInt(6) == 0 ? (int) in.skip(random.nextInt(200_000)) : 0;
                    int end = Math.min(expected.length, at + random.nextInt(500_000));
                    byte[] read = in.readNBytes(end - at);
                    assertThat(Arrays.equals(read, 0, read.length, expected, at, end))
                            .isTrue();
                    at = end;
                }
            }
        }
    }

    private void scan() throws SQLException, IOException {
        int maxRows = random.nextBoolean() ? 0 : 1 + random.nextInt(LongJob.ROWS);
        try (PreparedStatement query = prepare("SELECT ID FROM MANY_ROWS")) {
            query.setFetchSize(LongJob.BLOCK + random.nextInt(20));
            query.setMaxRows(maxRows);
            walk(query, maxRows == 0 ? LongJob.ROWS : maxRows, (rows, id) -> {});
        }
    }

    private void scanDocuments() throws SQLException, IOException {
        int share = 1 + random.nextInt(2);
        try (PreparedStatement query = prepare("SELECT ID, CONTENT FROM MANY_DOCUMENTS")) {
            walk(query, LongJob.DOCUMENTS, (rows, id) -> {
                if (id / 30 % share == 0) {
                    assertThat(Arrays.equals(rows.getBytes(2), LongJob.smallDocument(id)))
                            .isTrue();
                }
            });
        }
    }

    private interface RowCheck {
        void check(ResultSet rows, int id) throws SQLException;
    }

    /** Now and then it does other work in the middle, or stops. The cursor is committed first, to outlive a rollback. */
    private void walk(PreparedStatement query, int count, RowCheck check) throws SQLException, IOException {
        int pause = random.nextInt(2 * count);
        int stop = random.nextInt(3 * count);
        try (ResultSet rows = query.executeQuery()) {
            if (!connection.getAutoCommit()) {
                connection.commit();
                committed = current.copy();
            }
            for (int id = 1; id <= count; id++) {
                if (id == stop) {
                    return;
                }
                if (id == pause) {
                    step(false);
                    intended = current;
                    running.set(query);
                }
                assertThat(rows.next()).isTrue();
                assertThat(rows.getInt(1)).isEqualTo(id);
                check.check(rows, id);
            }
            assertThat(rows.next()).isFalse();
        }
    }
}
