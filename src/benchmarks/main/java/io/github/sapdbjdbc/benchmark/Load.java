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
    NUMBERS("scan six numbers, typed getters", "row", Sales.ROWS),
    OBJECTS("scan all columns, getObject", "row", Sales.ROWS),
    LOOKUP("prepare, look up 1 row, close", "query", Sales.ROWS / 250),
    RANGE("prepare, look up 20 rows, close", "query", Sales.ROWS / 250),
    BATCH("batch insert, 5,000 rows a batch", "row", Sales.ROWS / 5),
    LONG_WRITE("write a 32 MB LONG", "MB", 32),
    LONG_READ("read it", "MB", 32);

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

    /** Not measured. */
    void before(Connection connection) throws SQLException {
        if (this == BATCH || this == LONG_WRITE) {
            Sales.empty(connection, this == BATCH ? Sales.TARGET : Sales.LONGS);
        }
    }

    long run(Connection connection) throws SQLException, IOException {
        return switch (this) {
            case NUMBERS -> scanNumbers(connection);
            case OBJECTS -> scanObjects(connection, Sales.ALL_QUERY);
            case LOOKUP, RANGE -> lookUp(connection);
            case BATCH -> {
                Sales.insert(connection, Sales.TARGET, units);
                yield 0;
            }
            case LONG_WRITE -> writeLong(connection);
            case LONG_READ -> readLong(connection);
        };
    }

    /** Not measured: the checksum of what a writing load has stored. */
    long stored(Connection connection) throws SQLException, IOException {
        return this == BATCH
                ? scanObjects(connection, "SELECT * FROM " + Sales.TARGET)
                : this == LONG_WRITE ? readLong(connection) : 0;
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
