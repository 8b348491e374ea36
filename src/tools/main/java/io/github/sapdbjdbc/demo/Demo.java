package io.github.sapdbjdbc.demo;

import io.github.sapdbjdbc.sandbox.Sandbox;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/** Creates two tables, loads them and prints a report. Apart from starting the sandbox it is plain JDBC. */
public final class Demo {

    private Demo() {}

    public static void main(String[] args) throws Exception {
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        if (args.length > 0) {
            run(args[0], out);
        } else {
            try (Sandbox sandbox = Sandbox.start()) {
                run(sandbox.url(), out);
            }
        }
    }

    public static void run(String url, PrintStream out) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url)) {
            DatabaseMetaData database = connection.getMetaData();
            out.println("Connected to " + database.getURL() + ", " + database.getDatabaseProductVersion());

            // DDL is part of the transaction, so the rollback leaves the database as it was.
            connection.setAutoCommit(false);
            createTables(connection);
            load(connection);
            report(connection, out);
            connection.rollback();
        }
    }

    private static void createTables(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE demo_customer (id INTEGER PRIMARY KEY, name VARCHAR(30) NOT NULL)");
            statement.execute("""
                    CREATE TABLE demo_invoice (
                        id       INTEGER DEFAULT SERIAL PRIMARY KEY,
                        customer INTEGER NOT NULL,
                        issued   DATE NOT NULL,
                        amount   FIXED(20,2) NOT NULL)""");
        }
    }

    private static void load(Connection connection) throws SQLException {
        List<String> names = List.of("Müller & Söhne", "Crème Brûlée SARL", "Ångström AB");
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO demo_customer VALUES (?, ?)")) {
            for (int id = 0; id < names.size(); id++) {
                insert.setInt(1, id);
                insert.setString(2, names.get(id));
                insert.addBatch();
            }
            insert.executeBatch();
        }
        try (PreparedStatement insert =
                connection.prepareStatement("INSERT INTO demo_invoice (customer, issued, amount) VALUES (?, ?, ?)")) {
            for (int day = 0; day < 366; day++) {
                insert.setInt(1, day % names.size());
                insert.setObject(2, LocalDate.of(2024, 1, 1).plusDays(day));
                insert.setBigDecimal(3, new BigDecimal("19.99").multiply(BigDecimal.valueOf(day + 1L)));
                insert.addBatch();
            }
            insert.executeBatch();
        }
    }

    private static void report(Connection connection, PrintStream out) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement("""
                -- Sales from a given day on
                SELECT c.name, COUNT(*) AS invoices, MAX(i.issued) AS latest, SUM(i.amount) AS total
                FROM demo_customer c JOIN demo_invoice i ON i.customer = c.id
                WHERE i.issued >= ?
                GROUP BY c.name
                ORDER BY total DESC;""")) {
            query.setObject(1, LocalDate.of(2024, 2, 29));
            try (ResultSet rows = query.executeQuery()) {
                out.printf(Locale.ROOT, "%n%-20s %8s  %-10s %12s%n", "Customer", "Invoices", "Latest", "Total");
                while (rows.next()) {
                    out.printf(
                            Locale.ROOT,
                            "%-20s %8d  %-10s %,12.2f%n",
                            rows.getString("name"),
                            rows.getInt("invoices"),
                            rows.getObject("latest", LocalDate.class),
                            rows.getBigDecimal("total"));
                }
            }
        }
    }
}
