package io.github.sapdbjdbc;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.sql.Connection;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DataSourceIT extends ConnectedTest {
    private final SapDbDataSource dataSource = new SapDbDataSource();

    @Test
    void connectsWithItsProperties() throws SQLException {
        dataSource.setUrl(TestServer.url());
        dataSource.setAutoCommit(false);
        dataSource.setIsolation("TRANSACTION_SERIALIZABLE");
        Connection opened = closing(dataSource.getConnection());
        assertThat(opened.getAutoCommit()).isFalse();
        assertThat(opened.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
        assertThat(Sql.value(opened, TestServer.schemaQuery())).isEqualTo(TestServer.schema());
    }

    @Test
    void userAndPasswordOfTheCallOverrideThoseOfTheUrl() throws SQLException {
        dataSource.setUrl(TestServer.url());
        String password = dataSource.getPassword();
        assertThat(fails("28000", () -> dataSource.getConnection(dataSource.getUser(), "s3cret"))
                        .toString())
                .doesNotContainIgnoringCase("s3cret");
        dataSource.setPassword("wrong");
        assertThat(closing(dataSource.getConnection(dataSource.getUser(), password))
                        .isValid(0))
                .isTrue();
        assertThat(dataSource.getPassword()).isEqualTo("wrong");
    }

    @Test
    @Timeout(Threads.HANG_SECONDS)
    void givesUpOnASilentServerAfterTheLoginTimeout() throws IOException {
        ServerSocket silent = closing(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        dataSource.setUrl("jdbc:sapdb://127.0.0.1:" + silent.getLocalPort() + "/TST?user=A&password=B");
        dataSource.setLoginTimeout(1);
        assertThat(fails("08001", dataSource::getConnection).getMessage()).contains("login timeout of 1 s");
    }

    @Test
    void clientInfoAndTheReadOnlyHintStayInTheConnection() throws Exception {
        RoundTrips trips = countRoundTrips();
        connection.setClientInfo("ApplicationName", "billing");
        connection.setClientInfo("Custom", "x");
        connection.getClientInfo().clear();
        assertThat(connection.getClientInfo()).isEqualTo(Map.of("ApplicationName", "billing", "Custom", "x"));
        connection.setClientInfo("Custom", null);
        assertThat(connection.getClientInfo("Custom")).isNull();
        Properties replacement = new Properties();
        replacement.setProperty("ClientUser", "ann");
        connection.setClientInfo(replacement);
        assertThat(connection.getClientInfo()).isEqualTo(replacement);
        connection.setReadOnly(true);
        assertThat(connection.isReadOnly()).isTrue();
        assertThat(connection.getMetaData().isReadOnly()).isFalse();
        assertThat(trips.take()).isZero();

        Sql.table(connection, "HINTED", "N INTEGER");
        assertThat(Sql.update(connection, "INSERT INTO HINTED VALUES (1)")).isEqualTo(1);
        connection.close();
        assertThat((Throwable) fails("08003", () -> connection.setClientInfo("ClientUser", "bob")))
                .isInstanceOf(SQLClientInfoException.class);
    }
}
