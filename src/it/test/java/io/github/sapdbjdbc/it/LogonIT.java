package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLSyntaxErrorException;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class LogonIT extends ConnectedTest {

    @Test
    void startsWithTheDefaultsOfJdbc() throws SQLException {
        assertThat(connection.getAutoCommit()).isTrue();
        assertThat(connection.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
        assertThat(connection.getHoldability()).isEqualTo(ResultSet.HOLD_CURSORS_OVER_COMMIT);
        assertThat(connection.isReadOnly()).isFalse();
        assertThat(connection.isValid(0)).isTrue();
        assertThat(value(connection, "SELECT USER FROM DUAL")).isEqualTo(TestServer.user());
    }

    @Test
    void takesUserAndPasswordAsArgumentsAndInAnyCase() throws SQLException {
        String address = JdbcUrl.parse(TestServer.url()).toString();
        assertThat(closing(DriverManager.getConnection(
                                address,
                                TestServer.user().toLowerCase(Locale.ROOT),
                                TestServer.password().toLowerCase(Locale.ROOT)))
                        .getSchema())
                .isEqualTo(TestServer.user());
        assertThat(closing(DriverManager.getConnection(
                                address, '"' + TestServer.user() + '"', '"' + TestServer.password() + '"'))
                        .isValid(0))
                .isTrue();
    }

    @Test
    void refusesAWrongPassword() {
        SQLException e = fails("28000", () -> connect("password=\"test\""));
        assertThat((Throwable) e).isInstanceOf(SQLInvalidAuthorizationSpecException.class);
        assertThat(e.getErrorCode()).isEqualTo(-4008);
    }

    @Test
    void namesAnUnknownDatabase() {
        String url = TestServer.url().replaceFirst("/\\w+\\?", "/NOSUCH?");
        assertThat(fails("08001", () -> DriverManager.getConnection(url)).getMessage())
                .contains("NOSUCH", "unknown or not running");
    }

    @Test
    void namesARefusedPort() throws IOException {
        // A socket that is bound but does not listen keeps the port ours, and refuses every connection.
        try (Socket bound = new Socket()) {
            bound.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String server = "127.0.0.1:" + bound.getLocalPort();
            assertThat(fails(
                                    "08001",
                                    () -> DriverManager.getConnection(
                                            "jdbc:sapdb://" + server + "/TST", "TEST", "TEST"))
                            .getMessage())
                    .contains(server, "refused");
        }
    }

    @Test
    void namesAnUnknownSchema() {
        Feature.SCHEMAS.assume();
        assertThatThrownBy(() -> connect("schema=NO_SUCH_SCHEMA"))
                .isInstanceOf(SQLSyntaxErrorException.class)
                .hasMessageContaining("NO_SUCH_SCHEMA");
    }

    @Test
    void appliesTheOptionsOfTheVendor() throws SQLException {
        Connection other = connect(
                "isolation=TRANSACTION_SERIALIZABLE", "AUTOCOMMIT=off", "timeout=600", "unicode=yes", "unheardOf=1");
        assertThat(other.getAutoCommit()).isFalse();
        assertThat(value(other, "SELECT ISOLEVEL FROM DOMAIN.CONNECTPARAMETERS"))
                .isEqualTo(new BigDecimal(3));
        assertThat(value(other, "SELECT TIMEOUT FROM DOMAIN.CONNECTPARAMETERS")).isEqualTo(new BigDecimal(600));
    }

    @Test
    void isClosedAfterATypedRelease() throws SQLException {
        connection.createStatement().execute("COMMIT WORK RELEASE");
        assertThat(connection.isClosed()).isTrue();
        assertThat(connection.isValid(1)).isFalse();
        fails("08003", connection::createStatement);
    }
}
