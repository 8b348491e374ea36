package io.github.sapdbjdbc.channel;

import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.rows;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.prefetching;
import static io.github.sapdbjdbc.scripted.Queries.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.scripted.FakeClock;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import io.github.sapdbjdbc.scripted.ScriptedPeer.Cancels;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** When a request is cancelled, and when the connection is given up. Times are the fake clock's milliseconds. */
class TimeLimitsTest {
    private static final String UPDATE = "UPDATE t SET n = 1";
    private static final int CANCELLED = -102;
    private static final int LOCK_TIMEOUT = 500;

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private final FakeClock clock = kernel.clock();
    private Connection connection;
    private Statement statement;

    @Test
    void eachCallHasTheWholeQueryTimeout() throws SQLException {
        connect("autocommit=false", 2);
        peer.expect(UPDATE).after(1999).reply(changed(1));
        peer.expect(UPDATE).after(1999).reply(changed(2));

        assertThat(update()).isEqualTo(1);
        assertThat(update()).isEqualTo(2);
        assertThat(peer.cancelTimes()).isEmpty();
    }

    @Test
    void aQueryTimeoutCancelsEverySecondUntilTheKernelStops() throws SQLException {
        connect("autocommit=false", 2);
        peer.expect(UPDATE).afterCancels(3).reply(error(CANCELLED));
        peer.expect(UPDATE).reply(changed(7));

        assertFails("HYT00", this::update).isInstanceOf(SQLTimeoutException.class);
        assertCancelsNear(2000, 3000, 4000);
        assertThat(update()).isEqualTo(7);
    }

    @Test
    void aStatementThatSucceedsDespiteItsCancelCounts() throws SQLException {
        connect("", 1);
        peer.expect(UPDATE + " +commit").afterCancels(1).reply(changed(7));

        assertThat(update()).isEqualTo(7);
        assertCancelsNear(1000);
    }

    @Test
    void theCancelTimeoutGivesUpOnAKernelThatCannotBeStopped() throws SQLException {
        connect("autocommit=false&cancelTimeout=3", 1);
        peer.setCancels(Cancels.REFUSED);
        peer.expect(UPDATE).neverReply();

        assertFails("08006", this::update).hasMessageContaining("cancelTimeout");
        assertCancelsNear(1000, 2000, 3000);
        assertThat(clock.millis()).isBetween(4000L, 4010L);
        assertThat(peer.isClosed()).isTrue();
    }

    @Test
    void aCancelTimeoutOfZeroWaitsOn() throws SQLException {
        connect("autocommit=false&cancelTimeout=0", 1);
        peer.expect(UPDATE).after(100_000).reply(error(LOCK_TIMEOUT));

        assertFails("HYT00", this::update);
        assertThat(connection.isClosed()).isFalse();
    }

    @Test
    void theNetworkTimeoutGivesUpWithoutACancel() throws SQLException {
        connect("", 0);
        connection.setNetworkTimeout(Runnable::run, 700);
        peer.expect(UPDATE + " +commit").after(699).reply(changed(1));
        peer.expect(UPDATE + " +commit").neverReply();

        assertThat(update()).isOne();
        assertFails("08007", this::update).hasMessageContaining("no answer within 700 ms");
        assertThat(clock.millis()).isBetween(1399L, 1409L);
        assertThat(peer.cancelTimes()).isEmpty();
    }

    @Test
    void isValidGivesUpAfterItsOwnLimitWhichEndsWithIt() throws SQLException {
        connect("autocommit=false", 0);
        peer.expect("HELLO").reply(ok());
        peer.expect(UPDATE).after(5000).reply(changed(1));
        peer.expect("HELLO").neverReply();

        assertThat(connection.isValid(2)).isTrue();
        assertThat(update()).isOne();
        assertThat(connection.isValid(2)).isFalse();
        assertThat(clock.millis()).isBetween(7000L, 7010L);
        assertThat(connection.isClosed()).isTrue();
    }

    @Test
    void theDriversOwnCommitIsNotCancelledButItsWaitIsLimited() throws SQLException {
        connect("cancelTimeout=3", 1);
        statement.addBatch(UPDATE);
        peer.expect("SUBTRANS BEGIN | " + UPDATE).reply(ok(), changed(1));
        peer.expect("COMMIT WORK").neverReply();

        assertFails("08007", statement::executeBatch);
        assertThat(peer.cancelTimes()).isEmpty();
        assertThat(clock.millis()).isBetween(4000L, 4210L);
    }

    @Test
    void cancelHitsOnlyTheRunningCallOfItsOwnStatement() throws SQLException {
        connect("autocommit=false", 0);
        Statement other = connection.createStatement();
        peer.expect(UPDATE).meanwhile(other::cancel).after(500).reply(changed(1));
        peer.expect(UPDATE).meanwhile(statement::cancel).afterCancels(2).reply(error(CANCELLED));

        statement.cancel();
        assertThat(update()).isOne();
        assertFails("HY008", this::update);
        assertCancelsNear(500, 700);
    }

    @Test
    void abortEndsTheWait() throws SQLException {
        connect("autocommit=false", 0);
        peer.expect(UPDATE).meanwhile(() -> connection.abort(Runnable::run)).neverReply();

        assertFails("08006", this::update).hasMessageContaining("closed by another thread");
    }

    @Test
    void nothingIsSentWhileACancelIsAtLarge() throws SQLException {
        connect("autocommit=false", 1);
        peer.setCancels(Cancels.UNCONFIRMED);
        peer.expect(UPDATE).afterCancels(1).reply(error(CANCELLED));

        assertFails("HYT00", this::update);
        assertFails("08006", this::update).hasMessageContaining("has not confirmed a cancel");
    }

    @Test
    void aPrefetchThatHoldsUpAnotherStatementIsWithdrawnAfterASecond() throws SQLException {
        connect("autocommit=false", 0);
        prefetching(peer, connection, fetch -> fetch.afterCancels(1).reply(error(LOCK_TIMEOUT)));
        clock.advance(3000);
        peer.expect(UPDATE).reply(changed(7));

        assertThat(update()).isEqualTo(7);
        assertThat(peer.cancelTimes()).hasSize(1).allMatch(time -> time >= 4000 && time <= 4210);
    }

    @Test
    void aPrefetchIsNotWithdrawnFromItsOwnCursor() throws SQLException {
        connect("autocommit=false", 0);
        ResultSet result = prefetching(
                peer, connection, fetch -> fetch.after(60_000).reply(rows(5, 6).last()));

        assertThat(readAll(result)).containsExactly(5, 6);
        assertThat(peer.cancelTimes()).isEmpty();
    }

    @Test
    void theQueryTimeoutOfAPrefetchStartsWhenItsRowsAreAskedFor() throws SQLException {
        connect("autocommit=false", 0);
        ResultSet result =
                prefetching(peer, connection, fetch -> fetch.afterCancels(1).reply(error(CANCELLED)));
        result.getStatement().setQueryTimeout(2);
        clock.advance(10_000);

        assertFails("HYT00", result::next);
        assertCancelsNear(12_000);
    }

    private void connect(String options, int queryTimeout) throws SQLException {
        connection = kernel.connect(options);
        statement = connection.createStatement();
        statement.setQueryTimeout(queryTimeout);
    }

    private int update() throws SQLException {
        return statement.executeUpdate(UPDATE);
    }

    /** Waits are rounded up, so each may come a little late. */
    private void assertCancelsNear(long... times) {
        assertThat(peer.cancelTimes()).hasSize(times.length);
        for (int i = 0; i < times.length; i++) {
            assertThat(peer.cancelTimes().get(i)).isBetween(times[i], times[i] + 10);
        }
    }
}
