package io.github.sapdbjdbc.cli.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.ServerInfo;
import io.github.sapdbjdbc.cli.Run;
import io.github.sapdbjdbc.config.DriverVersion;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.proxy.FrameProxy;
import io.github.sapdbjdbc.proxy.Interceptor;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SelfTestIT {
    private static final Falsifier NO_SCHEMA = Falsifier.refusing("^CREATE SCHEMA", noPrivilege());
    private static final Check PASSING = new Check("Own", "passing", db -> Numbered.create(db, 1, Numbered.NARROW));

    private final StringBuilder printed = new StringBuilder();
    private final List<Connection> sessions = new ArrayList<>();
    private boolean temporary;

    @BeforeEach
    void needsSchemas() {
        Feature.SCHEMAS.assume();
    }

    private SelfTest test(String url, Falsifier falsifier, Check... checks) throws SQLException {
        SelfTest.Connector connector = options -> {
            assertThat(sessions)
                    .allSatisfy(earlier -> assertThat(earlier.isClosed()).isTrue());
            Connection connection = DriverManager.getConnection(url + "&" + options);
            sessions.add(connection);
            return falsifier.wrap(SapDbConnection.class, connection);
        };
        Settings settings = Settings.of(JdbcUrl.parse(url), null);
        return new SelfTest(
                settings,
                connector,
                line -> printed.append(line + "\n"),
                temporary,
                List.of(checks),
                Duration.ofSeconds(Threads.HANG_SECONDS));
    }

    private SelfTest.Outcome run(Falsifier falsifier, Check... checks) throws Exception {
        return test(TestServer.url(), falsifier, checks).run();
    }

    private static SQLException noPrivilege() {
        return new SQLException("no", "42501", -5001);
    }

    private static Check check(String name) {
        return Check.all().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The schemas and tables that have the name which a report announces. */
    private static List<Object> objectsOf(CharSequence report) throws SQLException {
        Matcher name = Pattern.compile("^This creates .*?(SELFTEST\\w{12})").matcher(report);
        assertThat(name.find()).as("the announcement in %s", report).isTrue();
        try (Connection connection = TestServer.connect()) {
            List<Object> found =
                    Sql.column(connection, "SELECT SCHEMANAME FROM DOMAIN.SCHEMAS WHERE SCHEMANAME = ?", name.group(1));
            found.addAll(Sql.column(
                    connection,
                    "SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TABLENAME LIKE ?",
                    TestServer.schema(),
                    name.group(1) + "%"));
            return found;
        }
    }

    private void assertCleanedUp() throws SQLException {
        assertThat(printed).contains("Cleanup:    nothing is left\n");
        assertThat(objectsOf(printed)).isEmpty();
    }

    @Test
    void passesWithOptionsThatTheChecksAreNotWrittenFor() throws SQLException {
        Run run = Run.of(
                "selftest",
                TestServer.url()
                        + "&SQLMODE=oracle&autocommit=false&cachesize=50&prefetch=true&trustStorePassword=geheim");
        assertThat(run.code()).as(run.stdout()).isZero();
        assertThat(run.stdout())
                .contains(
                        "Options:    schema=..., sqlmode=oracle (not used), autocommit=false (not used), cachesize=50\n")
                .contains("sapdb-jdbc " + DriverVersion.TEXT, "Java " + Runtime.version(), "in a schema of its own")
                .containsPattern("Kernel: +7\\.\\d\\.\\d\\d.* Unicode, packets of \\d+ bytes")
                .contains("Parameters: 5 passed\nPaging:     5 passed\nBatches:    6 passed\nLONGs:      6 passed\n")
                .doesNotContain("geheim", TestServer.schema(), "127.0.0.1");
        assertThat(run.stderr()).isEmpty();
        assertThat(objectsOf(run.stdout())).isEmpty();
    }

    static Stream<Arguments> falsehoods() {
        Falsifier earlyEnd = Falsifier.changing("next", Boolean.class, found -> false);
        Falsifier cancelIgnored = (method, sql, real) -> {
            try {
                return real.call();
            } catch (SQLException e) {
                throw new SQLException("finished in spite of it", e.getSQLState(), -10899);
            }
        };
        Falsifier countsTooMany = (method, sql, real) -> {
            try {
                return real.call();
            } catch (BatchUpdateException e) {
                int[] counts = IntStream.concat(IntStream.of(e.getUpdateCounts()), IntStream.of(1))
                        .toArray();
                throw new BatchUpdateException("", e.getSQLState(), counts);
            }
        };
        return Stream.of(
                Arguments.of(
                        "dates and times",
                        Falsifier.changing("getObject", LocalDateTime.class, time -> time.withNano(0)),
                        "TIMESTAMP from a literal: expected 1999-12-31T01:02:03.000456, got 1999-12-31T01:02:03"),
                Arguments.of(
                        "in expressions",
                        Falsifier.changing("getObject", String.class, text -> text + " "),
                        "the value, item 1: differs at offset 4; expected length 4, got 5"),
                Arguments.of("offsets", earlyEnd, "the keys, number of items: expected 5, got 0"),
                Arguments.of(
                        "scrolling behind an offset",
                        Falsifier.changing("getRow", Integer.class, row -> row + 13),
                        "insensitive, "),
                Arguments.of(
                        "update counts",
                        Falsifier.changing(
                                "executeBatch",
                                int[].class,
                                counts -> IntStream.of(counts).map(n -> 1).toArray()),
                        "the counts of UPDATE, item 1: expected 3, got 1"),
                Arguments.of(
                        "updates",
                        Falsifier.changing(
                                "getBytes",
                                byte[].class,
                                bytes -> Arrays.copyOf(Arrays.copyOf(bytes, 9), bytes.length)),
                        "the new value: differs at offset 9"),
                Arguments.of(
                        "tables and columns",
                        Falsifier.changing("getObject", Integer.class, n -> n == 300 ? 600 : n),
                        "getColumns, item 4, item 3: expected 300, got 600"),
                Arguments.of("a running query", cancelIgnored, "the kernel's code: expected -102, got -10899"),
                Arguments.of("a failing batch", countsTooMany, "the counts, number of items"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("falsehoods")
    void aFalseAnswerFailsItsCheck(String name, Falsifier falsifier, String finding) throws Exception {
        assertThat(run(falsifier, check(name))).isEqualTo(SelfTest.Outcome.FAILED);
        assertThat(printed).contains("  FAILED " + name + ": " + finding, "Result:     0 passed, 1 failed");
        assertCleanedUp();
    }

    @Test
    void printsNoTextOfTheServer() throws Exception {
        String secret = "geheim at dbhost";
        Falsifier talkative = Falsifier.refusing("LIKE", new SQLException(secret, secret, -9400))
                .and(Falsifier.changing("getObject", String.class, text -> secret))
                .and(Falsifier.changing(
                        "getDatabaseProductVersion", String.class, text -> secret + " 001-002-003-004"));
        Check throwing = new Check("Own", "throwing", db -> {
            throw new IllegalStateException(secret);
        });
        run(talkative, check("beside a column"), check("in CASE"), throwing, PASSING);
        assertThat(printed)
                .contains("build 001-002-003-004", "error -9400, state unknown", "IllegalStateException, from")
                .contains("last statement: SELECT ID FROM \"*\".\"*T1\" WHERE NAME LIKE ?", "1 passed, 3 failed")
                .doesNotContain("geheim", "dbhost");
    }

    @Test
    void aFailedLogonNamesItsStepAndNoPlace() {
        Run run = Run.of("selftest", TestServer.url() + "&user=NOBODY&password=geheim");
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.stdout()).isEmpty();
        assertThat(run.stderr()).startsWith("Failed: logging on").doesNotContain("NOBODY", "geheim", "127.0.0.1");
    }

    @Test
    void anOldReleaseGetsPlainTablesAndSkipsWhatItLacks() throws Exception {
        Falsifier old = Falsifier.refusing("CASE|LIMIT|SCHEMA", new SQLException("no", "42000", -3008))
                .and(Falsifier.changing(
                        "getServerInfo",
                        ServerInfo.class,
                        now -> new ServerInfo("7.3.00", false, 32768, "BASIC", Set.of())));
        assertThat(run(old, check("in CASE"), check("offsets"), check("keys and indexes")))
                .isEqualTo(SelfTest.Outcome.PASSED);
        assertThat(printed)
                .contains(
                        "in the current schema\n", "skipped in CASE: this release has no CASE", "1 passed, 2 skipped");
        assertCleanedUp();
    }

    @Test
    void withoutPrivilegesItUsesTemporaryTables() throws Exception {
        Falsifier standard = Falsifier.refusing("^CREATE (?!TABLE TEMP)|DELETE", noPrivilege());
        assertThat(run(standard, PASSING, check("tables and columns"), check("update counts")))
                .isEqualTo(SelfTest.Outcome.PASSED);
        assertThat(printed)
                .contains(
                        "Tables:     temporary",
                        "skipped update counts: a privilege is missing",
                        "1 passed, 2 skipped");
        assertCleanedUp();
    }

    @Test
    void createsOnlyTemporaryTablesIfAsked() throws Exception {
        temporary = true;
        Falsifier strict = Falsifier.refusing("^CREATE (?!TABLE TEMP)", new SQLException("forbidden", "08006"));
        assertThat(run(strict, PASSING)).isEqualTo(SelfTest.Outcome.PASSED);
        assertThat(printed).startsWith("This creates temporary tables").contains("Result:     1 passed");
    }

    @Test
    void namesWhatItCannotRemove() throws Exception {
        assertThat(run(NO_SCHEMA.and(Falsifier.refusing("^DROP .*T1\"", noPrivilege())), PASSING, PASSING))
                .isEqualTo(SelfTest.Outcome.FAILED);
        List<Object> left = objectsOf(printed);
        assertThat(left).hasSize(1);
        assertThat(printed).contains("Cleanup:    FAILED", " DROP TABLE \"" + left.get(0) + "\";\nResult:");
    }

    @Test
    void goesOnAfterALostConnection() throws Exception {
        try (FrameProxy proxy = new FrameProxy(TestServer.url(), () -> new Interceptor() {})) {
            Check cut = new Check("Own", "cut", db -> {
                Numbered model = Numbered.create(db, 1, Numbered.NARROW);
                proxy.closeTunnels();
                model.keys(db);
            });
            test(proxy.url(), NO_SCHEMA, cut, PASSING).run();
        }
        assertThat(printed)
                .containsPattern("FAILED cut: .*state 08")
                .contains("1 passed, 1 failed")
                .doesNotContain("127.0.0.1");
        assertCleanedUp();
    }

    @Test
    void removesASchemaWhoseCreationWasNeverAnswered() throws Exception {
        Falsifier lostReply = (method, sql, real) -> {
            Object answer = real.call();
            if (sql.startsWith("CREATE SCHEMA")) {
                throw new SQLException("lost", "08007");
            }
            return answer;
        };
        assertThat(run(lostReply, PASSING)).isEqualTo(SelfTest.Outcome.CONNECTION_LOST);
        assertThat(printed).contains("1 not run");
        assertCleanedUp();
    }

    @Test
    void namesItsSchemaIfNoSessionComesAboutAgain() throws Exception {
        AtomicBoolean lockedOut = new AtomicBoolean();
        Falsifier refusal = (method, sql, real) -> {
            if (lockedOut.get() && method.equals("getServerInfo")) {
                throw new SQLException("refused", "28000", -4008);
            }
            return real.call();
        };
        assertThat(run(refusal, new Check("Own", "last", db -> lockedOut.set(true)), PASSING))
                .isEqualTo(SelfTest.Outcome.CONNECTION_LOST);
        String drop = "DROP SCHEMA \"" + objectsOf(printed).get(0) + "\" CASCADE";
        try (Connection connection = TestServer.connect()) {
            Sql.execute(connection, drop);
        }
        assertThat(printed).contains(drop + ";", "1 passed, 1 not run");
    }

    @Test
    void workThatNeverEndsIsGivenUp() throws Exception {
        Sessions limited = new Sessions(
                options -> TestServer.connect().unwrap(SapDbConnection.class), new Storage(), Duration.ZERO);
        Optional<Sessions.Failure> failure = limited.run(db -> {
            while (true) {
                db.column("SELECT 1 FROM DUAL");
            }
        });
        assertThat(failure.orElseThrow().cause()).hasMessage("no end within 0 s");
    }

    @Test
    void aStopCancelsTheRunningStatement() throws Exception {
        CountDownLatch running = new CountDownLatch(1);
        CountDownLatch cancelled = new CountDownLatch(1);
        Falsifier endless = (method, sql, real) -> {
            if (method.equals("cancel")) {
                cancelled.countDown();
            } else if (method.equals("executeBatch")) {
                running.countDown();
                cancelled.await();
            }
            return real.call();
        };
        SelfTest test = test(TestServer.url(), endless, PASSING, PASSING);
        Future<SelfTest.Outcome> outcome = Threads.start(test::run);
        running.await();
        test.stopAndWait();
        assertCleanedUp();
        assertThat(cancelled.getCount()).isZero();
        assertThat(outcome.get()).isEqualTo(SelfTest.Outcome.FAILED);
    }

    @Test
    void cleansUpWhenItsProcessIsEnded() throws Exception {
        Process process = Run.forked("-XX:TieredStopAtLevel=1", "selftest", TestServer.url());
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                printed.append(line).append('\n');
                if (line.startsWith("Tables:")) {
                    // Unlike that of the Process, this leaves the pipe open.
                    process.toHandle().destroy();
                }
            }
        } finally {
            process.destroyForcibly();
        }
        assertThat(printed).contains("Stopped:    interrupted", "not run");
        assertCleanedUp();
    }
}
