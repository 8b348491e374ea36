package io.github.sapdbjdbc.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.testing.Threads;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** The sandbox's own API. */
class SandboxIT extends SandboxFixture {
    private static final String ENDLESS =
            "SELECT COUNT(*) FROM N A, N B, N C, N D, N E WHERE A.I + B.I + C.I + D.I + E.I < 0";

    @Test
    void behavesLikeAnOldServerWhenToldSo() throws SQLException {
        try (Sandbox old = Sandbox.builder()
                        .features()
                        .scram(false)
                        .byteOrder(ByteOrder.BIG_ENDIAN)
                        .packetSize(16_384)
                        .maxSegmentSize(1000)
                        .start();
                Connection connection = DriverManager.getConnection(old.url("ASC"))) {
            fill(connection);
            assertThat(rows(connection, "SELECT A.I * 100 + B.I FROM N A, N B ORDER BY 1"))
                    .hasSize(10_000)
                    .endsWith("9999");
            assertThat(errorOf(one, "SELECT * FROM N")).as("in another sandbox").isEqualTo(-4004);
        }
    }

    @Test
    void countsWhatItsSessionsHold() throws SQLException {
        fill(one);
        int parseIds = sandbox.openParseIds();
        PreparedStatement query = one.prepareStatement("SELECT I FROM N WHERE I > ?");
        query.setFetchSize(2);
        query.setInt(1, 0);
        ResultSet rows = query.executeQuery();
        assertThat(rows.next()).isTrue();
        assertThat(sandbox.openSessions()).isEqualTo(2);
        assertThat(sandbox.openCursors()).isEqualTo(1);
        assertThat(sandbox.openParseIds()).isEqualTo(parseIds + 1);

        one.close();
        assertThat(sandbox.openSessions()).isEqualTo(1);
        assertThat(sandbox.openCursors()).isZero();
    }

    @Test
    void droppingIdleSessionsRollsThemBack() throws SQLException {
        fill(one);
        sandbox.dropIdleSessions();
        assertThat(sandbox.openSessions()).isZero();
        assertThatThrownBy(one::commit)
                .isInstanceOfSatisfying(
                        SQLException.class, e -> assertThat(e.getSQLState()).startsWith("08"));
        try (Connection fresh = DriverManager.getConnection(sandbox.url())) {
            assertThat(errorOf(fresh, "SELECT * FROM N")).isEqualTo(-4004);
        }
    }

    @Test
    void aRunningQueryCanBeCancelled() throws SQLException {
        fill(one);
        try (Statement statement = one.createStatement()) {
            statement.setQueryTimeout(1);
            assertThatThrownBy(() -> statement.executeQuery(ENDLESS))
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            e -> assertThat(e.getErrorCode()).isEqualTo(-102));
        }
        assertThat(rows(one, "SELECT COUNT(*) FROM N")).containsExactly("100");
    }

    @Test
    void aSessionThatTimesOutDoesNotHoldUpACancel() throws Exception {
        fill(one);
        Threads.await("a session times out while the query runs").until(this::cancelsAfterATimeout);
    }

    /** False if the session timed out before the query had begun, which proves nothing. */
    private boolean cancelsAfterATimeout() throws Exception {
        try (Connection idle = DriverManager.getConnection(sandbox.url() + "&timeout=1&autocommit=false");
                Statement statement = one.createStatement()) {
            run(idle, "CREATE TABLE UNCOMMITTED (I INTEGER)");
            Future<ResultSet> query = Threads.start(() -> statement.executeQuery(ENDLESS));
            Threads.await("the rollback waits for the query, or is over")
                    .until(() -> Threads.parkedIn(Transaction.class.getName()) > 0 || sandbox.openSessions() == 2);
            boolean rollbackWaits = sandbox.openSessions() == 3;
            Threads.await("the query is cancelled").until(() -> {
                statement.cancel();
                return query.isDone();
            });
            assertThatThrownBy(query::get)
                    .cause()
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            e -> assertThat(e.getErrorCode()).isEqualTo(-102));
            Threads.await("the session has ended").until(() -> sandbox.openSessions() == 2);
            return rollbackWaits;
        }
    }

    @Test
    void aQueryEndsWhenItsClientIsGone() throws SQLException {
        fill(one);
        one.commit();
        one.setNetworkTimeout(Runnable::run, 200);
        assertThatThrownBy(() -> rows(one, ENDLESS)).isInstanceOf(SQLException.class);
        run(other, "DELETE FROM N WHERE I > 0");
        assertThat(rows(other, "SELECT I FROM N")).containsExactly("0");
    }

    @Test
    void badOptionsAreNamed() {
        assertThatThrownBy(() -> Sandbox.builder().port(sandbox.port()).start())
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("port " + sandbox.port());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sandbox.builder().packetSize(100))
                .withMessageContaining("packetSize");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sandbox.builder().packetSize(1 << 20).start())
                .withMessageContaining("release 7.6.00");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Sandbox.builder().denyAuthentication("SCRAMSHA256").start())
                .withMessageContaining("[BASIC, SCRAMMD5]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sandbox.builder().features(3))
                .withMessageContaining("[3]");
    }

    private static void fill(Connection connection) throws SQLException {
        run(connection, "CREATE TABLE N (I INTEGER PRIMARY KEY)");
        for (int i = 0; i < 100; i++) {
            run(connection, "INSERT INTO N VALUES (" + i + ")");
        }
    }
}
