package io.github.sapdbjdbc.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CopyIT {
    private static final int ROWS = 5000;
    private static final String COLUMNS = """
            ID INTEGER PRIMARY KEY, AMOUNT FIXED(38,4), RATE FLOAT(15), BOOKED DATE, CHANGED TIMESTAMP, PAID BOOLEAN,
            CUSTOMER VARCHAR(30), NOTES LONG, SCAN LONG BYTE""";
    private static final List<Class<?>> TYPES = List.of(
            Integer.class,
            BigDecimal.class,
            Double.class,
            LocalDate.class,
            LocalDateTime.class,
            Boolean.class,
            String.class,
            String.class,
            byte[].class);

    private final SparkSession spark = Sessions.SPARK;
    private Connection connection;

    @BeforeEach
    void connect() throws SQLException {
        connection = TestServer.connect();
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    @Test
    void aTableGoesIntoParquetInPartitionsAndBackIntoAnother(@TempDir Path folder) throws SQLException {
        List<List<Object>> source = IntStream.rangeClosed(1, ROWS)
                .mapToObj(id -> comparable(invoice(id)))
                .toList();
        createTables();
        String url = TestServer.urlWithoutLogon();
        String user = TestServer.user();
        String password = TestServer.password();
        String target = folder.resolve("invoices").toString();

        Properties options = new Properties();
        options.setProperty("user", user);
        options.setProperty("password", password);
        options.setProperty("preferTimestampNTZ", "true");

        Dataset<Row> invoices = spark.read().jdbc(url, "INVOICE", "ID", 1, 5000, 4, options);
        invoices.write().parquet(target);

        spark.read().parquet(target).write().jdbc(url, "INVOICE_COPY", options);

        assertThat(invoices.javaRDD().glom().map(List::size).collect())
                .hasSize(4)
                .allMatch(size -> size > 1000);
        assertThat(spark.read().parquet(target).orderBy("ID").collectAsList())
                .map(row -> comparable(
                        IntStream.range(0, row.size()).mapToObj(row::get).toArray()))
                .isEqualTo(source);
        assertThat(rowsOfCopy()).isEqualTo(source);
        assertThat(invoices.where("BOOKED = DATE '1990-01-03' AND CUSTOMER LIKE 'Müller%' AND AMOUNT < 0")
                        .select("ID")
                        .collectAsList())
                .map(row -> row.getInt(0))
                .containsExactly(2);

        options.setProperty("floatAsDecimal", "true");
        assertThat(spark.read()
                        .jdbc(url, "INVOICE", options)
                        .where("ID = 1")
                        .select("RATE")
                        .first()
                        .getDecimal(0))
                .hasToString("0.125000000000000000");
    }

    /** Every seventh row holds NULLs, and every thousandth holds LONGs of several packets. */
    private static Object[] invoice(int id) {
        if (id % 7 == 0) {
            return Arrays.copyOf(new Object[] {id}, TYPES.size());
        }
        String notes = ("é" + id).repeat(id % 1000 == 0 ? 50_000 : 3);
        return new Object[] {
            id,
            new BigDecimal("-1234567890123456789012345678901234.5678").add(BigDecimal.valueOf(id)),
            id / 8.0,
            LocalDate.of(1990, 1, 1).plusDays(id),
            LocalDateTime.parse("2024-03-31T03:30:00.123456").plusHours(id - 1),
            id % 2 == 0,
            "Müller " + id,
            notes,
            notes.getBytes(StandardCharsets.UTF_16LE)
        };
    }

    private void createTables() throws SQLException {
        Sql.table(connection, "INVOICE", COLUMNS);
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO INVOICE VALUES (?,?,?,?,?,?,?,?,?)")) {
            for (int id = 1; id <= ROWS; id++) {
                Sql.addBatch(insert, invoice(id));
            }
            insert.executeBatch();
        }
    }

    private List<List<Object>> rowsOfCopy() throws SQLException {
        List<List<Object>> copy = new ArrayList<>();
        try (PreparedStatement query = connection.prepareStatement("SELECT * FROM INVOICE_COPY ORDER BY ID");
                ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                Object[] values = new Object[TYPES.size()];
                for (int i = 0; i < values.length; i++) {
                    values[i] = rows.getObject(i + 1, TYPES.get(i));
                }
                copy.add(comparable(values));
            }
        }
        return copy;
    }

    private static List<Object> comparable(Object[] values) {
        return Arrays.stream(values)
                .map(value -> value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value)
                .toList();
    }
}
