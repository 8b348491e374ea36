package io.github.sapdbjdbc.batch;

import static io.github.sapdbjdbc.message.DataType.INTEGER;
import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.parsed;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A batch of parameter sets, in which entry n has the value n. */
class PreparedBatchTest {
    private static final String INSERT = "INSERT INTO t VALUES (?)";
    private static final String DELETE = "DELETE FROM t WHERE n = ?";
    private static final String BEGIN = "SUBTRANS BEGIN | ";
    private static final int DUPLICATE_KEY = 200;
    private static final int PARSE_AGAIN = -8;

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private PreparedStatement statement;

    @Test
    void anInsertIsOneMassCommand() throws SQLException {
        inserts(3);
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) (3) +mass").reply(ok(), changed(3));

        assertThat(statement.executeBatch()).containsExactly(1, 1, 1);
    }

    @Test
    void aTotalThatIsNotTheNumberOfRowsTellsNothingOfEach() throws SQLException {
        inserts(2);
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) +mass").reply(ok(), changed(1));

        assertThat(statement.executeBatch()).containsExactly(Statement.SUCCESS_NO_INFO, Statement.SUCCESS_NO_INFO);
    }

    @Test
    void aFailedMassCommandIsUndoneAndItsGoodStartSentAgain() throws SQLException {
        inserts(4);
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) (3) (4) +mass")
                .reply(ok(), error(DUPLICATE_KEY).at(3));
        peer.expect("SUBTRANS ROLLBACK").reply(ok());
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) +mass").reply(ok(), changed(2));

        assertThat(countsAfter("23505", "entry 3 of 4")).containsExactly(1, 1);
    }

    @Test
    void aFailureInALaterPacketKeepsTheEarlierOnes() throws SQLException {
        inserts(600);
        peer.expect(BEGIN + "EXECUTE #1 (1) * (558) +mass").reply(ok(), changed(558));
        peer.expect("SUBTRANS END | " + BEGIN + "EXECUTE #1 (559) * (600) +mass")
                .reply(ok(), ok(), error(DUPLICATE_KEY));
        peer.expect("SUBTRANS ROLLBACK").reply(ok());

        assertThat(countsAfter("23505", "entry 559 of 600")).hasSize(558).containsOnly(1);
    }

    @Test
    void aDeadlockLeavesNothingToSendAgain() throws SQLException {
        inserts(3);
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) (3) +mass")
                .reply(ok(), error(600).at(3));
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertThat(countsAfter("40001", "entry 3 of 3")).isEmpty();
    }

    @Test
    void afterParseAgainOneRowGoesAloneAndTheRestUnderTheNewId() throws SQLException {
        inserts(3);
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) (3) +mass").reply(ok(), error(PARSE_AGAIN));
        peer.expect("SUBTRANS ROLLBACK").reply(ok());
        peer.expect("PARSE " + INSERT + " +mass +again").reply(parsed(2, FunctionCode.INSERT, INTEGER));
        peer.expect("EXECUTE #2 (1)").reply(changed(1));
        peer.expect(BEGIN + "EXECUTE #2 (2) (3) +mass").reply(ok(), changed(2));

        assertThat(statement.executeBatch()).containsExactly(1, 1, 1);
    }

    @Test
    void aTriggerThatStopsWithTheCodeOfParseAgainHasFailed() throws SQLException {
        inserts(2);
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) +mass")
                .reply(ok(), error(PARSE_AGAIN).byStop());
        peer.expect("SUBTRANS ROLLBACK").reply(ok());

        assertThat(countsAfter("HY000", "entry 1 of 2")).isEmpty();
    }

    @Test
    void aValueThatCannotBeConvertedFailsAfterTheRowsBeforeIt() throws SQLException {
        inserts(2);
        statement.setString(1, "three");
        statement.addBatch();
        peer.expect(BEGIN + "EXECUTE #1 (1) (2) +mass").reply(ok(), changed(2));
        // The column might have been altered.
        peer.expect("SUBTRANS END | DROP PARSEID #1 | PARSE " + INSERT + " +mass")
                .reply(ok(), ok(), parsed(2, FunctionCode.INSERT, INTEGER));

        assertThat(countsAfter("22018", "entry 3 of 3")).containsExactly(1, 1);
    }

    @Test
    void otherChangesTakeASegmentEachAndGoOnAfterParseAgain() throws SQLException {
        batch(DELETE, FunctionCode.DELETE, 3);
        peer.expect(BEGIN + "EXECUTE #1 (1) | EXECUTE #1 (2) | EXECUTE #1 (3)")
                .reply(ok(), changed(4), error(PARSE_AGAIN), error(PARSE_AGAIN));
        peer.expect("SUBTRANS END | PARSE " + DELETE + " +again").reply(ok(), parsed(2, FunctionCode.DELETE, INTEGER));
        peer.expect("EXECUTE #2 (2)").reply(changed(5));
        peer.expect(BEGIN + "EXECUTE #2 (3)").reply(ok(), changed(6));

        assertThat(statement.executeBatch()).containsExactly(4, 5, 6);
    }

    private void inserts(int size) throws SQLException {
        batch(INSERT, FunctionCode.INSERT, size);
    }

    private void batch(String sql, int function, int size) throws SQLException {
        Connection connection = kernel.connect("autocommit=false");
        peer.expect("PARSE " + sql + (function == FunctionCode.INSERT ? " +mass" : ""))
                .reply(parsed(1, function, INTEGER));
        statement = connection.prepareStatement(sql);
        for (int i = 1; i <= size; i++) {
            statement.setInt(1, i);
            statement.addBatch();
        }
    }

    private int[] countsAfter(String sqlState, String message) {
        Throwable failure = assertFails(sqlState, statement::executeBatch)
                .hasMessageContaining(message)
                .actual();
        return ((BatchUpdateException) failure).getUpdateCounts();
    }
}
