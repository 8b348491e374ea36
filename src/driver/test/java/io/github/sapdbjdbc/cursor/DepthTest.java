package io.github.sapdbjdbc.cursor;

import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.rows;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.open;
import static io.github.sapdbjdbc.scripted.Queries.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import io.github.sapdbjdbc.scripted.Turn;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many FETCH requests a scan keeps in flight, and what it makes of a failure among them. */
class DepthTest {
    private static final String FETCH = "FETCH NEXT C1";
    private static final String UPDATE = "UPDATE t SET n = 1";
    private static final int ROUND_TRIP = 10;
    private static final int DEPTH = 8;
    private static final String OPTIONS =
            "autocommit=false&maxBytesInFlight=" + DEPTH * (Message.HEADER_BYTES + ScriptedPeer.CAPACITY);

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private Connection connection;
    /** The kernel's position. Each block has two rows. */
    private int fetched = 2;

    private void nextRows(Turn fetch) {
        fetched += 2;
        fetch.reply(rows(fetched - 1, fetched));
    }

    private ResultSet scan(String options, int roundTrip, Consumer<Turn> fetches) throws SQLException {
        peer.setRoundTrip(roundTrip);
        connection = kernel.connect(options);
        ResultSet result = open(peer, connection);
        peer.allow(FETCH, fetches);
        peer.takeDeepest();
        return result;
    }

    /** Stands on the last row of a block. Reading on sends one FETCH for each block. */
    private ResultSet scanWithFullQueue() throws SQLException {
        ResultSet result = scan(OPTIONS, ROUND_TRIP, this::nextRows);
        assertThat(read(result, 40)).isEqualTo(numbers(1, 40));
        assertThat(peer.unansweredRequests()).isEqualTo(DEPTH);
        return result;
    }

    private static List<Integer> numbers(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    private void update() throws SQLException {
        peer.expect(UPDATE).reply(changed(1));
        connection.createStatement().executeUpdate(UPDATE);
    }

    @Test
    void itGrowsToItsLimitOnALongLine() throws SQLException {
        ResultSet result = scanWithFullQueue();
        assertThat(read(result, 400)).isEqualTo(numbers(41, 440));
        assertThat(peer.takeDeepest()).isEqualTo(DEPTH);
    }

    @Test
    void aShortResultWastesLittle() throws SQLException {
        ResultSet result = scan(OPTIONS, ROUND_TRIP, this::nextRows);
        read(result, 2);
        assertThat(peer.takeDeepest()).isZero();
        read(result, 2);
        assertThat(peer.takeDeepest()).isOne();
    }

    @Test
    void itStaysAtOneBehindASlowKernel() throws SQLException {
        read(scan(OPTIONS, 1, fetch -> nextRows(fetch.after(20))), 100);
        assertThat(peer.takeDeepest()).isOne();
    }

    @Test
    void itFallsBackToOneBehindASlowApplication() throws SQLException {
        ResultSet result = scanWithFullQueue();
        for (int block = 0; block < 3 * DEPTH; block++) {
            kernel.clock().advance(20 * ROUND_TRIP);
            read(result, 2);
        }
        assertThat(peer.unansweredRequests()).isOne();
    }

    @Test
    void withoutBytesInFlightOneBlockIsReadAhead() throws SQLException {
        read(scan("autocommit=false&maxBytesInFlight=0", ROUND_TRIP, this::nextRows), 100);
        assertThat(peer.takeDeepest()).isOne();
        assertThat(peer.unansweredRequests()).isOne();
    }

    @Test
    void repliesThatAreKeptForOneResultShortenTheQueueOfAnother() throws SQLException {
        ResultSet paused = scanWithFullQueue();
        ResultSet other = open(peer, connection);
        peer.allow("FETCH NEXT C2", this::nextRows);
        peer.takeDeepest();
        read(other, 100);
        assertThat(peer.takeDeepest()).isOne();

        paused.close();
        fetched += 2;
        peer.expect("CLOSE C1 | FETCH NEXT C2").reply(ok(), rows(fetched - 1, fetched));
        read(other, 100);
        assertThat(peer.takeDeepest()).isEqualTo(DEPTH);
    }

    static IntStream places() {
        return IntStream.range(0, DEPTH);
    }

    /** Returns the last row that the application has read, once so many requests are in front of the odd one. */
    private int queueBehind(int place, ResultSet result, Consumer<Turn> odd) throws SQLException {
        odd.accept(peer.expect(FETCH));
        int rows = 2 * (DEPTH - place);
        assertThat(read(result, rows)).isEqualTo(numbers(41, 40 + rows));
        return 40 + rows;
    }

    @ParameterizedTest
    @MethodSource("places")
    void theRowsBehindAWithdrawnFetchFollowOn(int place) throws SQLException {
        ResultSet result = scanWithFullQueue();
        int last = queueBehind(place, result, fetch -> fetch.afterCancels(1).reply(error(-102)));
        update();

        assertThat(peer.cancelTimes()).hasSize(1);
        assertThat(read(result, 100)).isEqualTo(numbers(last + 1, last + 100));
    }

    @ParameterizedTest
    @MethodSource("places")
    void rowsThatDoNotFollowOnLoseTheCursor(int place) throws SQLException {
        ResultSet result = scanWithFullQueue();
        int last = queueBehind(place, result, fetch -> {
            fetched++;
            fetch.afterCancels(1).reply(error(-102));
        });
        update();

        assertThat(read(result, 2 * place)).isEqualTo(numbers(last + 1, last + 2 * place));
        assertFails("24000", result::next).hasMessageContaining("lost its place");
        assertFails("24000", result::next);
    }

    /** The second cancel may have come too late for that FETCH, and hit a function within the next. */
    @ParameterizedTest
    @ValueSource(ints = {0, DEPTH / 2, DEPTH - 2})
    void rowsBehindACancelTooManyAreNotBelieved(int place) throws SQLException {
        ResultSet result = scanWithFullQueue();
        int last = queueBehind(place, result, fetch -> fetch.afterCancels(2).reply(error(-102)));
        update();

        assertThat(read(result, 2 * place)).isEqualTo(numbers(last + 1, last + 2 * place));
        assertFails("HY008", result::next).hasMessageContaining("database function");
    }

    @ParameterizedTest
    @MethodSource("places")
    void noRowIsGivenFromBehindAFailure(int place) throws SQLException {
        ResultSet result = scanWithFullQueue();
        int last = queueBehind(place, result, fetch -> fetch.reply(error(500)));

        assertThat(read(result, 2 * place)).isEqualTo(numbers(last + 1, last + 2 * place));
        assertFails("40001", result::next);
        assertFails("40001", result::next);
        update();
        assertThat(peer.unrecycledBuffers()).isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("places")
    void aDeadlockInAnyOfThemFailsTheCommit(int place) throws SQLException {
        ResultSet result = scanWithFullQueue();
        queueBehind(place, result, fetch -> fetch.reply(error(600)));
        result.close();

        assertFails("40001", connection::commit);
    }

    @Test
    void aCancelThatHitsALaterFetchEndsItsOwnResultAndNoOtherStatement() throws SQLException {
        ResultSet result = scanWithFullQueue();
        Statement statement = result.getStatement();
        nextRows(peer.expect(FETCH).meanwhile(statement::cancel));
        peer.expect(FETCH).reply(error(-102));
        read(result, 2 * DEPTH);

        assertFails("HY008", result::next);
        assertFails("HY008", result::next);
        update();
        assertThat(peer.cancelTimes()).isNotEmpty();
    }

    @Test
    void aTimeoutDoesNotWaitForEveryFetchThatIsInTheWay() throws SQLException {
        ResultSet result = scanWithFullQueue();
        peer.allow(FETCH, fetch -> fetch.afterCancels(1).reply(error(500)));
        read(result, 2 * DEPTH);
        Statement other = connection.createStatement();
        other.setQueryTimeout(2);
        long start = kernel.clock().millis();

        assertFails("HYT00", () -> other.executeUpdate(UPDATE));
        assertThat(kernel.clock().millis() - start).isLessThan(4000);
        assertThat(peer.unansweredRequests()).isEqualTo(DEPTH - 2);
        update();
    }
}
