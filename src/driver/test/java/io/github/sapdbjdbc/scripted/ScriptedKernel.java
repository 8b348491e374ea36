package io.github.sapdbjdbc.scripted;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.transport.Transport;
import java.net.ConnectException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Answers the logon and opens a connection. As an extension it verifies the scripts after each test. */
public final class ScriptedKernel implements AfterEachCallback {
    public static final int MULTIPLE_DROP = 1;
    public static final int IMPLICIT_FETCH = 5;
    private static final int VERSION_OFFSET = 2200;

    private final FakeClock clock = new FakeClock();
    private final List<ScriptedPeer> peers = new ArrayList<>(List.of(new ScriptedPeer(clock)));
    private int dialed;
    private boolean probes;
    private int version = 70600;
    private int[] features = {MULTIPLE_DROP, IMPLICIT_FETCH};

    public FakeClock clock() {
        return clock;
    }

    /** That of the first session. Its script starts after {@link #connect}. */
    public ScriptedPeer peer() {
        return peers.get(0);
    }

    /** Five digits, and the features that the logon grants. */
    public ScriptedKernel version(int digits, int... granted) {
        version = digits;
        features = granted.clone();
        return this;
    }

    /** The options are as in a URL. */
    public Connection connect(String options) throws SQLException {
        String url = "jdbc:sapdb://scripted.invalid/DB?user=U&password=P" + (options.isEmpty() ? "" : "&" + options);
        Settings settings = Settings.of(JdbcUrl.parse(url), null);
        probes = settings.maxBytesInFlight() > 0;
        answerLogon(peer());
        return JdbcConnection.of(Session.open(settings, (given, deadline) -> dial(), clock));
    }

    /** Expects one more logon, and returns the peer of that session. Any other is refused. */
    public ScriptedPeer expectNewSession() {
        ScriptedPeer next = new ScriptedPeer(clock);
        answerLogon(next);
        peers.add(next);
        return next;
    }

    /** How often the driver has dialed, refusals included. */
    public int dialCount() {
        return dialed;
    }

    private Transport dial() throws ConnectException {
        if (++dialed > peers.size()) {
            throw new ConnectException("Connection refused");
        }
        return peers.get(dialed - 1);
    }

    private void answerLogon(ScriptedPeer peer) {
        byte[] info = ("\0".repeat(VERSION_OFFSET) + version).getBytes(StandardCharsets.ISO_8859_1);
        byte[] pairs = new byte[2 * features.length];
        for (int i = 0; i < features.length; i++) {
            pairs[2 * i] = (byte) features[i];
            pairs[2 * i + 1] = 1;
        }
        peer.expect("CONNECT \"U\" IDENTIFIED BY :PW *")
                .reply(Answer.ok()
                        .part(PartKind.SESSION_INFO, 1, info)
                        .part(PartKind.FEATURES, features.length, pairs));
        if (probes) {
            peer.expect("HELLO").reply(Answer.ok());
            peer.expect("HELLO").reply(Answer.ok());
            peer.expect("COMMIT WORK").reply(Answer.ok().function(FunctionCode.COMMIT));
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        peers.forEach(ScriptedPeer::verify);
    }
}
