package io.github.sapdbjdbc.sandbox;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** Gives each test an empty sandbox and two connections without autocommit. */
@Timeout(Threads.HANG_SECONDS)
abstract class SandboxFixture {
    Sandbox sandbox;
    Connection one;
    Connection other;

    @BeforeEach
    void start() throws SQLException {
        sandbox = Sandbox.start();
        one = DriverManager.getConnection(sandbox.url());
        other = DriverManager.getConnection(sandbox.url());
        one.setAutoCommit(false);
        other.setAutoCommit(false);
    }

    @AfterEach
    void stop() throws SQLException {
        try {
            one.close();
            other.close();
        } finally {
            sandbox.close();
        }
    }

    static void run(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    /** Each row as its values with a bar between them. */
    static List<String> rows(Connection connection, String query) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            while (result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.add(result.getString(i));
                }
                rows.add(row.toString());
            }
        }
        return rows;
    }

    static int errorOf(Connection connection, String sql) {
        return catchThrowableOfType(SQLException.class, () -> run(connection, sql))
                .getErrorCode();
    }
}
