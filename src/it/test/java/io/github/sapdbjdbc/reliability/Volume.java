package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.range;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Work that would fill a small heap if the driver kept anything for each row or statement. */
public final class Volume {
    static final int WIDE_ROWS = 1000;

    private Volume() {}

    /** Takes a URL, {@code rows} or {@code statements}, and their number. */
    public static void main(String[] arguments) throws SQLException {
        int count = Integer.parseInt(arguments[2]);
        try (Connection connection = DriverManager.getConnection(arguments[0])) {
            if (arguments[1].equals("rows")) {
                // The first run warms the JVM up.
                for (int rows : List.of(count / 10, count / 10, count)) {
                    readRows(connection, rows);
                }
            } else {
                runStatements(connection, count);
            }
        }
    }

    private static void readRows(Connection connection, int count) throws SQLException {
        long start = System.nanoTime();
        try (PreparedStatement query = prepare(
                        connection,
                        "SELECT W.ID, W.PADDING FROM WIDE W, NUMBERED N WHERE N.ID <= ?",
                        count / WIDE_ROWS);
                ResultSet rows = query.executeQuery()) {
            long opened = System.nanoTime();
            long sum = 0;
            while (rows.next()) {
                sum += rows.getInt(1) * (long) rows.getBytes(2)[0];
            }
            assertThat(sum).isEqualTo(count * (WIDE_ROWS + 1L) / 2);
            System.out.println(count + " rows: " + (opened - start) / 1_000_000 + " ms for the query, "
                    + (System.nanoTime() - opened) / 1_000_000 + " ms for reading");
        }
    }

    /** Each leaves a cursor open in the kernel, and every other one is never closed. One result is read all along. */
    static void runStatements(Connection connection, int count) throws SQLException {
        try (PreparedStatement outer = connection.prepareStatement("SELECT ID FROM NUMBERED")) {
            outer.setFetchSize(1);
            ResultSet survivor = outer.executeQuery();
            for (int i = 0; i < count; i++) {
                PreparedStatement statement = connection.prepareStatement("SELECT " + i + " FROM NUMBERED");
                statement.setFetchSize(1);
                ResultSet rows = statement.executeQuery();
                assertThat(rows.next()).isTrue();
                assertThat(rows.getInt(1)).isEqualTo(i);
                if (i % 2 == 0) {
                    statement.close();
                }
            }
            assertThat(column(survivor)).isEqualTo(range(1, 3));
        }
    }
}
