package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.util.List;

/** Answers getClientInfoProperties with JDBC's standard names. The connection keeps any other name just as well. */
final class ClientInfoProperties {
    private static final Layout<String> LAYOUT = new Layout<String>()
            .text("NAME", name -> name)
            .integer("MAX_LEN", name -> Integer.MAX_VALUE)
            .text("DEFAULT_VALUE")
            .text("DESCRIPTION", name -> "Kept by the connection; the server does not see it.")
            .orderBy(name -> name);

    private ClientInfoProperties() {}

    static MemoryRows list() {
        return LAYOUT.rows(List.of("ApplicationName", "ClientHostname", "ClientUser"));
    }
}
