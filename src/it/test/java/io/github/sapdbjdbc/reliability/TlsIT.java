package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.SapDbDataSource;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Through a front that ends TLS, as one would put before a real listener. */
@Tag("once")
class TlsIT extends ProxiedTest {
    private static Certificates certificates;
    private static String trusting;

    @BeforeAll
    static void makeCertificates(@TempDir Path directory) throws Exception {
        certificates = new Certificates(directory);
        trusting = "trustStore=" + certificates.pem(Certificates.AUTHORITY);
    }

    private void show(String certificate) throws Exception {
        proxy.close();
        proxy = new FaultProxy(TestServer.url(), certificates.serverSockets(certificate));
    }

    private void assertRefused(String reason, String... options) throws Exception {
        assertThat(fails("08001", () -> proxy.connect(options)).getMessage())
                .contains("TLS failed")
                .containsPattern(reason);
        assertThat(proxy.turns()).as("requests that were sent").isZero();
        proxy.awaitAllClosed();
    }

    @WaitingTest
    void carriesEveryJob() throws Exception {
        show(Certificates.RIGHT);
        for (Job job : Job.values()) {
            try (Connection connection = proxy.connect(trusting)) {
                job.run(connection, ledger.table, statement -> {});
            }
            assertThat(ledger.total()).isEqualTo(job.amount);
            ledger.reset();
        }
        proxy.awaitAllClosed();
    }

    @WaitingTest
    void carriesAFullQueue() throws Exception {
        LongJob.createShared(ledger.observer);
        try (LongLine line = new LongLine(TestServer.url(), 10, certificates.serverSockets(Certificates.RIGHT));
                Connection connection = line.connect(trusting)) {
            for (LongJob job : LongJob.values()) {
                job.run(connection, ledger.table, statement -> {});
                assertThat(ledger.total()).isEqualTo(job.amount);
                ledger.reset();
            }
            assertThat(line.takeDeepest()).isGreaterThan(1);
        }
    }

    @WaitingTest
    void takesAKeyStore() throws Exception {
        show(Certificates.RIGHT);
        String store = "trustStore=" + certificates.trustStore();
        assertRefused("trustStorePassword", store);
        assertRefused("cannot be read", store, "trustStorePassword=wrong");
        assertRefused("no such file", store + ".missing");
        assertUsable(proxy.connect(store, "trustStorePassword=" + Certificates.PASSWORD));
    }

    @WaitingTest
    void takesAnSslContextAndStillChecksTheHost() throws Exception {
        SapDbDataSource source = new SapDbDataSource();
        source.setSslContext(certificates.trustingContext());
        show(Certificates.RIGHT);
        source.setURL(proxy.url());
        assertUsable(source.getConnection());
        show(Certificates.WRONG_HOST);
        source.setURL(proxy.url());
        fails("08001", source::getConnection);
    }

    @WaitingTest
    void refusesAnotherHostsCertificateUnlessTold() throws Exception {
        show(Certificates.WRONG_HOST);
        assertRefused("127.0.0.1", trusting);
        assertUsable(proxy.connect(trusting, "ignoreHostNameInCert=true"));
    }

    @WaitingTest
    void refusesAnExpiredCertificateEvenIfItIsTheTrustedOne() throws Exception {
        show(Certificates.EXPIRED);
        assertRefused("validity", trusting);
        assertRefused("not valid now", "trustStore=" + certificates.pem(Certificates.EXPIRED));
    }

    @WaitingTest
    void refusesAnUnknownAuthorityUnlessTold() throws Exception {
        show(Certificates.RIGHT);
        assertRefused("PKIX|trustAnchors", "encryption=true");
        assertRefused("PKIX", "trustStore=" + certificates.pem(Certificates.WRONG_HOST), "ignoreHostNameInCert=true");
        assertUsable(proxy.connect("transport=secure", "acceptServerCertAlways=true"));
    }

    @WaitingTest
    void cancelsThroughTls() throws Exception {
        show(Certificates.RIGHT);
        lockTheLedger();
        Connection connection = proxy.connect(trusting);
        Statement statement = connection.createStatement();
        Future<?> waiting = startMeeting(Fault.NONE, () -> statement.execute(ledger.increment()));
        statement.cancel();
        Threads.failsLater("HY008", waiting);
        statement.setQueryTimeout(1);
        fails("HYT00", () -> statement.execute(ledger.increment()));
        assertUsable(connection);
    }

    @WaitingTest
    void behindARouterTheCertificateIsTheDatabaseHosts() throws Exception {
        show(Certificates.RIGHT);
        try (LoopbackRouter router = LoopbackRouter.before(proxy.url(), "pass")) {
            String url = router.url(proxy.url(trusting), "pass");
            assertThat((Throwable) fails("08001", () -> DriverManager.getConnection(url)))
                    .hasMessageContainingAll("TLS failed", "matching " + LoopbackRouter.INNER_HOST);
        }
        // The wrong host for a direct connection is the one behind the router.
        show(Certificates.WRONG_HOST);
        lockTheLedger();
        try (LoopbackRouter router = LoopbackRouter.before(proxy.url(), "pass");
                Connection connection = DriverManager.getConnection(router.url(proxy.url(trusting), "pass"))) {
            Statement statement = connection.createStatement();
            statement.setQueryTimeout(1);
            fails("HYT00", () -> statement.execute(ledger.increment()));
            assertUsable(connection);
        }
    }

    @WaitingTest
    void timesOutAndAbortsThroughTls() throws Exception {
        show(Certificates.RIGHT);
        Fault silence = Fault.of(Fault.Kind.STALL, Fault.Point.WITHIN_REPLY);
        Connection timed = proxy.connect(trusting);
        Connection aborted = proxy.connect(trusting);
        timed.setNetworkTimeout(null, 500);
        Threads.failsLater("08006", startMeeting(silence, () -> value(timed, "SELECT 1 FROM DUAL")));
        Future<?> waiting = startMeeting(silence, () -> value(aborted, "SELECT 1 FROM DUAL"));
        aborted.abort(Runnable::run);
        Threads.failsLater("08006", waiting);
        proxy.awaitAllClosed();
    }

    @WaitingTest
    void aHandshakeThatTricklesEndsWithTheLoginTimeout() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Threads.detach(() -> {
                try (Socket client = server.accept()) {
                    // The header of a handshake record of 16 KB.
                    client.getOutputStream().write(new byte[] {22, 3, 3, 0x40, 0});
                    while (true) {
                        client.getOutputStream().write(0);
                        Thread.sleep(50);
                    }
                }
            });
            String url = "jdbc:sapdb://127.0.0.1:" + server.getLocalPort() + "/TST?loginTimeout=1&" + trusting;
            assertThat((Throwable) fails("08001", () -> DriverManager.getConnection(url, "A", "B")))
                    .hasMessageContaining("login timeout of 1 s");
        }
    }
}
