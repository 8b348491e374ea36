package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input past a limit is refused with a message that names it, before anything is sent. */
@Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsIT extends ProxiedTest {

    private void assertRefused(String sql, String message) throws SQLException {
        Connection connection = proxy.connect();
        proxy.onRequests(request -> Fault.NONE);
        assertThat(fails("54001", () -> execute(connection, sql)).getMessage())
                .contains(message)
                .hasSizeLessThan(300);
        fails("54001", () -> connection.prepareStatement(sql).execute());
        assertThat(proxy.turns()).isZero();
        assertUsable(connection);
    }

    @ParameterizedTest
    @ValueSource(ints = {140_000, 20_000_000})
    void aStatementLongerThanAPacket(int length) throws SQLException {
        assertRefused("SELECT 1" + "+1".repeat(length / 2) + " FROM DUAL", "characters");
    }

    @Test
    void tooManyMarkers() throws SQLException {
        int limit = TestServer.release().equals("7.9") ? 10_000 : 2700;
        assertRefused("SELECT ID FROM NUMBERED WHERE ID IN (?" + ",?".repeat(limit) + ")", "the limit is " + limit);
    }

    @ParameterizedTest
    @ValueSource(ints = {65, 10_000})
    void escapesNestedTooDeep(int depth) throws SQLException {
        assertRefused("SELECT " + "{fn ABS(".repeat(depth) + "1" + ")}".repeat(depth) + " FROM DUAL", "64 deep");
    }

    @Test
    void aLongOfMoreThanTwoGigabytes() throws SQLException {
        Connection connection = proxy.connect();
        PreparedStatement insert = connection.prepareStatement("INSERT INTO " + ledger.table + " (CONTENT) VALUES (?)");
        proxy.onRequests(request -> Fault.NONE);
        assertThat((Throwable) fails("22001", () -> {
                    insert.setBinaryStream(1, InputStream.nullInputStream(), 1L << 31);
                    insert.execute();
                }))
                .hasMessageContaining("2147483647 bytes");
        assertThat(proxy.turns()).isZero();
    }
}
