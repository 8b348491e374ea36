package io.github.sapdbjdbc.batch;

import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.noRow;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.oks;
import static io.github.sapdbjdbc.scripted.Answer.query;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.SELECT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.scripted.Answer;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import java.io.EOFException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A batch that goes as one segment for each entry. Entry n is the text {@code DELETE FROM tn}. */
class StatementBatchTest {
    private static final String BEGIN = "SUBTRANS BEGIN | ";
    private static final int DUPLICATE_KEY = 200;
    private static final int DEADLOCK = 600;

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private Connection connection;
    private Statement statement;

    @Test
    void entriesShareARequestAndTheEndOfTheSubtransactionRidesWithTheNext() throws SQLException {
        batch("autocommit=false", 3);
        peer.expect(BEGIN + entries(1, 3)).reply(ok(), changed(4), noRow(), changed(6));
        assertThat(statement.executeBatch()).containsExactly(4, 0, 6);

        peer.expect("SUBTRANS END | COMMIT WORK").reply(oks(2));
        connection.commit();
    }

    @Test
    void aRequestHoldsNoMoreEntriesThanItsReplyHasRoomForAndOneCommitFollowsAll() throws SQLException {
        batch("", 12);
        peer.expect(BEGIN + entries(1, 10)).reply(oks(11));
        peer.expect("SUBTRANS END | " + BEGIN + entries(11, 12)).reply(ok(), ok(), changed(11), changed(12));
        peer.expect("COMMIT WORK").reply(ok());

        assertThat(statement.executeBatch()).hasSize(12).endsWith(0, 11, 12);
    }

    @Test
    void aFailureBehindWhichNothingHasRunNeedsNoUndoAndEndsTheBatch() throws SQLException {
        batch("", 12);
        Answer[] answers = oks(11);
        answers[9] = error(DUPLICATE_KEY);
        answers[10] = noRow();
        peer.expect(BEGIN + entries(1, 10)).reply(answers);
        peer.expect("COMMIT WORK").reply(ok());

        assertThat(countsAfter("23505", "entry 9 of 12")).hasSize(8);
    }

    @Test
    void entriesThatHaveRunOnAreUndoneAndTheGoodStartIsSentAgain() throws SQLException {
        batch("autocommit=false", 3);
        peer.expect(BEGIN + entries(1, 3)).reply(ok(), changed(4), error(DUPLICATE_KEY), changed(6));
        peer.expect("SUBTRANS ROLLBACK").reply(ok());
        peer.expect(BEGIN + entries(1, 1)).reply(ok(), changed(5));

        assertThat(countsAfter("23505", "entry 2 of 3")).containsExactly(5);
    }

    @Test
    void aDeadlockOutranksAnEarlierErrorAndWhatRanAfterItIsRolledBack() throws SQLException {
        batch("autocommit=false", 4);
        peer.expect(BEGIN + entries(1, 4)).reply(ok(), changed(1), error(DUPLICATE_KEY), error(DEADLOCK), changed(1));
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertThat(countsAfter("40001", "entry 3 of 4")).isEmpty();
    }

    @Test
    void withoutASubtransactionOnlyTheWholeTransactionCanBeUndone() throws SQLException {
        batch("autocommit=false", 3);
        peer.expect(BEGIN + entries(1, 3)).reply(error(-1000), changed(1), error(DUPLICATE_KEY), changed(1));
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertThat(countsAfter("40000", "could not be undone alone")).isEmpty();
    }

    @Test
    void afterAStopTheSubtransactionProvesThatTheTransactionIsThere() throws SQLException {
        batch("autocommit=false", 2);
        peer.expect(BEGIN + entries(1, 2))
                .reply(ok(), changed(4), error(DEADLOCK).byStop());
        peer.expect("SUBTRANS END").reply(ok());

        assertThat(countsAfter("40001", "entry 2 of 2")).containsExactly(4);
    }

    @Test
    void aStopCanHideTheEndOfTheTransaction() throws SQLException {
        batch("autocommit=false", 2);
        peer.expect(BEGIN + entries(1, 2)).reply(ok(), changed(4), error(-31000).byStop());
        peer.expect("SUBTRANS END").reply(error(-7065));
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertThat(countsAfter("40001", "has ended inside a procedure or trigger"))
                .isEmpty();
    }

    @Test
    void otherStatementsGoAloneAndWhatACommitAmongThemHasKeptStillCounts() throws SQLException {
        batch("autocommit=false", 1);
        statement.addBatch("COMMIT");
        statement.addBatch(entries(2, 2));
        peer.expect(BEGIN + entries(1, 1)).reply(ok(), changed(4));
        peer.expect("SUBTRANS END | COMMIT").reply(oks(2));
        peer.expect(BEGIN + entries(2, 2)).reply(ok(), error(DEADLOCK));
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertThat(countsAfter("40001", "entry 3 of 3")).containsExactly(4, Statement.SUCCESS_NO_INFO);
    }

    @Test
    void aQueryIsRefusedAndItsCursorClosed() throws SQLException {
        batch("", 0);
        statement.addBatch(SELECT);
        peer.expect(SELECT).reply(query());
        peer.expect("CLOSE C1 | COMMIT WORK").reply(oks(2));

        assertThat(countsAfter("07003", "entry 1 of 1")).isEmpty();
    }

    @Test
    void inAutocommitModeAFailedCallIsUndoneWithoutTheEntriesBeforeIt() throws SQLException {
        batch("", 1);
        statement.addBatch("CALL p");
        peer.expect(BEGIN + entries(1, 1)).reply(ok(), changed(4));
        peer.expect("SUBTRANS END | COMMIT WORK").reply(oks(2));
        peer.expect("CALL p").reply(error(-31000).byStop());
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertThat(countsAfter("HY000", "entry 2 of 2")).containsExactly(4);
    }

    @Test
    void aCancelUndoesTheRequestThatMayHaveHiddenItAndStopsTheBatch() throws SQLException {
        batch("autocommit=false", 12);
        peer.expect(BEGIN + entries(1, 10)).reply(oks(11));
        peer.expect("SUBTRANS END | " + BEGIN + entries(11, 12))
                .meanwhile(statement::cancel)
                .reply(oks(4));
        peer.expect("SUBTRANS ROLLBACK").reply(ok());

        assertThat(countsAfter("HY008", "entry 11 of 12")).hasSize(10);
    }

    @Test
    void aLostConnectionTakesTheEarlierRequestsWithIt() throws SQLException {
        batch("", 12);
        peer.expect(BEGIN + entries(1, 10)).reply(oks(11));
        peer.expect("SUBTRANS END | " + BEGIN + entries(11, 12)).fail(new EOFException());

        assertThat(countsAfter("08006", "0 entries took effect")).isEmpty();
    }

    private void batch(String options, int size) throws SQLException {
        connection = kernel.connect(options);
        statement = connection.createStatement();
        for (int i = 1; i <= size; i++) {
            statement.addBatch(entries(i, i));
        }
    }

    private static String entries(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(i -> "DELETE FROM t" + i)
                .collect(Collectors.joining(" | "));
    }

    private int[] countsAfter(String sqlState, String message) {
        Throwable failure = assertFails(sqlState, statement::executeBatch)
                .hasMessageContaining(message)
                .actual();
        return ((BatchUpdateException) failure).getUpdateCounts();
    }
}
