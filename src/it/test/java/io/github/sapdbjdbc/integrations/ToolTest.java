package io.github.sapdbjdbc.integrations;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** What a user would type into a tool's settings, under the names that the recipes in the docs use. */
abstract class ToolTest extends ConnectedTest {
    /** Held here, as the JDK forgets the level of a logger that nobody refers to. The tests provoke many warnings. */
    private static final List<Logger> SILENCED = Stream.of("com.zaxxer", "org.hibernate", "org.springframework")
            .map(Logger::getLogger)
            .toList();

    static {
        SILENCED.forEach(logger -> logger.setLevel(Level.SEVERE));
    }

    final String url = TestServer.urlWithoutLogon();
    final String user = TestServer.user();
    final String password = TestServer.password();
}
