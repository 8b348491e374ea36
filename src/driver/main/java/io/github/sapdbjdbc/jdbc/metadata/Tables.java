package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers getTables and getTableTypes. */
final class Tables {
    /** The session's open cursors, which are listed only for whoever asks for this type. */
    static final String CURSOR = "RESULT";

    private static final List<String> TYPES = List.of(CURSOR, "SYNONYM", "SYSTEM", "TABLE", "VIEW");

    private record Entry(
            QualifiedName table,
            String type,
            @Nullable String remarks,
            @Nullable Long samplePercent,
            @Nullable Long sampleRows) {}

    private static final Layout<Entry> LAYOUT = new Layout<Entry>()
            .qualifiedName("TABLE", Entry::table)
            .text("TABLE_TYPE", Entry::type)
            .text("REMARKS", Entry::remarks)
            .text("TYPE_CAT")
            .text("TYPE_SCHEM")
            .text("TYPE_NAME")
            .text("SELF_REFERENCING_COL_NAME")
            .text("REF_GENERATION")
            // The vendor's additions.
            .bigint("SAMPLE_PERCENT", Entry::samplePercent)
            .bigint("SAMPLE_ROWS", Entry::sampleRows)
            .orderBy(Entry::type)
            .orderBy(Entry::table);

    private Tables() {}

    static MemoryRows types() {
        return new Layout<String>().text("TABLE_TYPE", type -> type).rows(TYPES);
    }

    static MemoryRows list(Catalog catalog, Catalog.Scope tables, String @Nullable [] types) throws SQLException {
        List<Entry> entries = catalog.view("DOMAIN.TABLES", tables)
                .read(row -> new Entry(
                        catalog.tableOf(row),
                        row.name("TYPE"),
                        row.text("COMMENT"),
                        row.figure("SAMPLE_PERCENT"),
                        row.figure("SAMPLE_ROWS")));
        // An empty list means every type to the vendor's driver.
        List<String> wanted = types == null ? List.of() : Arrays.asList(types);
        entries.removeIf(entry -> wanted.isEmpty() ? entry.type().equals(CURSOR) : !wanted.contains(entry.type()));
        return LAYOUT.rows(entries);
    }
}
