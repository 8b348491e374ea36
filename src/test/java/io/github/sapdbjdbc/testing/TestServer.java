package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.sandbox.Sandbox;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/**
 * The server of the integration tests: the kernel that {@code -Dsapdb.url} names, or else a sandbox. Each run works in a
 * schema of its own and drops it at the end.
 */
public final class TestServer {
    private static final String GIVEN_URL = System.getProperty("sapdb.url", "");
    private static final String BASE_URL = GIVEN_URL.isEmpty() ? startSandbox() : GIVEN_URL;
    private static final String SCHEMA = createSchema();

    private TestServer() {}

    /** With user, password and schema; append further options with {@code &}. */
    public static String url() {
        return BASE_URL + "&schema=" + SCHEMA;
    }

    public static String schema() {
        return SCHEMA;
    }

    public static boolean isSandbox() {
        return GIVEN_URL.isEmpty();
    }

    /** Each option is {@code name=value}. */
    public static Connection connect(String... options) throws SQLException {
        return DriverManager.getConnection(url() + "&" + String.join("&", options));
    }

    private static String startSandbox() {
        try {
            return Sandbox.start().url(System.getProperty("sapdb.database", "TST"));
        } catch (Exception e) {
            throw new IllegalStateException("the sandbox does not start", e);
        }
    }

    private static String createSchema() {
        String name =
                "IT" + Long.toString(new SecureRandom().nextLong(1L << 40), 36).toUpperCase(Locale.ROOT);
        execute("CREATE SCHEMA " + name);
        if (!isSandbox()) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> execute("DROP SCHEMA " + name + " CASCADE")));
        }
        return name;
    }

    private static void execute(String sql) {
        try (Connection connection = DriverManager.getConnection(BASE_URL);
                Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(30);
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql + " has failed", e);
        }
    }
}
