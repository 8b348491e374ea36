package io.github.sapdbjdbc.trace;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.cli.Run;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("once")
class PacketTraceIT {
    private static final String PROBE = "SELECT 'probe' FROM DUAL";

    @TempDir
    Path folder;

    private Path file;
    private Path older;

    @BeforeEach
    void nameTheFiles() {
        file = folder.resolve("app.trace");
        older = folder.resolve("app.trace.1");
        // Its own first connection is not to be traced.
        TestServer.url();
    }

    @AfterEach
    void clearProperties() {
        System.clearProperty("sapdb.trace");
        System.clearProperty(TraceFile.SIZE_PROPERTY);
    }

    private static Connection traced(Object name) throws SQLException {
        return JdbcConnection.open(
                Settings.of(JdbcUrl.parse(TestServer.url()), null).withTraceFile(name.toString()));
    }

    private static void probe(Object name) throws SQLException {
        try (Connection connection = traced(name)) {
            assertThat(value(connection, PROBE)).isEqualTo("probe");
        }
    }

    private static String show(Path trace) {
        Run run = Run.of("trace", trace.toString());
        assertThat(run.stderr()).isEmpty();
        return run.stdout();
    }

    @Test
    void showsStatementsParametersRowsAndTimings() throws SQLException {
        System.setProperty("sapdb.trace", file.toString());
        try (Connection connection = TestServer.connect();
                Statement statement = connection.createStatement()) {
            numbered(connection, 3);
            value(connection, "SELECT NAME FROM NUMBERED WHERE ID = ?", 2);
            statement.setFetchSize(2);
            column(statement.executeQuery("SELECT NAME, ID FROM NUMBERED"));
        }
        assertThat(show(file))
                .containsSubsequence("#1 open jdbc:sapdb:", "[3, 'n3']", "WHERE ID = ?", "[2]", "['n2']")
                .containsSubsequence("FETCH NEXT", "['n3', 3]", "#" + TestServer.logons() + " close")
                .containsPattern("Z #1 < reply after \\d+\\.\\d{3} ms");
    }

    /** The formatter can decode a reply's rows only by the cursor that its own request has named. */
    @Test
    void pairsEachReplyWithItsRequestWhenSeveralAreInFlight() throws Exception {
        try (LongLine line = new LongLine(TestServer.url(), 20);
                Connection connection = JdbcConnection.open(
                        Settings.of(JdbcUrl.parse(line.url()), null).withTraceFile(file.toString()));
                Statement statement = connection.createStatement()) {
            numbered(connection, 1000);
            statement.setFetchSize(100);
            column(statement.executeQuery("SELECT NAME, ID FROM NUMBERED"));
            value(connection, PROBE);
        }
        assertThat(show(file))
                .contains(", last of 3 in flight", ", to the first of 3 in flight")
                .containsSubsequence(IntStream.range(0, 10)
                        .mapToObj(block -> "['n" + (100 * block + 1) + "', " + (100 * block + 1) + "]")
                        .toList())
                .contains("['probe']");
    }

    @Test
    void aUrlCannotSwitchItOn() throws SQLException {
        TestServer.connect("trace=" + file, "sapdb.trace=" + file).close();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void holdsNoCredentials() throws SQLException, IOException {
        try (Connection connection = traced(file)) {
            fails("42000", () -> execute(connection, "CREATE USER NOBODY PASSWORD GEHEIM1 GEHEIM2"));
            value(connection, PROBE);
        }
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).replace("\0", ""))
                .contains("CREATE USER", PROBE)
                .doesNotContain("GEHEIM", "SCRAMMD5", "IDENTIFIED", "password");
    }

    @Test
    void manyConnectionsShareOneFile() throws Exception {
        Callable<Void> client = () -> {
            try (Connection connection = traced(folder.resolve(".").resolve("app.trace"))) {
                for (int i = 0; i < 25; i++) {
                    value(connection, PROBE);
                }
            }
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(4);
        for (Future<Void> done : threads.invokeAll(Collections.nCopies(8, client))) {
            done.get();
        }
        threads.shutdown();
        List<String> lines = show(file).lines().toList();
        assertThat(lines).filteredOn(line -> line.endsWith("['probe']")).hasSize(200);
        assertThat(lines).filteredOn(line -> line.matches(".* #\\d+ close")).hasSize(8 * TestServer.logons());
    }

    @Test
    void staysWithinItsSizeAndKeepsTheNewest() throws Exception {
        System.setProperty(TraceFile.SIZE_PROPERTY, "1");
        try (Connection connection = traced(file)) {
            for (int i = 0; i < 120; i++) {
                value(connection, "SELECT /* " + "x".repeat(30_000) + " */ " + i + " FROM DUAL");
            }
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("app.trace", "app.trace.1");
        assertThat(List.of(Files.size(file), Files.size(older))).allMatch(size -> size <= 1 << 20);
        assertThat(show(file)).contains("[119]");
        assertThat(show(older)).doesNotContain("[0]", "[119]");
    }

    @Test
    void theTraceOfAnEarlierRunIsSetAside() throws Exception {
        byte[] earlier = (TraceFormat.MAGIC + "cut in a crash").getBytes(StandardCharsets.US_ASCII);
        Files.write(file, earlier);
        probe(file);
        assertThat(older).hasBinaryContent(earlier);
        assertThat(show(file)).contains("['probe']");
    }

    @Test
    void aTraceThatCannotBeWrittenCostsNeitherConnectionNorFile() throws Exception {
        Path thesis = Files.writeString(folder.resolve("thesis.txt"), "years of work");
        for (Object name : List.of(thesis, folder, folder.resolve("missing/app.trace"))) {
            probe(name);
        }
        assertThat(thesis).hasContent("years of work");
    }

    @Test
    void aFailureOnTheWayOnlyEndsTheTrace() throws Exception {
        System.setProperty(TraceFile.SIZE_PROPERTY, "1");
        Files.writeString(older, "not a trace");
        try (Connection connection = traced(file)) {
            for (int i = 0; i < 40; i++) {
                value(connection, "SELECT /* " + i + "x".repeat(30_000) + " */ 1 FROM DUAL");
            }
            assertThat(value(connection, PROBE)).isEqualTo("probe");
        }
        assertThat(older).hasContent("not a trace");
        assertThat(show(file)).contains("[1]").doesNotContain("probe");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsOwnerCanReadIt() throws Exception {
        probe(file);
        assertThat(Files.getPosixFilePermissions(file))
                .allMatch(permission -> permission.name().startsWith("OWNER"));
    }
}
