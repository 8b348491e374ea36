package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.SapDbDataSource;
import io.github.sapdbjdbc.SapDbDriver;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Collects all that the driver logs, traces, throws and prints, and looks for the passwords in it. */
class SecretsIT {
    private static final String PASSWORD = "QZXWVU7K";
    private static final String NEW_PASSWORD = "JYKQZ9XV";

    private final String user = "S" + TestServer.schema();
    private final StringBuilder seen = new StringBuilder();
    private final Logger logger = Logger.getLogger("io.github.sapdbjdbc");
    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord record) {
            if (!record.getLoggerName().contains("sandbox")) {
                seen.append(new SimpleFormatter().format(record));
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @TempDir
    Path directory;

    @BeforeEach
    void listen() {
        logger.setLevel(Level.ALL);
        logger.setUseParentHandlers(false);
        logger.addHandler(handler);
        System.setProperty("sapdb.trace", directory.resolve("trace").toString());
    }

    @AfterEach
    void search() throws IOException {
        System.clearProperty("sapdb.trace");
        logger.removeHandler(handler);
        logger.setUseParentHandlers(true);
        logger.setLevel(null);
        Path file = directory.resolve("trace");
        String trace = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        // Without the zero bytes, one search finds both single-byte and UCS-2 text.
        String all = (seen + trace).replace("\0", "").toUpperCase(Locale.ROOT);
        assertThat(seen).isNotEmpty();
        for (String secret : List.of(PASSWORD, NEW_PASSWORD)) {
            for (String form : List.of(
                    secret,
                    HexFormat.of().withUpperCase().formatHex(secret.getBytes(UTF_8)),
                    HexFormat.of().withUpperCase().formatHex(secret.getBytes(StandardCharsets.UTF_16BE)))) {
                assertThat(all.lines().filter(line -> line.contains(form))).isEmpty();
            }
        }
    }

    private void show(Object... objects) {
        Stream.of(objects).forEach(object -> seen.append(object).append('\n'));
    }

    private void showFailure(ThrowingCallable call) {
        SQLException first = catchThrowableOfType(SQLException.class, call);
        StringWriter text = new StringWriter();
        first.forEach(e -> e.printStackTrace(new PrintWriter(text)));
        show(text);
    }

    private String url(String password) {
        return TestServer.urlWithoutLogon().replaceFirst("&?schema=[^&]*", "") + "&user=" + user + "&password="
                + password;
    }

    @Test
    void aUsersLife() throws Exception {
        try (Connection admin = TestServer.connect()) {
            PreparedStatement create =
                    admin.prepareStatement("CREATE USER " + user + " PASSWORD " + PASSWORD + " RESOURCE NOT EXCLUSIVE");
            create.execute();
            try {
                show(create, create.getWarnings());
                showFailure(create::execute);
                useAccount();
            } finally {
                execute(admin, "DROP USER " + user);
            }
        }
        assertThat(seen).contains("CREATE USER", "ALTER PASSWORD");
        assertThat(Files.readString(directory.resolve("trace"), StandardCharsets.ISO_8859_1)
                        .replace("\0", ""))
                .as("the search can see statements in the trace")
                .contains("DROP USER " + user);
    }

    private void useAccount() throws SQLException {
        SapDbDataSource source = new SapDbDataSource();
        source.setURL(url(PASSWORD) + "&trustStorePassword=" + NEW_PASSWORD);
        try (Connection connection = source.getConnection()) {
            DatabaseMetaData metadata = connection.getMetaData();
            show(source, source.getURL(), connection, metadata, metadata.getURL(), connection.getClientInfo());
            for (DriverPropertyInfo option : new SapDbDriver().getPropertyInfo(url(PASSWORD), null)) {
                show(option.value);
            }
            Statement statement = connection.createStatement();
            statement.execute("ALTER PASSWORD " + PASSWORD + " TO \"" + NEW_PASSWORD + "\"");
            show(statement);
        }
        showFailure(source::getConnection);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE USER NOBODY PASSWORD %s NONSENSE",
                "create user NOBODY password /* ; */ '%s",
                "CREATE USER NOBODY PASWORD %s",
                "CREATE USER NOBODY IDENTIFIED BY %s %<s",
                "ALTER PASSWORD %s %<s %<s",
                "ALTER PASSWORD NOBODY {%s",
                "CONNECT NOBODY IDENTIFIED %s"
            })
    void aMistypedStatement(String pattern) throws SQLException {
        String sql = String.format(Locale.ROOT, pattern, PASSWORD);
        for (Attempt attempt : List.<Attempt>of(
                connection -> execute(connection, sql),
                connection -> connection.prepareStatement(sql).execute(),
                connection -> {
                    Statement batch = connection.createStatement();
                    batch.addBatch(sql);
                    batch.executeBatch();
                })) {
            try (Connection connection = TestServer.connect()) {
                showFailure(() -> attempt.on(connection));
            }
        }
    }

    private interface Attempt {
        void on(Connection connection) throws SQLException;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//user:%s@127.0.0.1/TST",
                "//127.0.0.1:%s/TST",
                "//127.0.0.1/TST;password=%s",
                "//127.0.0.1/TST&password=%s",
                "//127.0.0.1/TST?timeout=5;password=%s",
                "//127.0.0.1/TST?sqlmode=ORACLE?password=%s",
                "//127.0.0.1/TST?pasword=%s",
                "//127.0.0.1/TST?password:%s&password=%<s"
            })
    void aMistypedUrl(String pattern) {
        // None has a user, so none is dialled.
        showFailure(() -> DriverManager.getConnection("jdbc:sapdb:" + String.format(Locale.ROOT, pattern, PASSWORD)));
    }

    @Test
    void aRoutesLife() throws Exception {
        try (FaultProxy proxy = new FaultProxy();
                LoopbackRouter router = LoopbackRouter.before(proxy.url(), PASSWORD)) {
            SapDbDataSource source = new SapDbDataSource();
            source.setURL(router.url(proxy.url(), PASSWORD));
            try (Connection connection = source.getConnection()) {
                show(source, source.getServerName(), source.getReference(), connection);
                show(connection.getMetaData().getURL());
                proxy.onTurn(0, Fault.IDLE_DROP);
                execute(connection, "SELECT 1 FROM DUAL");
                show(connection.getWarnings());
                router.demand(NEW_PASSWORD);
                proxy.onTurn(0, Fault.IDLE_DROP);
                showFailure(() -> execute(connection, "SELECT 1 FROM DUAL"));
            }
            showFailure(source::getConnection);
        }
        assertThat(seen).contains("logging on again", "return code -94");
    }

    @Test
    void aLogonThatIsCutOff() throws Exception {
        try (FaultProxy proxy = new FaultProxy(url(PASSWORD))) {
            proxy.onRequests(request -> request.command().contains("IDENTIFIED")
                    ? Fault.of(Fault.Kind.CUT, Fault.Point.BEFORE_REQUEST)
                    : Fault.NONE);
            showFailure(proxy::connect);
        }
    }
}
