package io.github.sapdbjdbc.longs;

import static io.github.sapdbjdbc.longs.LongInputs.bytes;
import static io.github.sapdbjdbc.longs.LongInputs.failingAfter;
import static io.github.sapdbjdbc.message.DataType.LONG_BYTE;
import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.noRow;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.parsed;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import java.io.ByteArrayInputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How the LONG values of a row are sent. A request holds a little less than 4096 bytes of them. */
class LongWriterTest {
    private static final String INSERT = "INSERT INTO t VALUES (?, ?)";

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private Connection connection;
    private PreparedStatement statement;

    @Test
    void valuesThatFitGoBehindTheRowWithTheCommit() throws SQLException {
        prepare("");
        statement.setBytes(1, bytes(10));
        statement.setBinaryStream(2, new ByteArrayInputStream(bytes(20)));
        peer.expect("EXECUTE #1 (1@1:ALL, 2@1:ALL) +commit").reply(changed(1));

        assertThat(statement.executeUpdate()).isOne();
        assertThat(peer.longData(1)).isEqualTo(bytes(10));
        assertThat(peer.longData(2)).isEqualTo(bytes(20));
    }

    @Test
    void eachPutvalUsesTheLatestDescriptorAndTheCommitComesLast() throws SQLException {
        prepare("");
        statement.setBinaryStream(1, new ByteArrayInputStream(bytes(14_000)));
        expectStart();
        peer.expect("PUTVAL 1@10:PART").reply(ok().withOpenLongs(20, 1));
        peer.expect("PUTVAL 1@20:PART").reply(ok().withOpenLongs(30, 1));
        peer.expect("PUTVAL 1@30:LAST 1@30:END").reply(ok());
        peer.expect("COMMIT WORK").reply(ok());

        assertThat(statement.executeUpdate()).isOne();
        assertThat(peer.longData(1)).isEqualTo(bytes(14_000));
    }

    @Test
    void aSecondValueWaitsForTheFirstAndDescriptorsAreMatchedByIndex() throws SQLException {
        prepare("autocommit=false");
        statement.setBytes(1, bytes(5000));
        statement.setBytes(2, bytes(4000));
        peer.expect("EXECUTE #1 (1@1:PART, 2@1:NONE)").reply(changed(1).withOpenLongs(10, 2, 1));
        peer.expect("PUTVAL 1@10:LAST 2@10:PART").reply(ok().withOpenLongs(20, 2));
        peer.expect("PUTVAL 2@20:LAST 2@20:END").reply(ok());

        assertThat(statement.executeUpdate()).isOne();
        assertThat(peer.longData(1)).isEqualTo(bytes(5000));
        assertThat(peer.longData(2)).isEqualTo(bytes(4000));
    }

    @Test
    void aSmallValueBehindALargeOneGoesWhole() throws SQLException {
        prepare("autocommit=false");
        statement.setBytes(1, bytes(5000));
        statement.setBytes(2, bytes(10));
        peer.expect("EXECUTE #1 (1@1:PART, 2@1:NONE)").reply(changed(1).withOpenLongs(10, 1, 2));
        peer.expect("PUTVAL 1@10:LAST 2@10:ALL 2@10:END").reply(ok());

        assertThat(statement.executeUpdate()).isOne();
        assertThat(peer.longData(2)).isEqualTo(bytes(10));
    }

    @Test
    void noPutvalEndsBetweenTwoValues() throws SQLException {
        prepare("autocommit=false");
        statement.setBinaryStream(1, new ByteArrayInputStream(bytes(7800)));
        statement.setBytes(2, bytes(10));
        peer.expect("EXECUTE #1 (1@1:PART, 2@1:NONE)").reply(changed(2).withOpenLongs(10, 1, 2));
        peer.expect("PUTVAL 1@10:PART").reply(ok().withOpenLongs(20, 1));
        peer.expect("PUTVAL 1@20:LAST 2@10:ALL 2@10:END").reply(ok());

        assertThat(statement.executeUpdate()).isEqualTo(2);
        assertThat(peer.longData(1)).isEqualTo(bytes(7800));
        assertThat(peer.longData(2)).isEqualTo(bytes(10));
    }

    @Test
    void nothingFollowsAStatementThatHasFoundNoRowOrFailed() throws SQLException {
        prepare("autocommit=false");
        statement.setBytes(1, bytes(5000));
        peer.expect("EXECUTE #1 (1@1:PART, NULL)").reply(noRow());
        peer.expect("EXECUTE #1 (1@1:PART, NULL)").reply(error(200));

        assertThat(statement.executeUpdate()).isZero();
        assertFails("23505", statement::executeUpdate);
    }

    @Test
    void aRowThatIsStoredWithoutTheRestBreaksTheProtocol() throws SQLException {
        prepare("");
        statement.setBytes(1, bytes(5000));
        peer.expect("EXECUTE #1 (1@1:PART, NULL)").reply(changed(1));

        assertFails("08006", statement::executeUpdate).hasMessageContaining("not asked for the rest");
    }

    @Test
    void aFailingStreamAbandonsTheStatementOnceTheLastPieceIsAnswered() throws SQLException {
        prepare("autocommit=false");
        statement.setBinaryStream(1, failingAfter(10_000));
        expectStart();
        peer.expect("PUTVAL 1@10:PART").reply(ok().withOpenLongs(20, 1));
        peer.expect("PUTVAL 1@20:ABANDON").reply(ok());
        assertFails("22000", statement::executeUpdate).hasRootCauseMessage("the disk is gone");

        peer.expect("COMMIT WORK").reply(ok());
        connection.commit();
    }

    @Test
    void aStreamThatFailsWithinTheFirstPacketSendsNothing() throws SQLException {
        prepare("");
        statement.setBinaryStream(1, failingAfter(100));

        assertFails("22000", statement::executeUpdate).hasRootCauseMessage("the disk is gone");
    }

    @Test
    void aTimeoutBetweenPiecesAbandonsAndAutocommitRollsBack() throws SQLException {
        prepare("");
        statement.setBytes(1, bytes(5000));
        statement.setQueryTimeout(1);
        peer.expect("EXECUTE #1 (1@1:PART, NULL)").after(1500).reply(changed(1).withOpenLongs(10, 1));
        peer.expect("PUTVAL 1@10:ABANDON").reply(ok());
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertFails("HYT00", statement::executeUpdate);
    }

    @Test
    void anErrorInAPutvalReplyNeedsNeitherMarkerNorAbandoning() throws SQLException {
        prepare("autocommit=false");
        statement.setBytes(1, bytes(14_000));
        expectStart();
        peer.expect("PUTVAL 1@10:PART").reply(error(-1000));

        assertFails("53000", statement::executeUpdate);
        assertThat(connection.isClosed()).isFalse();
    }

    @Test
    void theKernelsErrorOutranksThatOfTheStream() throws SQLException {
        prepare("autocommit=false");
        statement.setBinaryStream(1, failingAfter(10_000));
        expectStart();
        peer.expect("PUTVAL 1@10:PART").reply(error(-1000));

        assertFails("53000", statement::executeUpdate);
    }

    @Test
    void before76AFailingStreamCostsTheSession() throws SQLException {
        kernel.version(70400);
        prepare("autocommit=false");
        statement.setBinaryStream(1, failingAfter(6000));
        expectStart();

        assertFails("08006", statement::executeUpdate).hasMessageContaining("before 7.6");
        assertThat(peer.isClosed()).isTrue();
    }

    @Test
    void theConnectionTakesNoOtherCallBetweenPieces() throws SQLException {
        prepare("autocommit=false");
        statement.setBytes(1, bytes(5000));
        expectStart();
        peer.expect("PUTVAL 1@10:LAST 1@10:END")
                .meanwhile(() -> assertFails("HY010", connection::commit))
                .reply(ok());

        assertThat(statement.executeUpdate()).isOne();
    }

    private void prepare(String options) throws SQLException {
        connection = kernel.connect(options);
        peer.expect("PARSE " + INSERT + " +mass").reply(parsed(1, FunctionCode.INSERT, LONG_BYTE, LONG_BYTE));
        statement = connection.prepareStatement(INSERT);
        statement.setBytes(2, null);
    }

    private void expectStart() {
        peer.expect("EXECUTE #1 (1@1:PART, NULL)").reply(changed(1).withOpenLongs(10, 1));
    }
}
