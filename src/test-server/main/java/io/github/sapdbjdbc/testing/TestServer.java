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
 * {@code -Dsapdb.image} names, or else a sandbox of the release that {@code -Dsapdb.release} names. Each run works
 * in a schema of its own and drops it at the end.
 */
public final class TestServer {
    private static final String GIVEN_URL = System.getProperty("sapdb.url", "");
    private static final String IMAGE = System.getProperty("sapdb.image", "");
    private static final String RELEASE = System.getProperty("sapdb.release", "7.6");
    private static final String FAULTS = System.getProperty("sapdb.faults", String.valueOf(RELEASE.equals("7.6")));
    private static final String BASE_URL = start();
    private static final String SCHEMA = createSchema(BASE_URL);

    private TestServer() {}

    /** With user, password and schema; append further options with {@code &}. */
    public static String url() {
        return inSchema(BASE_URL, SCHEMA);
    }

    /** As {@link #url()}, for a test that needs an empty schema. */
    public static String urlOfNewSchema() {
        return inSchema(BASE_URL, createSchema(BASE_URL));
    }

    /** Empty schemas: one in each of the sandbox's two kinds of database, or else one in the given database. */
    public static List<String> urlsOfNewSchemas() {
        if (!isSandbox()) {
            return List.of(urlOfNewSchema());
        }
        return Stream.of("/TST?", "/ASC?")
                .map(database -> BASE_URL.replaceFirst("/\\w+\\?", database))
                .map(url -> inSchema(url, createSchema(url)))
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

    /** Asks for the schema in which a session reads names. */
    public static String schemaQuery() {
        return isBefore76() ? "SELECT USERGROUP FROM DUAL" : "SELECT CURRENT_SCHEMA FROM DUAL";
    }

    public static boolean isSandbox() {
        return GIVEN_URL.isEmpty() && IMAGE.isEmpty();
    }

    /** As in 7.6, which any server but a sandbox is taken to be. */
    public static String release() {
        return RELEASE;
    }

    public static boolean isBefore76() {
        return RELEASE.equals("7.3");
    }

    /** How many logons a connection takes: before 7.6 a Unicode database needs a second one, in UCS-2. */
    public static int logons() {
        return isBefore76() && BASE_URL.contains("/TST?") ? 2 : 1;
    }

    /** Whether it has the faults of 7.6.00.37. */
    public static boolean hasFaults() {
        return Boolean.parseBoolean(FAULTS);
    }

    /** Each option is {@code name=value}. */
    public static Connection connect(String... options) throws SQLException {
        return DriverManager.getConnection(url() + "&" + String.join("&", options));
    }

    private static String option(String name) {
        Matcher option = Pattern.compile("(?i)[?&]" + name + "=([^&]*)").matcher(url());
        if (!option.find()) {
            throw new IllegalStateException("sapdb.url lacks the option " + name);
        }
        return option.group(1);
    }

    private static String start() {
        String database = System.getProperty("sapdb.database", "TST");
        if (!FAULTS.matches("true|false")) {
            throw new IllegalStateException("sapdb.faults is true or false, not " + FAULTS);
        }
        if (isSandbox()) {
            return Sandbox.builder()
                    .release(RELEASE)
                    .faults(hasFaults())
                    .start()
                    .url(database);
        }
        if (!RELEASE.equals("7.6") || !hasFaults()) {
            throw new IllegalStateException(
                    "sapdb.release and sapdb.faults are for the sandbox, not for a given server");
        }
        if (!GIVEN_URL.isEmpty() && !IMAGE.isEmpty()) {
            throw new IllegalStateException("give sapdb.url or sapdb.image, not both");
        }
        return IMAGE.isEmpty() ? GIVEN_URL : MaxDbContainer.urlOfStarted(IMAGE, database);
    }

    /** Before 7.6 each schema is a user. */
    private static String inSchema(String url, String schema) {
        return (isBefore76() ? url.replaceFirst("user=\\w+", "user=" + schema) : url) + "&schema=" + schema;
    }

    private static String createSchema(String url) {
        String name =
                "IT" + Long.toString(new SecureRandom().nextLong(1L << 40), 36).toUpperCase(Locale.ROOT);
        execute(
                url,
                isBefore76() ? "CREATE USER " + name + " PASSWORD TEST DBA NOT EXCLUSIVE" : "CREATE SCHEMA " + name);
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
