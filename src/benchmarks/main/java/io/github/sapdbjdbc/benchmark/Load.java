package io.github.sapdbjdbc.benchmark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;
import java.util.zip.CRC32C;

/** A piece of work in plain JDBC. Each yields a checksum of the data, which has to be the same with every driver. */
enum Load {
    NUMBERS("scan six numbers", "row", Sales.ROWS),
    OBJECTS("scan all columns", "row", Sales.ROWS),
    LOOKUP("look up 1 row", "query", Sales.ROWS / 100 / (1 + Race.MILLIS * 4)),
    RANGE("look up 20 rows", "query", LOOKUP.units),
    NOTES("scan with small LONGs", "row", Sales.NOTE_ROWS),
    BATCH("batch insert", "row", Sales.ROWS / 2),
    UPDATES("batch update", "row", Sales.ROWS / 4),
    LONG_WRITE("write 32 MB", "MB", 32),
    LONG_READ_IN_TRANSACTION("read 32 MB in a transaction", "MB", 32),
    LONG_READ("read 32 MB in autocommit mode", "MB", 32);

    static final int RANGE_ROWS = 20;

    final String title;
    final String unit;
    final int units;

    /** Made when it is first needed, and outside of any measurement. */
    private static final class Content {
        static final byte[] BYTES = new byte[LONG_WRITE.units << 20];

        static {
            new Random(1).nextBytes(BYTES);
        }
    }

    Load(String title, String unit, int units) {
        this.title = title;
        this.unit = unit;
        this.units = units;
    }

    static byte[] content() {
        return Content.BYTES;
    }

    /** Spreads the keys over the table. */
    static int key(int lookup) {
        return 1 + (int) (lookup * 7919L % (Sales.ROWS - RANGE_ROWS));
    }

    boolean looksUp() {
        return this == LOOKUP || this == RANGE;
    }

    /** Not measured: what all runs of the load start from. */
    void setUp(Connection connection) throws SQLException {
        if (this == LONG_READ || this == LONG_READ_IN_TRANSACTION) {
            Sales.empty(connection, Sales.LONGS);
            writeLong(connection);
        }
    }

    /** Not measured. */
    void before(Connection connection) throws SQLException {
        if (this == BATCH || this == UPDATES || this == LONG_WRITE) {
            Sales.empty(connection, this == LONG_WRITE ? Sales.LONGS : Sales.TARGET);
        }
        if (this == UPDATES) {
            Sales.insert(connection, Sales.TARGET, units);
        }
    }

    long run(Connection connection) throws SQLException, IOException {
        return switch (this) {
            case NUMBERS -> scanNumbers(connection);
            case OBJECTS -> scanObjects(connection, Sales.ALL_QUERY);
            case LOOKUP, RANGE -> lookUp(connection);
            case NOTES -> scanNotes(connection);
            case BATCH -> {
                Sales.insert(connection, Sales.TARGET, units);
                yield 0;
            }
            case UPDATES -> update(connection);
            case LONG_WRITE -> writeLong(connection);
            case LONG_READ -> readLong(connection);
            case LONG_READ_IN_TRANSACTION -> {
                connection.setAutoCommit(false);
                long checksum = readLong(connection);
                connection.setAutoCommit(true);
                yield checksum;
            }
        };
    }

    /** Not measured: the checksum of what a writing load has stored. */
    long stored(Connection connection) throws SQLException, IOException {
        return this == BATCH || this == UPDATES
                ? scanObjects(connection, "SELECT * FROM " + Sales.TARGET)
                : this == LONG_WRITE ? readLong(connection) : 0;
    }

    private static long scanNotes(Connection connection) throws SQLException {
        CRC32C checksum = new CRC32C();
        try (PreparedStatement query = connection.prepareStatement("SELECT ID, NOTE FROM " + Sales.NOTES);
                ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                checksum.update(rows.getInt(1));
                checksum.update(rows.getBytes(2));
            }
        }
        return checksum.getValue();
    }

    private long update(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        try (PreparedStatement update =
                connection.prepareStatement("UPDATE " + Sales.TARGET + " SET QUANTITY = ?, NAME = ? WHERE ID = ?")) {
            for (int id = 1; id <= units; id++) {
                update.setInt(1, Sales.of(id + 1).quantity());
                update.setString(2, Sales.of(id + 1).name());
                update.setInt(3, id);
                update.addBatch();
                if (id % Sales.BATCH_ROWS == 0 || id == units) {
                    update.executeBatch();
                }
            }
        }
        connection.setAutoCommit(true);
        return 0;
    }

    private static long scanNumbers(Connection connection) throws SQLException {
        long sum = 0;
        try (PreparedStatement query = connection.prepareStatement(Sales.NUMBERS_QUERY);
                ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                sum = 31 * sum
                        + rows.getInt(1)
                        + rows.getInt(2)
                        + rows.getLong(3)
                        + rows.getBigDecimal(4).hashCode()
                        + rows.getBigDecimal(5).hashCode()
                        + Double.hashCode(rows.getDouble(6));
            }
        }
        return sum;
    }

    private static long scanObjects(Connection connection, String sql) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            return readObjects(query);
        }
    }

    private long lookUp(Connection connection) throws SQLException {
        long sum = 0;
        for (int i = 0; i < units; i++) {
            try (PreparedStatement query =
                    connection.prepareStatement(this == LOOKUP ? Sales.KEY_QUERY : Sales.RANGE_QUERY)) {
                query.setInt(1, key(i));
                if (this == RANGE) {
                    query.setInt(2, key(i) + RANGE_ROWS - 1);
                }
                sum += readObjects(query);
            }
        }
        return sum;
    }

    private static long readObjects(PreparedStatement query) throws SQLException {
        long sum = 0;
        try (ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                for (int column = 1; column <= Sales.COLUMNS; column++) {
                    Object value = rows.getObject(column);
                    // The vendor's getObject keeps only a float's digits of a FLOAT(15).
                    sum = 31 * sum
                            + (value instanceof Double rate ? Float.hashCode(rate.floatValue()) : value.hashCode());
                }
            }
        }
        return sum;
    }

    /** In a transaction, since the vendor's driver does not commit a large LONG in autocommit mode. */
    private static long writeLong(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO " + Sales.LONGS + " VALUES (?)")) {
            insert.setBinaryStream(1, new ByteArrayInputStream(content()), content().length);
            insert.executeUpdate();
        }
        connection.setAutoCommit(true);
        return 0;
    }

    private static long readLong(Connection connection) throws SQLException, IOException {
        CRC32C checksum = new CRC32C();
        try (PreparedStatement query = connection.prepareStatement("SELECT CONTENT FROM " + Sales.LONGS);
                ResultSet row = query.executeQuery()) {
            row.next();
            InputStream in = row.getBinaryStream(1);
            byte[] buffer = new byte[32 * 1024];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                checksum.update(buffer, 0, count);
            }
        }
        return checksum.getValue();
    }
}
