package io.github.sapdbjdbc.channel;

import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.scripted.FakeClock;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.value.CodePage;
import java.io.EOFException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The queue of requests, with no layer above it. */
class RequestPipelineTest {
    private final FakeClock clock = new FakeClock();
    private final ScriptedPeer peer = new ScriptedPeer(clock);
    private final StatementContext context = new StatementContext();
    private RequestPipeline pipeline;

    @BeforeEach
    void connect() throws SQLException, IOException {
        Settings settings = Settings.of(JdbcUrl.parse("jdbc:sapdb://scripted.invalid/DB"), null);
        pipeline = new RequestPipeline(
                new ConnectionState(
                        new PacketChannel(settings, (given, deadline) -> peer, Deadline.NEVER),
                        new ServerCapabilities(false, 70600, 0, 0, "BASIC", Set.of())),
                new TimeLimits(settings, clock),
                new ErrorTranslator(settings, new MessageText(CodePage.LATIN1)));
    }

    @AfterEach
    void verify() {
        peer.verify();
    }

    @Test
    void aRequestKeepsItsReplyAndItsPlaceBehindDeferredCommands() throws Exception {
        pipeline.deferred().add("CLOSE A");
        peer.expect("CLOSE A | FIRST").reply(ok(), changed(1));
        peer.expect("SECOND").reply(changed(2));
        Request first = sendAhead("FIRST");

        assertThat(count(exchange("SECOND"))).isEqualTo(2);
        assertThat(count(pipeline.await(first, context))).isEqualTo(1);
    }

    @Test
    void aDiscardedReplyHoldsNoBuffer() throws Exception {
        peer.expect("FIRST").reply(changed(1));
        peer.expect("SECOND").reply(changed(2));
        sendAhead("FIRST").discard();

        assertThat(count(exchange("SECOND"))).isEqualTo(2);
        assertThat(peer.unrecycledBuffers()).isEqualTo(1);
    }

    @Test
    void aRequestThatHoldsUpTheNextIsWithdrawn() throws Exception {
        peer.expect("FIRST").afterCancels(1).reply(error(SqlCode.CANCELLED));
        peer.expect("SECOND").reply(changed(2));
        Request first = sendAhead("FIRST");
        assertThat(pipeline.isTransactionOpen()).isTrue();

        assertThat(count(exchange("SECOND"))).isEqualTo(2);
        assertThat(pipeline.await(first, context)).isNull();
    }

    @Test
    void nothingFollowsARequestWhoseSenderHasNotReadItsReply() throws Exception {
        peer.expect("FIRST").reply(ok());
        write("FIRST");
        pipeline.send(context, TransactionEffect.WORK);

        assertThatThrownBy(() -> exchange("SECOND"))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("broken off");
    }

    @ParameterizedTest
    @CsvSource({"NONE, 08006", "WORK, 08006", "END, 08006", "WORK_OR_COMMIT, 08007", "COMMIT, 08007"})
    void theRequestInFlightDecidesWhatALossMeans(TransactionEffect effect, String state) throws Exception {
        peer.expect("FIRST").fail(new EOFException());
        write("FIRST");

        assertThatThrownBy(() -> pipeline.exchange(context, effect))
                .isInstanceOfSatisfying(
                        IOException.class,
                        e -> assertThat(pipeline.fail(e).getSQLState()).isEqualTo(state));
        assertThat(peer.isClosed()).isTrue();
    }

    private void write(String command) throws SQLException, IOException {
        pipeline.begin(context, pipeline.roomFor(command))
                .segment(MessageType.DBS, SegmentMode.SESSION, 0)
                .part(PartKind.COMMAND)
                .putText(command);
    }

    private Request sendAhead(String command) throws SQLException, IOException {
        write(command);
        return pipeline.sendAhead(context, TransactionEffect.WORK);
    }

    private Reply exchange(String command) throws SQLException, IOException {
        write(command);
        return pipeline.exchange(context, TransactionEffect.WORK);
    }

    private static long count(Reply reply) throws IOException {
        return ResultCount.read(reply.segment(0));
    }
}
