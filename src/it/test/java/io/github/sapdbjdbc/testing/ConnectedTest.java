package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.jdbc.JdbcConnection;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a fresh connection in autocommit mode, and closes whatever connections it has opened. */
public abstract class ConnectedTest {
    private final List<AutoCloseable> opened = new ArrayList<>();

    protected Connection connection;

    @BeforeEach
    final void openConnection() throws SQLException {
        connection = connect();
    }

    @AfterEach
    final void closeAll() throws Exception {
        Collections.reverse(opened);
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    protected final <T extends AutoCloseable> T closing(T resource) {
        opened.add(resource);
        return resource;
    }

    protected final Connection connect(String... options) throws SQLException {
        return closing(TestServer.connect(options));
    }

    /** Makes {@link #connection} one whose round trips are counted. */
    protected final RoundTrips countRoundTrips(String... options) throws SQLException, IOException {
        RoundTrips trips = closing(new RoundTrips(TestServer.url()));
        connection = closing(DriverManager.getConnection(trips.url() + "&" + String.join("&", options)));
        trips.take();
        return trips;
    }

    protected final boolean isUnicode() {
        return ((JdbcConnection) connection).session().kernel().unicode();
    }
}
