package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.SapDbDataSource;
import io.github.sapdbjdbc.cli.Run;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

/** Through a SAProuter of our own. {@link TlsIT} and {@link SecretsIT} use it too. */
@Tag("once")
class RouterIT extends ProxiedTest {
    /** Of one connection. Before 7.6 the listener closes the socket after each of two inquiries. */
    private static final int ROUTES = TestServer.isBefore76() ? 3 * TestServer.logons() : 1;

    private static final String PASSWORD = "Geheim";

    private LoopbackRouter router;

    @BeforeEach
    void startRouter() throws Exception {
        router = LoopbackRouter.before(proxy.url(), PASSWORD);
    }

    @AfterEach
    void stopRouter() throws Exception {
        router.close();
    }

    private String url(String... options) {
        return router.url(proxy.url(options), PASSWORD);
    }

    private Connection connect(String... options) throws SQLException {
        return DriverManager.getConnection(url(options));
    }

    @WaitingTest
    void carriesEveryJobOverOneRoute() throws Exception {
        SapDbDataSource source = new SapDbDataSource();
        source.setUrl(url());
        for (Job job : Job.values()) {
            try (Connection connection = source.getConnection()) {
                job.run(connection, ledger.table, statement -> {});
            }
            assertThat(ledger.total()).isEqualTo(job.amount);
            ledger.reset();
        }
        assertThat(router.routes()).isEqualTo(ROUTES * Job.values().length);
        router.awaitAllClosed();
    }

    @WaitingTest
    void passesTwoRoutersWithAPasswordEach() throws Exception {
        try (LoopbackRouter outer = new LoopbackRouter("outer", router.port())) {
            String routers = "/H/127.0.0.1/S/" + outer.port() + "/W/outer/H/" + LoopbackRouter.INNER_HOST + "/S/"
                    + router.port() + "/W/" + PASSWORD;
            String url = LoopbackRouter.url(
                    proxy.url(), routers, JdbcUrl.parse(proxy.url()).port());
            assertUsable(DriverManager.getConnection(url));
            router.demand("another");
            assertThat((Throwable) fails("08001", () -> DriverManager.getConnection(url)))
                    .hasMessageContaining("does not permit the route");
        }
    }

    @WaitingTest
    void carriesRequestsInFlight() throws Exception {
        LongJob.createShared(ledger.observer);
        try (LongLine line = new LongLine(TestServer.url(), 10);
                LoopbackRouter distant = LoopbackRouter.before(line.url(), PASSWORD);
                Connection connection = DriverManager.getConnection(distant.url(line.url(), PASSWORD))) {
            line.takeDeepest();
            for (LongJob job : LongJob.values()) {
                job.run(connection, ledger.table, statement -> {});
                assertThat(ledger.total()).isEqualTo(job.amount);
                ledger.reset();
            }
            assertThat(line.takeDeepest()).isGreaterThan(1);
        }
    }

    @WaitingTest
    void aCancelAndAQueryTimeoutTakeRoutesOfTheirOwn() throws Exception {
        lockTheLedger();
        Connection connection = connect();
        Statement statement = connection.createStatement();
        Future<?> waiting = startMeeting(Fault.NONE, () -> statement.execute(ledger.increment()));
        statement.cancel();
        Threads.failsLater("HY008", waiting);
        statement.setQueryTimeout(1);
        fails("HYT00", () -> statement.execute(ledger.increment()));
        assertUsable(connection);
        assertThat(router.routes()).isEqualTo(ROUTES + proxy.cancels() + proxy.confirmations());
    }

    @WaitingTest
    void aCancelThatTheRouterRefusesSaysSo() throws Exception {
        lockTheLedger();
        Connection connection = connect();
        Statement statement = connection.createStatement();
        Future<?> waiting = startMeeting(Fault.NONE, () -> statement.execute(ledger.increment()));
        router.demand("another");
        assertThat((Throwable) fails("HY000", statement::cancel))
                .hasMessageContainingAll("the cancel could not be delivered", "does not permit the route");
        router.demand(PASSWORD);
        statement.cancel();
        Threads.failsLater("HY008", waiting);
        assertUsable(connection);
    }

    @WaitingTest
    void anIdleSessionIsReplacedOverANewRoute() throws Exception {
        Connection connection = connect();
        proxy.onTurn(0, Fault.IDLE_DROP);
        assertUsable(connection);
        assertThat((Throwable) connection.getWarnings()).hasMessageContaining("has been replaced");
        assertThat(router.routes()).isEqualTo(2 * ROUTES);
    }

    @WaitingTest
    void aSilentRouterEndsWithTheLoginTimeout() {
        router.fallSilent();
        assertThat((Throwable) fails("08001", () -> connect("loginTimeout=1")))
                .isInstanceOf(SQLTransientConnectionException.class)
                .hasMessageContaining("login timeout of 1 s");
        router.awaitAllClosed();
    }

    @WaitingTest
    void aSilentServerAndALostRouterEndTheConnection() throws Exception {
        Connection timed = connect();
        Connection cut = connect();
        timed.setNetworkTimeout(null, 500);
        Fault silence = Fault.of(Fault.Kind.STALL, Fault.Point.WITHIN_REPLY);
        Threads.failsLater("08006", startMeeting(silence, () -> value(timed, "SELECT 1 FROM DUAL")));
        router.close();
        fails("08006", () -> value(cut, "SELECT 1 FROM DUAL"));
    }

    @WaitingTest
    void pingShowsTheRouteOrBlamesIt() throws Exception {
        int port = JdbcUrl.parse(proxy.url()).port();
        assertThat(Run.of("ping", url()).stdout())
                .contains(" at /H/127.0.0.1/S/" + router.port() + "/H/other.invalid/S/" + port + "\n", "Latency:");
        assertPingFails(url().replace("other.invalid", "third.invalid"), "return code -94");
        // Bound but not listening, so the port is ours and refuses.
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            assertPingFails(
                    LoopbackRouter.url(
                            proxy.url(), "/H/127.0.0.1/S/" + reserved.getLocalPort() + "/W/" + PASSWORD, port),
                    "is the first SAProuter running");
        }
    }

    private static void assertPingFails(String url, String cause) {
        assertThat(Run.of("ping", url).stderr())
                .startsWith("Failed: getting through the SAProuter\n")
                .contains(cause)
                .doesNotContainIgnoringCase(PASSWORD);
    }
}
