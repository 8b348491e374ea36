package io.github.sapdbjdbc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.sandbox.Sandbox;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.concurrent.Future;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PingCommandIT {
    @AutoClose
    private static final Sandbox SANDBOX = Sandbox.start();

    private static final String ADDRESS = "jdbc:sapdb://127.0.0.1:" + SANDBOX.port() + "/ASC";

    private static InetAddress loopback() throws UnknownHostException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    }

    private static void assertFails(String url, String step) {
        Run run = Run.of("ping", url);
        assertThat(run.code()).isEqualTo(Exit.NO_CONNECTION);
        assertThat(run.stderr())
                .startsWith("Failed: " + step + "\nCause:  ")
                .contains("\nCheck:  ")
                .doesNotContainIgnoringCase("geheim");
    }

    @Test
    void describesTheServer() {
        assertThat(Run.of("ping", SANDBOX.url("ASC")).stdout())
                .startsWith("Database:     ASC at 127.0.0.1:" + SANDBOX.port() + "\n" + """
                        Version:      7.6.00
                        Unicode:      no
                        Packet size:  131072 bytes
                        Logon method: SCRAMMD5
                        Features:     multiple drop, forward only cursors, single byte ascii
                        """)
                .containsPattern("Latency: +\\d+\\.\\d\\d ms");
        assertThat(Run.of("ping", TestServer.url()).code()).isZero();
    }

    @Test
    void thePasswordComesFromUrlOrEnvironmentOrPrompt() {
        Run run = new Run();
        assertThat(run.execute("ping", ADDRESS).code()).isEqualTo(Exit.USAGE);
        assertThat(run.execute("ping", ADDRESS, "--user=TEST").code()).isEqualTo(Exit.USAGE);
        assertThat(run.stderr()).contains("SAPDB_USER", "SAPDB_PASSWORD");
        run.typedSecret = "TEST";
        assertThat(run.execute("ping", ADDRESS, "--user=TEST").code()).isZero();
        run.typedSecret = "wrong";
        run.variables.put("SAPDB_USER", "TEST");
        run.variables.put("SAPDB_PASSWORD", "TEST");
        assertThat(run.execute("ping", ADDRESS).code()).isZero();
        run.variables.put("SAPDB_PASSWORD", "wrong");
        assertThat(run.execute("ping", ADDRESS + "?password=TEST").code()).isZero();
    }

    @Test
    void namesTheStepThatFailed() throws IOException {
        String credentials = "?user=TEST&password=geheim";
        assertFails(ADDRESS + credentials, "logging on");
        assertFails(ADDRESS.replace("ASC", "NOPE") + credentials, "opening the database");
        assertFails(SANDBOX.url() + "&schema=NOPE", "setting up the session");
        // Bound but not listening, so the port is ours and refuses.
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(loopback(), 0));
            assertFails(
                    "jdbc:sapdb://127.0.0.1:" + reserved.getLocalPort() + "/TST" + credentials,
                    "reaching the listener");
        }
    }

    @Test
    void knowsAnotherServiceFromAListener() throws Exception {
        try (ServerSocket web = new ServerSocket(0, 1, loopback())) {
            Future<Socket> answered = Threads.start(() -> {
                Socket client = web.accept();
                client.getOutputStream()
                        .write("HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n"
                                .getBytes(StandardCharsets.UTF_8));
                return client;
            });
            assertFails(
                    "jdbc:sapdb://127.0.0.1:" + web.getLocalPort() + "/TST?user=A&password=geheim",
                    "talking to the listener");
            answered.get().close();
        }
    }

    @Test
    void tellsTheOtherStepsByTheCause() {
        assertThat(stepOf(new UnknownHostException())).isEqualTo(ConnectStep.HOST);
        assertThat(stepOf(new SSLHandshakeException("untrusted"))).isEqualTo(ConnectStep.TLS);
    }

    private static ConnectStep stepOf(IOException cause) {
        return ConnectStep.thatFailed(new SQLException("cannot connect", "08001", cause), false);
    }
}
