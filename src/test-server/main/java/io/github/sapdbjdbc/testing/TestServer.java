package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.sandbox.Sandbox;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The server of the integration tests: the kernel that {@code -Dsapdb.url} names, a container of the image that
 * {@code -Dsapdb.image} names, or else a sandbox. Each run works in a schema of its own and drops it at the end.
 */
public final class TestServer {
    private static final String GIVEN_URL = System.getProperty("sapdb.url", "");
    private static final String IMAGE = System.getProperty("sapdb.image", "");
    private static final String BASE_URL = start();
    private static final String SCHEMA = createSchema(BASE_URL);

    private TestServer() {}

    /** With user, password and schema; append further options with {@code &}. */
    public static String url() {
        return BASE_URL + "&schema=" + SCHEMA;
    }

    /** As {@link #url()}, for a test that needs an empty schema. */
    public static String urlOfNewSchema() {
        return BASE_URL + "&schema=" + createSchema(BASE_URL);
    }

    /** Empty schemas: one in each of the sandbox's two kinds of database, or else one in the given database. */
    public static List<String> urlsOfNewSchemas() {
        if (!isSandbox()) {
            return List.of(urlOfNewSchema());
        }
        return Stream.of("/TST?", "/ASC?")
                .map(database -> BASE_URL.replaceFirst("/\\w+\\?", database))
                .map(url -> url + "&schema=" + createSchema(url))
                .toList();
    }

    /** For tools that take {@link #user()} and {@link #password()} apart from the URL. */
    public static String urlWithoutLogon() {
        return url().replaceAll("(?i)(?<=[?&])(user|password)=[^&]*&", "");
    }

    public static String user() {
        return option("user");
    }

    public static String password() {
        return option("password");
    }

    public static String schema() {
        return SCHEMA;
    }

    public static boolean isSandbox() {
        return GIVEN_URL.isEmpty() && IMAGE.isEmpty();
    }

    /** Each option is {@code name=value}. */
    public static Connection connect(String... options) throws SQLException {
        return DriverManager.getConnection(url() + "&" + String.join("&", options));
    }

    private static String option(String name) {
        Matcher option = Pattern.compile("(?i)[?&]" + name + "=([^&]*)").matcher(BASE_URL);
        if (!option.find()) {
            throw new IllegalStateException("sapdb.url lacks the option " + name);
        }
        return option.group(1);
    }

    private static String start() {
        String database = System.getProperty("sapdb.database", "TST");
        if (isSandbox()) {
            return Sandbox.start().url(database);
        }
        if (!GIVEN_URL.isEmpty() && !IMAGE.isEmpty()) {
            throw new IllegalStateException("give sapdb.url or sapdb.image, not both");
        }
        return IMAGE.isEmpty() ? GIVEN_URL : MaxDbContainer.urlOfStarted(IMAGE, database);
    }

    private static String createSchema(String url) {
        String name =
                "IT" + Long.toString(new SecureRandom().nextLong(1L << 40), 36).toUpperCase(Locale.ROOT);
        execute(url, "CREATE SCHEMA " + name);
        if (!GIVEN_URL.isEmpty()) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> execute(url, "DROP SCHEMA " + name + " CASCADE")));
        }
        return name;
    }

    private static void execute(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(30);
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql + " has failed", e);
        }
    }
}
