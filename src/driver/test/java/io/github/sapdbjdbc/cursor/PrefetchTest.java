package io.github.sapdbjdbc.cursor;

import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.noRow;
import static io.github.sapdbjdbc.scripted.Answer.oks;
import static io.github.sapdbjdbc.scripted.Answer.query;
import static io.github.sapdbjdbc.scripted.Answer.rows;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.SELECT;
import static io.github.sapdbjdbc.scripted.Queries.open;
import static io.github.sapdbjdbc.scripted.Queries.prefetching;
import static io.github.sapdbjdbc.scripted.Queries.read;
import static io.github.sapdbjdbc.scripted.Queries.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import io.github.sapdbjdbc.scripted.Turn;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a cursor reads ahead, and what it makes of a prefetch that has failed or was withdrawn. */
class PrefetchTest {
    private static final String FETCH = "FETCH NEXT C1";
    private static final String UPDATE = "UPDATE t SET n = 1";

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private Connection connection;

    @Test
    void itStartsWithTheSecondBlockAndStaysOneAhead() throws SQLException {
        ResultSet result = prefetchingWith(fetch -> fetch.reply(rows(5, 6)));
        peer.expect(FETCH).reply(rows(7, 7).last());

        assertThat(read(result, 1)).containsExactly(5);
        assertThat(peer.unansweredRequests()).isOne();
        assertThat(readAll(result)).containsExactly(6, 7);
    }

    @Test
    void itDoesNotStartWhileOtherRequestsComeBetweenTheRows() throws SQLException {
        connection = kernel.connect("autocommit=false");
        ResultSet result = open(peer, connection);
        read(result, 2);
        update();
        peer.expect(FETCH).reply(rows(3, 4));

        assertThat(read(result, 2)).containsExactly(3, 4);
        assertThat(peer.unansweredRequests()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"prefetch=false", "isolation=TRANSACTION_REPEATABLE_READ"})
    void itIsOffWith(String option) throws SQLException {
        ResultSet result = open(peer, kernel.connect("autocommit=false&" + option));
        peer.expect(FETCH).reply(rows(3, 4));

        assertThat(read(result, 4)).containsExactly(1, 2, 3, 4);
        assertThat(peer.unansweredRequests()).isZero();
    }

    @Test
    void itsErrorWaitsUntilItsRowsAreReached() throws SQLException {
        ResultSet result = prefetchingWith(fetch -> fetch.reply(error(500)));
        update();

        assertThat(result.getInt(1)).isEqualTo(4);
        assertFails("40001", result::next);
    }

    @ParameterizedTest
    @ValueSource(ints = {-102, 500})
    void aWithdrawnFetchIsRepeated(int sqlCode) throws SQLException {
        ResultSet result = prefetchingWith(fetch -> fetch.afterCancels(1).reply(error(sqlCode)));
        update();
        peer.expect(FETCH).reply(rows(5, 6).last());

        assertThat(readAll(result)).containsExactly(5, 6);
    }

    @Test
    void aRepeatedFetchThatHasSkippedRowsLosesTheCursor() throws SQLException {
        ResultSet result = prefetchingWith(fetch -> fetch.afterCancels(1).reply(error(-102)));
        update();
        peer.expect(FETCH).reply(rows(6, 7));

        assertFails("24000", result::next).hasMessageContaining("lost its place");
        assertFails("24000", result::next);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void neitherRowsNorAnEndAreBelievedThatComeDespiteTheWithdrawal(boolean end) throws SQLException {
        ResultSet result = prefetchingWith(fetch -> fetch.afterCancels(1).reply(end ? noRow() : rows(5, 6)));
        update();

        assertFails("HY008", result::next).hasMessageContaining("database function");
        assertFails("HY008", result::next);
    }

    @Test
    void aWithdrawalIsNotRepeatedWhileTheKernelMayStillActOnIt() throws SQLException {
        ResultSet result = prefetchingWith(fetch -> fetch.after(6000).reply(error(-102)));
        update();
        peer.expect(FETCH).reply(rows(5, 6).last());

        assertThat(peer.cancelTimes()).hasSize(1);
        assertThat(readAll(result)).containsExactly(5, 6);
    }

    @Test
    void aQueryThatSucceedsDespiteItsTimeoutFailsAndIsClosed() throws SQLException {
        connection = kernel.connect("autocommit=false");
        Statement query = connection.createStatement();
        query.setQueryTimeout(1);
        peer.expect(SELECT).afterCancels(1).reply(query().withRows(1, 2));
        assertFails("HYT00", () -> query.executeQuery(SELECT));

        peer.expect("CLOSE C1 | COMMIT WORK").reply(oks(2));
        connection.commit();
    }

    @Test
    void aChangeThatSucceedsDespiteItsTimeoutStandsWithAWarning() throws SQLException {
        Statement change = kernel.connect("autocommit=false").createStatement();
        change.setQueryTimeout(1);
        peer.expect(UPDATE).afterCancels(1).reply(changed(3));

        assertThat(change.executeUpdate(UPDATE)).isEqualTo(3);
        assertThat(change.getWarnings().getMessage()).contains("despite a cancel");
    }

    @Test
    void closingTheCursorDiscardsItAndGivesAllBuffersBack() throws SQLException {
        prefetchingWith(fetch -> fetch.reply(rows(5, 6))).close();
        peer.expect("CLOSE C1 | COMMIT WORK").reply(oks(2));
        connection.commit();

        // The last reply stays until the next.
        assertThat(peer.unrecycledBuffers()).isLessThanOrEqualTo(1);
    }

    private ResultSet prefetchingWith(Consumer<Turn> outcome) throws SQLException {
        connection = kernel.connect("autocommit=false");
        return prefetching(peer, connection, outcome);
    }

    private void update() throws SQLException {
        peer.expect(UPDATE).reply(changed(1));
        connection.createStatement().executeUpdate(UPDATE);
    }
}
