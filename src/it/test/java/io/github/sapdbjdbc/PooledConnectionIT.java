package io.github.sapdbjdbc;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.sandbox.Sandbox;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.sql.ConnectionEvent;
import javax.sql.ConnectionEventListener;
import javax.sql.PooledConnection;
import javax.sql.StatementEvent;
import javax.sql.StatementEventListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PooledConnectionIT extends ConnectedTest implements ConnectionEventListener, StatementEventListener {
    private final List<String> events = new ArrayList<>();
    private PooledConnection pooled;
    /** Pools close the connection from within the event. */
    private boolean discardsOnError;

    @Override
    public void connectionClosed(ConnectionEvent event) {
        events.add("closed");
    }

    @Override
    public void connectionErrorOccurred(ConnectionEvent event) {
        events.add("error " + event.getSQLException().getSQLState().substring(0, 2));
        if (discardsOnError) {
            assertThatCode(pooled::close).doesNotThrowAnyException();
        }
    }

    @Override
    public void statementClosed(StatementEvent event) {
        events.add("closed " + event.getStatement());
    }

    @Override
    public void statementErrorOccurred(StatementEvent event) {
        events.add("error " + event.getStatement());
    }

    private Connection borrow(String url) throws SQLException {
        SapDbConnectionPoolDataSource dataSource = new SapDbConnectionPoolDataSource();
        dataSource.setUrl(url);
        pooled = dataSource.getPooledConnection();
        closing(pooled::close);
        pooled.addConnectionEventListener(this);
        pooled.addStatementEventListener(this);
        return pooled.getConnection();
    }

    @Test
    void aMemberOfAGroupIsResetToTheGroupsSchema() throws SQLException {
        assumeFalse(TestServer.isSandbox(), "the sandbox has no groups");
        String group = "G" + TestServer.schema();
        execute(
                connection,
                "CREATE USERGROUP " + group + " RESOURCE NOT EXCLUSIVE",
                "CREATE USER M" + group + " PASSWORD MEMBER USERGROUP " + group);
        try {
            Connection first =
                    borrow(TestServer.url().replaceFirst("\\?.*", "") + "?user=M" + group + "&password=MEMBER");
            first.setSchema("DOMAIN");
            first.close();
            Connection second = pooled.getConnection();
            assertThat(value(second, TestServer.schemaQuery())).isEqualTo(group);
            assertThat(second.getSchema()).isEqualTo(group);
        } finally {
            pooled.close();
            execute(connection, "DROP USERGROUP " + group);
        }
    }

    @Test
    void theSessionOutlivesItsBorrowers() throws SQLException {
        Connection first = borrow(TestServer.url());
        execute(first, "CREATE TABLE TEMP.KEPT (N INTEGER)", "INSERT INTO TEMP.KEPT VALUES (1)");
        first.close();
        first.close();
        assertThat(events).containsExactly("closed");
        assertThat(Sql.value(pooled.getConnection(), "SELECT N FROM TEMP.KEPT")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theNextBorrowerFindsItAsNew(boolean autoCommit) throws SQLException {
        Sql.numbered(connection, 1);
        Connection first = borrow(TestServer.url() + "&autocommit=" + autoCommit);
        first.setAutoCommit(!autoCommit);
        first.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
        first.setAutoCommit(false);
        execute(first, "DELETE FROM NUMBERED");
        first.setSchema("DOMAIN");
        first.setNetworkTimeout(null, 60_000);
        first.setReadOnly(true);
        first.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
        first.setClientInfo("ClientUser", "ann");
        first.close();

        assertThat(state(pooled.getConnection())).isEqualTo(state(connect("autocommit=" + autoCommit)));
        assertThat(Sql.column(connection, "SELECT ID FROM NUMBERED")).containsExactly(1);
    }

    private static List<Object> state(Connection c) throws SQLException {
        return List.of(
                c.getAutoCommit(),
                c.getTransactionIsolation(),
                c.getNetworkTimeout(),
                c.isReadOnly(),
                c.getHoldability(),
                c.getClientInfo(),
                Sql.value(c, TestServer.schemaQuery()),
                Sql.value(c, "SELECT ISOLEVEL FROM DOMAIN.CONNECTPARAMETERS"));
    }

    @Test
    void withoutASchemaOptionItReturnsToTheUsersOwn() throws SQLException {
        Feature.SCHEMAS.assume();
        Connection first = borrow(TestServer.url().replaceFirst("&schema=\\w+", ""));
        execute(first, "SET CURRENT_SCHEMA = " + TestServer.schema());
        first.close();
        assertThat(Sql.value(pooled.getConnection(), TestServer.schemaQuery()))
                .isEqualTo(connection.getMetaData().getUserName());
    }

    @Test
    void nothingLeadsPastTheHandle() throws SQLException {
        Connection handle = borrow(TestServer.url());
        assertThat(handle.getMetaData().getConnection()).isSameAs(handle);
        assertThat(handle.prepareStatement("SELECT 1 FROM DUAL")
                        .executeQuery()
                        .getStatement()
                        .getConnection())
                .isSameAs(handle);
        assertThat(handle.unwrap(Connection.class)).isSameAs(handle);
    }

    @Test
    void statementsEndWithTheHandleAndOnlyTheApplicationsPreparedOnesAreReported() throws SQLException {
        Connection handle = borrow(TestServer.url());
        handle.prepareStatement("SELECT 1 FROM DUAL").close();
        handle.getMetaData().getSchemas();
        PreparedStatement leaked = handle.prepareStatement("SELECT 2 FROM DUAL");
        ResultSet rows = handle.createStatement().executeQuery("SELECT 3 FROM DUAL");
        handle.close();
        assertThat(leaked.isClosed()).isTrue();
        assertThat(rows.isClosed()).isTrue();
        assertThat(events).containsExactly("closed SELECT 1 FROM DUAL", "closed SELECT 2 FROM DUAL", "closed");
    }

    @Test
    void aStaleHandleCannotTouchTheNextBorrowersWork() throws Exception {
        Sql.numbered(connection, 1);
        Connection stale = borrow(TestServer.url());
        stale.setAutoCommit(false);
        execute(stale, "DELETE FROM NUMBERED");
        DatabaseMetaData staleMetaData = stale.getMetaData();
        Connection next = pooled.getConnection();
        next.setAutoCommit(false);
        execute(next, "INSERT INTO NUMBERED VALUES (2, 'n2')");

        assertThat(stale.isClosed()).isTrue();
        assertThat(stale.isValid(1)).isFalse();
        stale.abort(Runnable::run);
        stale.close();
        fails("08003", staleMetaData::getSchemas);
        Set<String> harmless = Set.of("isClosed", "isValid", "abort", "close", "beginRequest", "endRequest");
        Map<Class<?>, Object> arguments = Map.of(String.class, "X", int.class, 1, boolean.class, true);
        for (Method method : Connection.class.getDeclaredMethods()) {
            if (!harmless.contains(method.getName()) && !method.getName().startsWith("setShardingKey")) {
                Object[] values = Stream.of(method.getParameterTypes())
                        .map(arguments::get)
                        .toArray();
                assertThatThrownBy(() -> method.invoke(stale, values), "%s", method)
                        .cause()
                        .hasFieldOrPropertyWithValue("SQLState", "08003");
            }
        }

        next.commit();
        assertThat(Sql.column(connection, "SELECT ID FROM NUMBERED ORDER BY ID"))
                .containsExactly(1, 2);
        assertThat(events).isEmpty();
    }

    @Test
    void aLostSessionIsReportedOnceAndBeforeTheExceptionIsThrown() throws Exception {
        Sandbox doomed = closing(Sandbox.start());
        Connection handle = borrow(doomed.url());
        discardsOnError = true;
        fails("42S02", () -> execute(handle, "DELETE FROM MISSING"));
        assertThat(events).isEmpty();

        String query = "SELECT 1 FROM DUAL";
        PreparedStatement statement = handle.prepareStatement(query);
        doomed.close();
        fails("08006", statement::executeQuery);
        assertThat(events).containsExactly("error " + query, "error 08", "closed " + query);
        fails("08003", pooled::getConnection);
        handle.close();
        assertThat(events).hasSize(3);
    }

    @Test
    void aSessionThatTheBorrowerEndedDoesNotGoBackIntoThePool() throws SQLException {
        borrow(TestServer.url()).abort(Runnable::run);
        assertThat(events).containsExactly("error 08");
        events.clear();
        Connection handle = borrow(TestServer.url());
        execute(handle, "COMMIT WORK RELEASE");
        handle.close();
        assertThat(events).containsExactly("error 08", "closed");
    }

    @Test
    void closingThePooledConnectionIsNoEvent() throws SQLException {
        Connection handle = borrow(TestServer.url());
        pooled.close();
        assertThat(handle.isClosed()).isTrue();
        handle.close();
        fails("08003", pooled::getConnection);
        assertThat(events).isEmpty();
    }

    @Test
    void anUnusedLoanCostsNoRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        borrow(trips.url()).close();
        trips.take();
        pooled.removeConnectionEventListener(this);
        pooled.getConnection().close();
        assertThat(trips.take()).isZero();
        assertThat(events).containsExactly("closed");
    }
}
