package io.github.sapdbjdbc.channel;

import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.SELECT;
import static io.github.sapdbjdbc.scripted.Queries.open;
import static io.github.sapdbjdbc.scripted.Queries.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import io.github.sapdbjdbc.transport.HangUps;
import java.io.EOFException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** When a lost session is replaced, and what the application is told when it is not. */
class LostSessionTest {
    private static final String UPDATE = "UPDATE t SET n = 1";

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private Connection connection;

    @Test
    void anIdleSessionIsRenewedWhetherKernelOrListenerTellsOfTheDrop() throws SQLException {
        connection = kernel.connect("");
        peer.expect(UPDATE + " +commit").reply(error(700));
        ScriptedPeer second = kernel.expectNewSession();
        second.expect(UPDATE + " +commit").reply(changed(7));
        second.expect(UPDATE + " +commit").fail(HangUps.idleTimeout());
        kernel.expectNewSession().expect(UPDATE + " +commit").reply(changed(8));

        assertThat(update()).isEqualTo(7);
        assertThat(connection.getWarnings().getMessage()).contains("has been replaced");
        assertThat(peer.isClosed()).isTrue();
        assertThat(update()).isEqualTo(8);
    }

    @Test
    void renewalLeavesCursorsAndWaitingClosesBehind() throws SQLException {
        connection = kernel.connect("autocommit=false");
        ResultSet kept = open(peer, connection);
        ResultSet closed = open(peer, connection);
        peer.expect("COMMIT WORK").reply(ok());
        connection.commit();
        closed.close();
        peer.hangUp();
        kernel.clock().advance(5001);

        kernel.expectNewSession().expect(UPDATE).reply(changed(7));
        assertThat(update()).isEqualTo(7);
        assertThat(read(kept, 2)).containsExactly(1, 2);
        assertFails("24000", kept::next).hasMessageContaining("dropped the idle session");
    }

    @Test
    void anIdleDropWithinATransactionIsNotHidden() throws SQLException {
        beginTransaction();
        peer.expect("COMMIT WORK").reply(error(700));

        assertFails("08006", connection::commit)
                .hasMessageContaining("rolled back")
                .hasFieldOrPropertyWithValue("errorCode", 700);
        assertThat(kernel.dialCount()).isOne();
    }

    @Test
    void aCallThatHasHadAnAnswerIsNotRepeated() throws SQLException {
        connection = kernel.connect("");
        peer.expect(SELECT + " +commit").reply(ok().function(FunctionCode.QUERY));
        peer.expect("DESCRIBE C1").reply(error(700));

        assertFails("08006", () -> connection.createStatement().executeQuery(SELECT));
        assertThat(kernel.dialCount()).isOne();
    }

    @Test
    void reconnectCanBeTurnedOff() throws SQLException {
        connection = kernel.connect("reconnect=false");
        peer.expect(UPDATE + " +commit").reply(error(700));

        assertFails("08006", this::update);
        assertThat(kernel.dialCount()).isOne();
    }

    @Test
    void aRenewalThatFailsEndsTheConnection() throws SQLException {
        connection = kernel.connect("");
        peer.expect(UPDATE + " +commit").reply(error(700));

        assertFails("08006", this::update).hasMessageContaining("a new one could not be set up");
        assertThat(connection.isClosed()).isTrue();
    }

    @Test
    void aLossWithinATransactionIsARollbackAndLaterCallsNameIt() throws SQLException {
        beginTransaction();
        peer.expect(UPDATE).fail(HangUps.crash());

        assertFails("08006", this::update)
                .hasMessageContaining("the open transaction is rolled back")
                .hasFieldOrPropertyWithValue("errorCode", 800);
        assertFails("08003", connection::commit).cause().hasMessageContaining("crashed");
    }

    @Test
    void aLossUnderACommitLeavesTheOutcomeUnknown() throws SQLException {
        beginTransaction();
        peer.expect("COMMIT WORK").fail(new EOFException());

        assertFails("08007", connection::commit).hasMessageContaining("unknown whether");
    }

    @Test
    void aLossUnderAnAutocommittedChangeLeavesTheOutcomeUnknown() throws SQLException {
        connection = kernel.connect("");
        peer.expect(UPDATE + " +commit").fail(new EOFException());

        assertFails("08007", this::update);
        assertThat(kernel.dialCount()).isOne();
    }

    @Test
    void aLossUnderAnAutocommittedQueryLeavesNothingInDoubt() throws SQLException {
        connection = kernel.connect("");
        peer.expect(UPDATE + " +commit").reply(changed(1));
        peer.expect(SELECT + " +commit").fail(new EOFException());
        update();

        assertFails("08006", () -> connection.createStatement().executeQuery(SELECT))
                .hasMessageNotContaining("rolled back");
    }

    @Test
    void anErrorThatEndsTheSessionDoesNotIfAProcedureHasRaisedIt() throws SQLException {
        connection = kernel.connect("autocommit=false");
        peer.expect(UPDATE).reply(error(700).byStop());
        peer.expect(UPDATE).reply(error(-71));

        assertFails("HY000", this::update);
        assertFails("08006", this::update);
        assertThat(connection.isClosed()).isTrue();
    }

    private void beginTransaction() throws SQLException {
        connection = kernel.connect("autocommit=false");
        peer.expect(UPDATE).reply(changed(1));
        update();
    }

    private int update() throws SQLException {
        return connection.createStatement().executeUpdate(UPDATE);
    }
}
