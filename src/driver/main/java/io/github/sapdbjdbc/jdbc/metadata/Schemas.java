package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.SQLException;
import java.util.List;

/** Answers getSchemas. */
final class Schemas {
    private static final Layout<String> LAYOUT = new Layout<String>()
            .text("TABLE_SCHEM", name -> name)
            .text("TABLE_CATALOG", name -> Catalog.NO_CATALOG)
            .orderBy(name -> name);

    private Schemas() {}

    static MemoryRows list(Catalog catalog, NamePattern pattern) throws SQLException {
        return LAYOUT.rows(find(catalog, pattern));
    }

    static List<String> find(Catalog catalog, NamePattern pattern) throws SQLException {
        if (catalog.kernel().has(Capability.SCHEMAS)) {
            return catalog.view("DOMAIN.SCHEMAS").where("SCHEMANAME", pattern).read(row -> row.name("SCHEMANAME"));
        }
        // What a member of a group creates belongs to the group.
        List<String> owners = catalog.view("DOMAIN.USERS")
                .read(row -> row.name(row.name("GROUPNAME").isEmpty() ? "USERNAME" : "GROUPNAME"));
        return owners.stream().distinct().filter(pattern::matches).toList();
    }
}
