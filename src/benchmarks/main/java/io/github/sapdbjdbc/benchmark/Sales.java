package io.github.sapdbjdbc.benchmark;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The tables that are scanned, searched and filled. */
final class Sales {
    static final String TABLE = "BENCH_SALES";
    static final String TARGET = "BENCH_TARGET";
    static final String LONGS = "BENCH_LONGS";
    static final String NOTES = "BENCH_NOTES";
    static final int COLUMNS = 10;
    static final int ROWS = Integer.getInteger("rows", 200_000);
    static final int NOTE_ROWS = ROWS / 40;
    static final int BATCH_ROWS = 5000;
    static final String NUMBERS_QUERY = "SELECT ID, QUANTITY, ACCOUNT, PRICE, TOTAL, RATE FROM " + TABLE;
    static final String ALL_QUERY = "SELECT * FROM " + TABLE;
    static final String KEY_QUERY = ALL_QUERY + " WHERE ID = ?";
    static final String RANGE_QUERY = ALL_QUERY + " WHERE ID BETWEEN ? AND ?";

    private static final String DEFINITION =
            " (ID INTEGER PRIMARY KEY, QUANTITY INTEGER, ACCOUNT FIXED(19), PRICE FIXED(15,2),"
                    + " TOTAL FIXED(31,4), RATE FLOAT(15), NAME VARCHAR(40) UNICODE, CODE CHAR(8) ASCII, SOLD DATE, CHANGED TIMESTAMP)";

    /** A row's values are made ahead of time, so that making them is not measured. */
    record Sale(
            int quantity,
            long account,
            BigDecimal price,
            BigDecimal total,
            double rate,
            String name,
            String code,
            Date sold,
            Timestamp changed) {

        void set(PreparedStatement insert, int id) throws SQLException {
            insert.setInt(1, id);
            insert.setInt(2, quantity);
            insert.setLong(3, account);
            insert.setBigDecimal(4, price);
            insert.setBigDecimal(5, total);
            insert.setDouble(6, rate);
            insert.setString(7, name);
            insert.setString(8, code);
            insert.setDate(9, sold);
            insert.setTimestamp(10, changed);
        }

        List<Object> values(int id) {
            return List.of(id, quantity, account, price, total, rate, name, code, sold, changed);
        }
    }

    private static final List<Sale> SAMPLES = samples();

    private Sales() {}

    private static List<Sale> samples() {
        Random random = new Random(1);
        return Stream.generate(() -> {
                    LocalDateTime changed = LocalDateTime.of(2015, 1, 1, 12, 0)
                            .plusDays(random.nextInt(3650))
                            .plusNanos(random.nextLong(3_600_000_000L) * 1000);
                    return new Sale(
                            random.nextInt(2000) - 100,
                            random.nextLong(1_000_000_000_000_000L),
                            BigDecimal.valueOf(random.nextInt(10_000_000), 2),
                            BigDecimal.valueOf(random.nextLong(100_000_000_000_000L), 4),
                            random.nextInt(1_000_000_000) / 1e6,
                            "Müller & Söhne " + random.nextInt(1_000_000),
                            "C" + random.nextInt(10_000_000),
                            Date.valueOf(changed.toLocalDate()),
                            Timestamp.valueOf(changed));
                })
                .limit(10_007)
                .toList();
    }

    static Sale of(int id) {
        return SAMPLES.get(id % SAMPLES.size());
    }

    static String insertInto(String table) {
        return "INSERT INTO " + table + " VALUES (?" + ", ?".repeat(COLUMNS - 1) + ")";
    }

    static void insert(Connection connection, String table, int rows) throws SQLException {
        connection.setAutoCommit(false);
        try (PreparedStatement insert = connection.prepareStatement(insertInto(table))) {
            for (int id = 1; id <= rows; id++) {
                of(id).set(insert, id);
                insert.addBatch();
                if (id % BATCH_ROWS == 0 || id == rows) {
                    insert.executeBatch();
                }
            }
        }
        connection.setAutoCommit(true);
    }

    /** Each has a LONG of up to 2,000 bytes. */
    private static void insertNotes(Connection connection) throws SQLException {
        Random random = new Random(1);
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO " + NOTES + " VALUES (?, ?)")) {
            for (int id = 1; id <= NOTE_ROWS; id++) {
                byte[] note = new byte[1 + random.nextInt(2000)];
                random.nextBytes(note);
                insert.setInt(1, id);
                insert.setBytes(2, note);
                insert.addBatch();
            }
            insert.executeBatch();
        }
    }

    private static String definition(String table) {
        return "CREATE TABLE " + table
                + switch (table) {
                    case LONGS -> " (CONTENT LONG BYTE)";
                    case NOTES -> " (ID INTEGER PRIMARY KEY, NOTE LONG BYTE)";
                    default -> DEFINITION;
                };
    }

    static void empty(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("DROP TABLE " + table);
            statement.execute(definition(table));
        }
    }

    static void create(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String table : List.of(TABLE, TARGET, LONGS, NOTES)) {
                statement.execute(definition(table));
            }
        }
        insert(connection, TABLE, ROWS);
        insertNotes(connection);
    }

    /** Also clears away what an interrupted run has left. */
    static void drop(Connection connection) throws SQLException {
        for (String table : List.of(TABLE, TARGET, LONGS, NOTES)) {
            try (Statement statement = connection.createStatement()) {
                statement.execute("DROP TABLE " + table);
            } catch (SQLException e) {
                if (e.getErrorCode() != -4004) {
                    throw e;
                }
            }
        }
    }
}
