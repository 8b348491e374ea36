package io.github.sapdbjdbc.longs;

import static io.github.sapdbjdbc.scripted.Queries.SELECT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.scripted.Answer;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The GETVAL requests for one large value on a long line. */
class LongFetcherTest {
    private static final int ROUND_TRIP = 10;
    private static final int WITH_ROW = 100;
    private static final int FULL_PIECE = ScriptedPeer.CAPACITY - 100;

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private final Random random = new Random(1);
    private int requests;

    /** Returns the round trips that it takes to read the value after its row has come. */
    private long read(boolean autoCommit, int pieces, IntSupplier pieceLength) throws SQLException {
        byte[] value = new byte[WITH_ROW + pieces * FULL_PIECE - FULL_PIECE / 2];
        random.nextBytes(value);
        peer.setRoundTrip(ROUND_TRIP);
        String options =
                "autocommit=" + autoCommit + "&maxBytesInFlight=" + 32 * (Message.HEADER_BYTES + ScriptedPeer.CAPACITY);
        try (var query = kernel.connect(options).createStatement()) {
            peer.expect(SELECT + "*").reply(Answer.queryOfLong(value, WITH_ROW));
            ResultSet row = query.executeQuery(SELECT);
            peer.allow("GETVAL *", (turn, request) -> {
                requests++;
                int position = Integer.parseInt(request.replaceAll("\\D", ""));
                turn.reply(Answer.piece(value, position - 1, pieceLength.getAsInt()));
            });
            long start = kernel.clock().millis();
            assertThat(row.next()).isTrue();
            assertThat(row.getBytes(1)).isEqualTo(value);
            return (kernel.clock().millis() - start) / ROUND_TRIP;
        }
    }

    /** In autocommit mode the second reading starts at the depth that the first has reached. */
    @ParameterizedTest
    @CsvSource({"false, 3, 2, 3", "true, 3, 3, 6", "false, 50, 4, 50", "true, 50, 6, 103"})
    void theLineFillsAtOnce(boolean autoCommit, int pieces, int roundTrips, int getvals) throws SQLException {
        assertThat(read(autoCommit, pieces, () -> FULL_PIECE)).isEqualTo(roundTrips);
        assertThat(requests).isEqualTo(getvals);
    }

    @Test
    void piecesThatAreShorterThanExpectedStillFillTheLine() throws SQLException {
        assertThat(read(true, 25, () -> FULL_PIECE / 2)).isLessThan(20);
    }

    @ParameterizedTest
    @CsvSource({"true, 10", "false, 10", "true, 600", "false, 600", "true, 3900", "false, 3900"})
    void piecesOfAnyLengthAddUpToTheValue(boolean autoCommit, int spread) throws SQLException {
        assertThat(read(autoCommit, 50, () -> FULL_PIECE - random.nextInt(spread)))
                .isPositive();
    }
}
