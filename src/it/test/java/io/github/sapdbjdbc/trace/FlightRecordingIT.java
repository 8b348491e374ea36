package io.github.sapdbjdbc.trace;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.sapdbjdbc.cli.Run;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

@Tag("once")
class FlightRecordingIT extends ConnectedTest {
    @TempDir
    Path folder;

    private List<RecordedEvent> record(String name, Executable work) throws Throwable {
        Path file = folder.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.start();
            work.execute();
            recording.dump(file);
        }
        List<RecordedEvent> events = RecordingFile.readAllEvents(file);
        assertThat(events.toString()).doesNotContainIgnoringCase("geheim").doesNotContain("password=");
        return events.stream()
                .filter(event -> event.getEventType().getName().equals(name))
                .toList();
    }

    @Test
    void connects() throws Throwable {
        String url = JdbcUrl.parse(TestServer.url()).toString();
        assertThat(record("sapdb.Connect", () -> {
                    connect().close();
                    fails("28000", () -> connect("password=geheim"));
                }))
                .extracting(event -> event.getString("url"), event -> event.getBoolean("succeeded"))
                .hasSize(TestServer.logons() + 1)
                .endsWith(tuple(url, true), tuple(url, false));
    }

    @Test
    void statements() throws Throwable {
        numbered(connection, 3);
        String update = "UPDATE NUMBERED SET NAME = ? WHERE ID = ?";
        assertThat(record("sapdb.Statement", () -> {
                    update(connection, update, "geheim", 1);
                    PreparedStatement batch = connection.prepareStatement(update);
                    addBatch(batch, "a", 1);
                    addBatch(batch, "b", 2);
                    batch.executeBatch();
                    fails("42S02", () -> execute(connection, "DELETE FROM NOPE"));
                    fails("42000", () -> execute(connection, "CREATE USER NOBODY PASSWORD geheim geheim"));
                }))
                .extracting(
                        event -> event.getString("sql"),
                        event -> event.getInt("batchSize"),
                        event -> event.getInt("sqlCode") == 0,
                        event -> event.getLong("rows"),
                        event -> event.getLong("roundTrips"))
                .containsExactly(
                        tuple(update, 0, true, 1L, 1L),
                        tuple(update, 2, true, 2L, 2L),
                        tuple("DELETE FROM NOPE", 0, false, -1L, 1L),
                        tuple("CREATE USER ***", 0, false, -1L, 1L));
    }

    @Test
    void roundTrips() throws Throwable {
        RoundTrips trips = countRoundTrips();
        assertThat(record("sapdb.RoundTrip", () -> numbered(connection, 3)))
                .hasSize(trips.take())
                .allMatch(event -> event.getInt("requestBytes") > 0 && event.getInt("replyBytes") > 0);
    }

    @Test
    void noEventIsMadeWhileItIsOff() throws Throwable {
        assertThat(record("sapdb.RoundTrip", () -> connection.isValid(0))).hasSize(1);
        assertThat(RoundTripEvent.start("url", 1)).isNull();
        assertThat(StatementEvent.start(
                        "url",
                        SqlText.of(
                                "COMMIT",
                                ((JdbcConnection) connection).session().dialect()),
                        0))
                .isNull();
    }

    @Test
    @Timeout(60)
    void theDriverRunsWithoutTheModule() throws Exception {
        Process process = Run.forked(
                "--limit-modules=java.sql,java.naming",
                "query",
                TestServer.url(),
                "SELECT 4711 N FROM DUAL",
                "--format=jsonl");
        closing(process::destroy);
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("{\"N\":4711}\n");
    }
}
