package io.github.sapdbjdbc.cli;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts of many INSERTs, which go in batches and have to end as if they had gone one by one. */
class DumpIT extends ConnectedTest {
    private static final int ROWS = 60;
    private static final int BAD_ROW = 40;

    @BeforeEach
    void createTable() throws SQLException {
        table(connection, "DUMPED", "ID INTEGER PRIMARY KEY, N INTEGER");
    }

    /** A line for each number from 1. */
    private static String lines(int count, IntFunction<String> statement) {
        return IntStream.rangeClosed(1, count).mapToObj(statement).collect(Collectors.joining(";\n", "", ";\n"));
    }

    private static String insert(int id) {
        return "INSERT INTO DUMPED VALUES (" + id + ", 0)";
    }

    private static Run load(String url, String script) {
        Run run = new Run();
        run.input = script;
        return run.execute("query", url, "--file=-");
    }

    private List<Object> ids() throws SQLException {
        return column(connection, "SELECT ID FROM DUMPED ORDER BY ID");
    }

    @Test
    void takesFewRoundTripsAndReportsOneTotal() throws Exception {
        RoundTrips trips = countRoundTrips();
        Run run = load(trips.url(), lines(2500, id -> insert(id) + (id % 2200 == 0 ? "; COMMIT" : "")));
        assertThat(run.stderr()).isEqualTo("2500 rows inserted\n");
        assertThat(trips.take()).isLessThan(60);
        assertThat(ids()).isEqualTo(range(1, 2500));
    }

    @Test
    void anInterruptNamesTheFirstLineThatHasNotRun(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("dump.sql"), lines(ROWS, DumpIT::insert));
        // The dump has to wait for this row.
        connection.setAutoCommit(false);
        Sql.execute(connection, insert(BAD_ROW));
        Process process = Run.forked("-XX:TieredStopAtLevel=1", "query", TestServer.url(), "--file=" + file);
        try {
            Threads.await("the first rows")
                    .until(() -> !column(connection, "SELECT ID FROM DUMPED WHERE ID = 5")
                            .isEmpty());
            process.toHandle().destroy();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            connection.rollback();

            assertThat(printed).contains("dump.sql:" + (ids().size() + 1) + ": ", "Those before it are committed");
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void otherStatementsKeepTheirPlace() {
        Run run = load(
                TestServer.url(),
                lines(ROWS, id -> id == BAD_ROW ? "DELETE FROM DUMPED WHERE ID > 0" : insert(id))
                        + "SELECT COUNT(*) N FROM DUMPED");
        assertThat(run.stderr()).isEqualTo("39 rows inserted\n39 rows deleted\n20 rows inserted\n");
        assertThat(run.stdout()).contains("\n20\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DUMPED VALUES (1, 0)",
                "DUMPED VALUES (40, NOPE NOPE)",
                "DUMPED VALUES (40, {nope})",
                "DUMPED VALUES (40, ?)",
                "NOPE VALUES (40, 0)"
            })
    void stopsWhereTheStatementAloneFails(String bad) throws SQLException {
        Run run = load(TestServer.url(), lines(ROWS, id -> id == BAD_ROW ? "INSERT INTO " + bad : insert(id)));
        assertThat(ids()).isEqualTo(range(1, BAD_ROW - 1));
        Run alone = load(TestServer.url(), "\n".repeat(BAD_ROW - 1) + "INSERT INTO " + bad);
        assertThat(run.stderr())
                .contains("\n-:40: ")
                .isEqualTo("39 rows inserted\n" + alone.stderr()
                        + "Stopped at statement 40 of 60. Those before it are committed.\n");
        assertThat(run.code()).isEqualTo(Exit.FAILED);
    }

    @Test
    void aLostBatchIsNamedByItsLines() throws Exception {
        RoundTrips trips = closing(new RoundTrips(TestServer.url()));
        trips.onRequest(request -> {
            if (request.segments().size() > 30) {
                assertThatCode(trips::close).doesNotThrowAnyException();
            }
        });
        Run run = load(trips.url(), lines(ROWS, DumpIT::insert));
        assertThat(run.stderr())
                .startsWith("20 rows inserted\n-:21: ")
                .endsWith("up to line 60.\nStopped at statement 21 of 60. Those before it are committed.\n");
        assertThat(run.code()).isEqualTo(Exit.NO_CONNECTION);
        assertThat(ids()).isEqualTo(range(1, 20));
    }

    @Test
    void withoutAutocommitAFailureKeepsOnlyWhatWasCommitted() throws SQLException {
        Run run = load(
                TestServer.url() + "&autocommit=false",
                lines(ROWS, id -> insert(id == BAD_ROW ? 1 : id) + (id == 30 ? "; COMMIT" : "")));
        assertThat(run.stderr()).contains("\n-:40: ").endsWith("What was not committed is rolled back.\n");
        assertThat(ids()).isEqualTo(range(1, 30));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DUMPED (N) VALUES (",
                "DUMPED VALUES (0, ",
                "DUMPED VALUES (DUMP_IDS.NEXTVAL, ",
                "DUMP_VIEW VALUES (0, "
            })
    void aFailureLeavesNoGapInDrawnNumbers(String start) throws SQLException {
        assumeFalse(start.contains("VIEW") && TestServer.isSandbox(), "the sandbox changes nothing through a view");
        table(connection, "DUMPED", "ID INTEGER DEFAULT SERIAL, N INTEGER PRIMARY KEY");
        execute(connection, "CREATE SEQUENCE DUMP_IDS", "CREATE VIEW DUMP_VIEW AS SELECT * FROM DUMPED");
        closing(() -> execute(connection, "DROP SEQUENCE DUMP_IDS", "DROP VIEW DUMP_VIEW"));
        Run run = load(TestServer.url(), lines(ROWS, n -> "INSERT INTO " + start + (n == BAD_ROW ? 1 : n) + ")"));
        assertThat(run.stderr()).contains("\n-:40: ");
        assertThat(ids()).isEqualTo(range(1, BAD_ROW - 1));
    }

    @Test
    void serialsThatAreGivenGoInBatches() throws Exception {
        table(connection, "DUMPED", "N INTEGER, ID INTEGER DEFAULT SERIAL");
        RoundTrips trips = countRoundTrips();
        load(
                trips.url(),
                lines(300, id -> "INSERT INTO DUMPED " + (id % 2 == 0 ? "(ID) VALUES (" : "VALUES (0, ") + id + ")"));
        assertThat(trips.take()).isLessThan(60);
        assertThat(ids()).isEqualTo(range(1, 300));
    }

    @Test
    void aTableThatGetsATriggerGetsNoMoreBatches() throws Exception {
        assumeFalse(TestServer.isSandbox(), "the sandbox has no triggers");
        closing(() -> execute(connection, "DROP TRIGGER DUMP_CHECK OF DUMPED"));
        RoundTrips trips = closing(new RoundTrips(TestServer.url()));
        String trigger = "CREATE TRIGGER DUMP_CHECK FOR DUMPED AFTER INSERT EXECUTE (IF NEW.N < 0 THEN STOP (1);)";
        load(trips.url(), lines(300, id -> insert(id) + (id == 100 ? "; " + trigger : "")));
        assertThat(trips.take()).isBetween(200, 280);
        assertThat(ids()).isEqualTo(range(1, 300));
    }

    @Test
    @Timeout(120)
    void aScriptLargerThanTheHeapRunsFromAPipe() throws Exception {
        Process process = Run.forked("-Xmx16m", "query", TestServer.url(), "--file=-");
        closing(process::destroy);
        byte[] remark = ("# " + "x".repeat(20_000) + "\n").getBytes(UTF_8);
        try (OutputStream in = process.getOutputStream()) {
            for (int id = 1; id <= 1000; id++) {
                in.write((insert(id) + ";").getBytes(UTF_8));
                in.write(remark);
            }
        }
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .endsWith("1000 rows inserted" + System.lineSeparator());
        assertThat(process.waitFor()).isZero();
        assertThat(ids()).isEqualTo(range(1, 1000));
    }
}
