package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.reliability.Fault.Kind;
import io.github.sapdbjdbc.reliability.Fault.Point;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Tag;

/** Sessions that the server, or something on the way, has dropped while they were idle. */
@Tag("once")
class ReconnectIT extends ProxiedTest {
    private static final String IDLE_LIMIT = "timeout=2";

    /** The next request finds its session gone. Two tests have the server itself drop one. */
    private void idle() {
        proxy.onTurn(0, Fault.IDLE_DROP);
    }

    private static void assertReplaced(Connection connection) throws SQLException {
        assertThat((Throwable) connection.getWarnings()).hasMessageContaining("has been replaced");
    }

    private static String level(Connection connection) throws SQLException {
        return value(connection, "SELECT ISOLEVEL FROM DOMAIN.CONNECTPARAMETERS")
                .toString();
    }

    @WaitingTest
    void restoresSchemaIsolationAndPreparedStatements() throws Exception {
        Connection connection = proxy.connect();
        connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
        PreparedStatement increment = connection.prepareStatement(ledger.increment());
        increment.execute();
        idle();
        increment.execute();
        assertReplaced(connection);
        assertThat(value(connection, TestServer.schemaQuery())).isEqualTo(TestServer.schema());
        assertThat(level(connection)).isEqualTo("3");
        assertThat(ledger.total()).isEqualTo(2);
    }

    @WaitingTest
    void restoresWhatWasSetInSql() throws Exception {
        Feature.SCHEMAS.assume();
        Connection connection = proxy.connect();
        execute(connection, "SET ISOLATION LEVEL 15", "SET CURRENT_SCHEMA = DOMAIN");
        idle();
        assertThat(level(connection)).isEqualTo("15");
        assertThat(value(connection, "SELECT CURRENT_SCHEMA FROM DUAL")).isEqualTo("DOMAIN");
        assertReplaced(connection);
    }

    private void assertRunsOnceAfterADrop(Job job) throws Exception {
        Connection connection = proxy.connect();
        // So that the first request after the pause is no mere PARSE.
        job.run(connection, ledger.table, statement -> {});
        ledger.reset();
        idle();
        job.run(connection, ledger.table, statement -> {});
        assertReplaced(connection);
        assertThat(ledger.total()).isEqualTo(job.amount);
    }

    @WaitingTest
    void runsABatchOnce() throws Exception {
        assertRunsOnceAfterADrop(Job.BATCH_UPDATE);
    }

    @WaitingTest
    void runsAMassInsertOnce() throws Exception {
        assertRunsOnceAfterADrop(Job.MASS_INSERT);
    }

    @WaitingTest
    void sendsAStreamWhole() throws Exception {
        assertRunsOnceAfterADrop(Job.PUTVAL);
    }

    @WaitingTest
    void logsOnAgainBetweenTransactions() throws Exception {
        assertRunsOnceAfterADrop(Job.COMMIT);
    }

    @WaitingTest
    void isValidLogsOnAgain() throws Exception {
        Connection connection = proxy.connect();
        idle();
        assertThat(connection.isValid(Threads.HANG_SECONDS)).isTrue();
        assertReplaced(connection);
    }

    @WaitingTest
    void logsOnAgainAfterTheServersOwnTimeout() throws Exception {
        Connection connection = proxy.connect(IDLE_LIMIT);
        int increments = 0;
        // A session without locks ends unseen, so a younger one shows when it is due. The server may take that first.
        do {
            execute(proxy.connect(IDLE_LIMIT, "autocommit=false"), ledger.increment());
            assertThat(ledger.total()).isEqualTo(increments);
            execute(connection, ledger.increment());
            increments++;
        } while (connection.getWarnings() == null);
        assertReplaced(connection);
        assertThat(ledger.total()).isEqualTo(increments);
    }

    @WaitingTest
    void refusesWithinATransaction() throws Exception {
        Connection connection = proxy.connect(IDLE_LIMIT, "autocommit=false");
        execute(connection, ledger.increment());
        assertThat(ledger.total())
                .as("the total once the server has let go of the lock")
                .isZero();
        SQLException e = fails("08006", connection::commit);
        assertThat(e.getErrorCode()).isEqualTo(700);
        assertThat(e.getMessage()).contains("rolled back");
        assertThat(connection.isClosed()).isTrue();
        assertThat(ledger.total()).isZero();
    }

    @WaitingTest
    void refusesIfSwitchedOff() throws Exception {
        Connection connection = proxy.connect("reconnect=false");
        idle();
        fails("08006", () -> execute(connection, ledger.increment()));
        assertThat(ledger.total()).isZero();
    }

    @WaitingTest
    void aResultThatWasOpenEndsWithAnErrorAndNotEarly() throws Exception {
        Connection connection = proxy.connect();
        Statement statement = connection.createStatement();
        statement.setFetchSize(2);
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        for (int i = 0; i < 3; i++) {
            rows.next();
        }
        idle();
        fails("24000", () -> column(rows));
        assertUsable(connection);
    }

    @WaitingTest
    void aLongThatWasOpenEndsWithAnError() throws Exception {
        Connection connection = proxy.connect();
        ResultSet rows = connection.createStatement().executeQuery("SELECT CONTENT FROM DOCUMENT");
        rows.next();
        // A later GETVAL would carry a descriptor of the old session into the new one.
        proxy.onRequests(request -> request.turn() == 0
                ? Fault.IDLE_DROP
                : request.messageType() == MessageType.GETVAL ? Fault.of(Kind.CUT, Point.BEFORE_REQUEST) : Fault.NONE);
        fails("24000", () -> rows.getBytes(1));
        assertUsable(connection);
    }

    @WaitingTest
    void noticesASocketThatWasClosedDuringAPause() throws Exception {
        Connection connection = proxy.connect();
        proxy.cutAll();
        // The pause itself is the input: the driver looks at the socket only after 5 s. Longer does no harm.
        Thread.sleep(5_200);
        execute(connection, ledger.increment());
        assertReplaced(connection);
        assertThat(ledger.total()).isOne();
    }

    @WaitingTest
    void keepsAReplyThatArrivesWithTheGoodbye() throws Exception {
        Connection connection = proxy.connect();
        proxy.onTurn(0, Fault.of(Kind.GOODBYE, Point.WITHIN_REPLY));
        execute(connection, ledger.increment(), ledger.increment());
        assertReplaced(connection);
        assertThat(ledger.total()).isEqualTo(2);
    }

    @WaitingTest
    void takesSqlCode700ForADrop() throws Exception {
        Connection connection = proxy.connect();
        proxy.onTurn(0, Fault.answer(700));
        execute(connection, ledger.increment());
        assertReplaced(connection);
        assertThat(ledger.total()).isOne();
    }

    @WaitingTest
    void aNewLogonThatStallsIsBoundedByIsValid() throws Exception {
        Connection connection = proxy.connect("loginTimeout=0");
        proxy.onRequests(
                request -> request.turn() == 0 ? Fault.answer(700) : Fault.of(Kind.STALL, Point.BEFORE_REQUEST));
        assertThat(connection.isValid(1)).isFalse();
        assertThat(connection.isClosed()).isTrue();
        proxy.awaitAllClosed();
    }
}
