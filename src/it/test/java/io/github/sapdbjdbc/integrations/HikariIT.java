package io.github.sapdbjdbc.integrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.reliability.FaultProxy;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class HikariIT extends ToolTest {

    @Test
    void byUrl() throws SQLException {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setUsername(user);
        config.setPassword(password);
        config.setMaximumPoolSize(4);
        HikariDataSource pool = new HikariDataSource(config);

        assertThat(Sql.value(closing(closing(pool).getConnection()), TestServer.schemaQuery()))
                .isEqualTo(TestServer.schema());
    }

    @Test
    void byDataSourceClass() throws Exception {
        Properties settings = new Properties();
        settings.load(new StringReader(Recipes.blocks("properties").get(0)));
        settings.replace("dataSource.url", url);
        settings.replace("username", user);
        settings.replace("password", password);
        settings.setProperty("maximumPoolSize", "1");

        Connection pooled = closing(
                closing(new HikariDataSource(new HikariConfig(settings))).getConnection());
        assertThat(Sql.value(pooled, TestServer.schemaQuery())).isEqualTo(TestServer.schema());
    }

    @Test
    void aReturnedConnectionIsRolledBackAndReset() throws SQLException {
        Sql.numbered(connection, 1);
        HikariDataSource pool = poolOfOne(TestServer.url());
        pool.setSchema(TestServer.schema());
        Connection first;
        try (Connection pooled = pool.getConnection()) {
            first = physical(pooled);
            pooled.setAutoCommit(false);
            pooled.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
            Sql.execute(pooled, "DELETE FROM NUMBERED");
            pooled.setReadOnly(true);
            pooled.setNetworkTimeout(Runnable::run, 60_000);
            pooled.setSchema("DOMAIN");
            Sql.execute(pooled, "DELETE FROM " + TestServer.schema() + ".NUMBERED");
        }

        try (Connection pooled = pool.getConnection()) {
            assertThat(physical(pooled)).isSameAs(first);
            assertThat(first.getAutoCommit()).isTrue();
            assertThat(first.isReadOnly()).isFalse();
            assertThat(first.getNetworkTimeout()).isZero();
            assertThat(first.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
            assertThat(Sql.column(pooled, "SELECT ID FROM NUMBERED")).containsExactly(1);
        }
    }

    @Test
    void ordinaryErrorsCostNoConnection() throws SQLException {
        Sql.numbered(connection, 1);
        connection.setAutoCommit(false);
        Sql.execute(connection, "UPDATE NUMBERED SET NAME = 'locked'");
        HikariDataSource pool = poolOfOne(TestServer.url());
        Connection first;
        try (Connection pooled = pool.getConnection();
                Statement statement = pooled.createStatement()) {
            first = physical(pooled);
            Sql.fails("42S02", () -> statement.execute("SELECT * FROM NOWHERE"));
            Sql.fails("40001", () -> statement.execute("LOCK (NOWAIT) TABLE NUMBERED IN EXCLUSIVE MODE"));
            statement.setQueryTimeout(1);
            assertThatThrownBy(() -> statement.execute("DELETE FROM NUMBERED")).isInstanceOf(SQLTimeoutException.class);
            connection.rollback();
            Sql.fails("23505", () -> statement.execute("INSERT INTO NUMBERED (ID) VALUES (1)"));
        }

        assertThat(physical(closing(pool.getConnection()))).isSameAs(first);
    }

    @Test
    void aConnectionThatBreaksInUseIsEvicted() throws Exception {
        FaultProxy proxy = closing(new FaultProxy());
        HikariDataSource pool = poolOfOne(proxy.url());
        Connection first;
        try (Connection pooled = pool.getConnection()) {
            first = physical(pooled);
            pooled.setAutoCommit(false);
            Sql.numbered(pooled, 1);
            proxy.cutAll();
            Sql.fails("08006", () -> Sql.execute(pooled, "DELETE FROM NUMBERED"));
            assertThat(pooled.isClosed()).isTrue();
        }

        Connection next = closing(pool.getConnection());
        assertThat(physical(next)).isNotSameAs(first);
        assertThat(Sql.value(next, "SELECT 1 FROM DUAL")).hasToString("1");
    }

    @Test
    void validationKeepsALiveConnectionAndReplacesADeadOne() throws Exception {
        FaultProxy proxy = closing(new FaultProxy());
        HikariDataSource pool = poolOfOne(proxy.url("reconnect=false"));
        // Read when the pool starts. By default it validates only what has been idle for half a second.
        String window = "com.zaxxer.hikari.aliveBypassWindowMs";
        System.setProperty(window, "-1");
        closing(() -> System.clearProperty(window));
        pool.setValidationTimeout(pool.getConnectionTimeout());
        Connection first = borrow(pool);
        assertThat(borrow(pool)).isSameAs(first);

        proxy.cutAll();
        Connection next = borrow(pool);
        assertThat(next).isNotSameAs(first);
        assertThat(next.isValid(0)).isTrue();
    }

    @Test
    void returningAConnectionCostsNoRoundTrip() throws Exception {
        RoundTrips trips = closing(new RoundTrips(TestServer.url()));
        HikariDataSource pool = poolOfOne(trips.url());
        try (Connection pooled = pool.getConnection()) {
            Sql.value(pooled, "SELECT 1 FROM DUAL");
            trips.take();
            Sql.value(pooled, "SELECT 1 FROM DUAL");
        }
        assertThat(trips.take()).isEqualTo(1);
    }

    private static Connection borrow(HikariDataSource pool) throws SQLException {
        try (Connection pooled = pool.getConnection()) {
            return physical(pooled);
        }
    }

    private HikariDataSource poolOfOne(String url) {
        HikariDataSource pool = closing(new HikariDataSource());
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(1);
        return pool;
    }

    private static Connection physical(Connection pooled) throws SQLException {
        return pooled.unwrap(JdbcConnection.class);
    }
}
