package io.github.sapdbjdbc.channel;

import static io.github.sapdbjdbc.scripted.Answer.changed;
import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.oks;
import static io.github.sapdbjdbc.scripted.Answer.parsed;
import static io.github.sapdbjdbc.scripted.Answer.rows;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.open;
import static io.github.sapdbjdbc.scripted.Queries.prefetching;
import static io.github.sapdbjdbc.scripted.Queries.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.scripted.Answer;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What travels with a request, which replies are accepted, and how a prefetch shares the line. */
class ExchangeTest {
    private static final String UPDATE = "UPDATE t SET n = 1";

    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();
    private Connection connection;

    @Test
    void closesAndDropsRideInFrontOnceAndTheirErrorsAreIgnored() throws SQLException {
        connection = kernel.connect("autocommit=false&cache=none");
        ResultSet result = open(peer, connection);
        PreparedStatement first = prepare(1);
        PreparedStatement second = prepare(2);
        first.close();
        second.close();
        result.close();

        peer.expect("CLOSE C1 | DROP PARSEID #1 #2 | " + UPDATE).reply(error(-4000), ok(), changed(7));
        peer.expect(UPDATE).reply(changed(8));
        assertThat(update()).isEqualTo(7);
        assertThat(update()).isEqualTo(8);
    }

    @Test
    void eachDropHasItsOwnSegmentWithoutTheFeature() throws SQLException {
        connection = kernel.version(70400).connect("autocommit=false&cache=none");
        PreparedStatement first = prepare(1);
        prepare(2).close();
        first.close();

        peer.expect("DROP PARSEID #2 | DROP PARSEID #1 | " + UPDATE).reply(ok(), ok(), changed(7));
        assertThat(update()).isEqualTo(7);
    }

    @Test
    void closesThatAreTooManyToRideGetARequestOfTheirOwn() throws SQLException {
        connection = kernel.connect("autocommit=false");
        List<ResultSet> results = new ArrayList<>();
        while (results.size() < 17) {
            results.add(open(peer, connection));
        }
        for (ResultSet result : results) {
            result.close();
        }

        peer.expect("CLOSE C* | ".repeat(15) + "CLOSE C16").reply(oks(16));
        peer.expect("CLOSE C17 | " + UPDATE).reply(ok(), changed(7));
        assertThat(update()).isEqualTo(7);
    }

    @Test
    void aReplyWithTooFewSegmentsCostsTheConnection() throws SQLException {
        connection = kernel.connect("autocommit=false");
        open(peer, connection).close();
        peer.expect("CLOSE C1 | " + UPDATE).reply(ok());

        assertFails("08006", this::update).hasMessageContaining("fewer segments");
        assertThat(peer.isClosed()).isTrue();
    }

    @Test
    void aRequestIsNoReply() throws SQLException {
        connection = kernel.connect("autocommit=false");
        byte[] request = Answer.message(ByteOrder.BIG_ENDIAN, changed(1));
        request[Message.HEADER_BYTES + 12] = 1;
        peer.expect(UPDATE).reply(request);

        assertFails("08006", this::update).hasMessageContaining("no reply to our request");
    }

    @Test
    void onlyAnErrorMayComeInTheOtherByteOrder() throws SQLException {
        connection = kernel.connect("autocommit=false");
        peer.expect(UPDATE).reply(Answer.message(ByteOrder.LITTLE_ENDIAN, error(-4004)));
        peer.expect(UPDATE).reply(Answer.message(ByteOrder.LITTLE_ENDIAN, changed(1)));

        assertFails("42S02", this::update);
        assertFails("08006", this::update).hasMessageContaining("no reply to our request");
    }

    @Test
    void aPrefetchIsDrainedBeforeAnotherRequestAndKeptForItsCursor() throws SQLException {
        connection = kernel.connect("autocommit=false");
        ResultSet result =
                prefetching(peer, connection, fetch -> fetch.reply(rows(5, 6).last()));
        peer.expect(UPDATE)
                .meanwhile(() -> assertThat(peer.unansweredRequests()).isOne())
                .reply(changed(7));

        assertThat(update()).isEqualTo(7);
        assertThat(result.getInt(1)).isEqualTo(4);
        assertThat(readAll(result)).containsExactly(5, 6);
    }

    @Test
    void aRollbackInAPrefetchIsToldOnceAndNotToAPing() throws SQLException {
        connection = kernel.connect("autocommit=false");
        prefetching(peer, connection, fetch -> fetch.reply(error(600)));
        peer.expect("HELLO").reply(ok());

        assertThat(connection.isValid(1)).isTrue();
        assertFails("40001", connection::commit);
        peer.expect(UPDATE).reply(changed(7));
        assertThat(update()).isEqualTo(7);
    }

    @Test
    void aRollbackInAPrefetchIsNoNewsToARollback() throws SQLException {
        connection = kernel.connect("autocommit=false");
        prefetching(peer, connection, fetch -> fetch.reply(error(600)));
        peer.expect("ROLLBACK WORK").reply(ok());
        peer.expect(UPDATE).reply(changed(7));

        connection.rollback();
        assertThat(update()).isEqualTo(7);
    }

    @Test
    void closeDrainsAPrefetchAndReleasesWithoutRiders() throws SQLException {
        connection = kernel.connect("autocommit=false");
        prefetching(peer, connection, fetch -> fetch.reply(rows(5, 6))).close();
        peer.expect("ROLLBACK WORK RELEASE").reply(ok());

        connection.close();
        assertThat(peer.unansweredRequests()).isZero();
        assertThat(peer.isReleased()).isTrue();
        assertThat(peer.isClosed()).isTrue();
    }

    private int update() throws SQLException {
        return connection.createStatement().executeUpdate(UPDATE);
    }

    private PreparedStatement prepare(int id) throws SQLException {
        peer.expect("PARSE DELETE FROM t" + id).reply(parsed(id, FunctionCode.DELETE));
        return connection.prepareStatement("DELETE FROM t" + id);
    }
}
