package io.github.sapdbjdbc.longs;

import static io.github.sapdbjdbc.longs.LongInputs.bytes;
import static io.github.sapdbjdbc.longs.LongInputs.failingAfter;
import static io.github.sapdbjdbc.message.DataType.LONG_BYTE;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.oks;
import static io.github.sapdbjdbc.scripted.Answer.parsed;
import static io.github.sapdbjdbc.scripted.Answer.pull;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import io.github.sapdbjdbc.scripted.Turn;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A procedure pulls its LONG input while it runs, inside a subtransaction that can undo it. */
class ProcedureInputTest {
    private static final String CALL = "CALL p(?, ?)";

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private CallableStatement call;

    @BeforeEach
    void prepare() throws SQLException {
        Connection connection = kernel.connect("");
        peer.expect("PARSE " + CALL).reply(parsed(1, FunctionCode.CALL, LONG_BYTE, LONG_BYTE));
        call = connection.prepareCall(CALL);
        call.setBytes(1, bytes(5000));
        call.setBytes(2, bytes(10));
        peer.expect("SUBTRANS BEGIN").reply(ok());
    }

    @Test
    void valuesAreFedInTheOrderInWhichTheyArePulled() throws SQLException {
        expectCall().reply(pull(2, true));
        peer.expect("FEED LAST").reply(pull(1, true));
        peer.expect("FEED").reply(pull(1, false));
        peer.expect("FEED LAST").reply(ok().function(FunctionCode.CALL));
        peer.expect("SUBTRANS END | COMMIT WORK").reply(oks(2));

        call.execute();
        assertThat(peer.longData(1)).isEqualTo(bytes(5000));
        assertThat(peer.longData(2)).isEqualTo(bytes(10));
    }

    @Test
    void aValueCanBePulledTwiceOrNotAtAll() throws SQLException {
        expectCall().reply(pull(2, true));
        peer.expect("FEED LAST").reply(pull(2, true));
        peer.expect("FEED LAST").reply(ok().function(FunctionCode.CALL));
        peer.expect("SUBTRANS END | COMMIT WORK").reply(oks(2));

        call.execute();
        assertThat(peer.longData(1)).isEmpty();
        assertThat(peer.longData(2)).hasSize(20).startsWith(bytes(10)).endsWith(bytes(10));
    }

    @Test
    void aFailingStreamUndoesTheCallEvenIfTheProcedureSucceeds() throws SQLException {
        expectFailingInput().reply(ok().function(FunctionCode.CALL));
        peer.expect("SUBTRANS ROLLBACK").reply(ok());
        peer.expect("ROLLBACK WORK +oracle").reply(ok());

        assertFails("22000", call::execute).hasRootCauseMessage("the disk is gone");
    }

    @Test
    void pullingOnAfterAFailureBreaksTheProtocol() throws SQLException {
        expectFailingInput().reply(pull(1, false));

        assertFails("08007", call::execute).hasMessageContaining("goes on after its input has failed");
    }

    @Test
    void pullingAnUnknownValueBreaksTheProtocol() {
        expectCall().reply(pull(3, true));

        assertFails("08007", call::execute).hasMessageContaining("a LONG that it was not given");
    }

    private Turn expectCall() {
        return peer.expect("EXECUTE #1 (1:STREAM, 2:STREAM)");
    }

    private Turn expectFailingInput() throws SQLException {
        call.setBinaryStream(1, failingAfter(6000));
        expectCall().reply(pull(1, true));
        peer.expect("FEED").reply(pull(1, false));
        return peer.expect("FEED ERROR");
    }
}
