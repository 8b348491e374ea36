package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers getIndexInfo. The primary key is no index: it is the order in which the table is stored. */
final class Indexes {
    private static final int PAGE_KILOBYTES = 8;

    /** Without a name it is the table itself. */
    private record Index(QualifiedName table, @Nullable String name) {}

    private record Size(
            @Nullable Long cardinality, @Nullable Long pages) {
        static final Size UNKNOWN = new Size(null, null);
    }

    private record Entry(
            Index index,
            boolean nonUnique,
            int position,
            @Nullable String column,
            @Nullable String direction,
            Size size,
            @Nullable String remarks) {
        int type() {
            return index.name() == null ? DatabaseMetaData.tableIndexStatistic : DatabaseMetaData.tableIndexOther;
        }
    }

    private static final Layout<Entry> LAYOUT = new Layout<Entry>()
            .qualifiedName("TABLE", entry -> entry.index().table())
            .bool("NON_UNIQUE", Entry::nonUnique)
            .text("INDEX_QUALIFIER")
            .text("INDEX_NAME", entry -> entry.index().name())
            .smallint("TYPE", Entry::type)
            .smallint("ORDINAL_POSITION", Entry::position)
            .text("COLUMN_NAME", Entry::column)
            .text("ASC_OR_DESC", Entry::direction)
            .bigint("CARDINALITY", entry -> entry.size().cardinality())
            .bigint("PAGES", entry -> entry.size().pages())
            .text("FILTER_CONDITION")
            // The vendor's addition.
            .text("COMMENT", Entry::remarks)
            .orderBy(entry -> entry.index().table())
            .orderBy(Entry::nonUnique)
            .orderBy(Entry::type)
            .orderBy(entry -> Objects.requireNonNullElse(entry.index().name(), ""))
            .orderBy(Entry::position);

    private Indexes() {}

    static MemoryRows list(Catalog catalog, Catalog.Scope tables, boolean onlyUnique, boolean approximate)
            throws SQLException {
        Map<Index, Size> sizes = new HashMap<>();
        if (!approximate && catalog.kernel().has(Capability.SIZE_CATALOG)) {
            readSizes(catalog, "SYSINFO.TABLESIZE", "ROWCOUNT", tables, sizes);
            readSizes(catalog, "SYSINFO.INDEXSIZE", "SECONDARYKEYCOUNT", tables, sizes);
        }
        List<Entry> entries = catalog.view("DOMAIN.INDEXCOLUMNS", tables).read(row -> {
            Index index = new Index(catalog.tableOf(row), row.name("INDEXNAME"));
            return new Entry(
                    index,
                    !row.name("TYPE").equals("UNIQUE"),
                    row.number("COLUMNNO"),
                    row.name("COLUMNNAME"),
                    row.name("SORT").equals("DESC") ? "D" : "A",
                    sizes.getOrDefault(index, Size.UNKNOWN),
                    row.text("COMMENT"));
        });
        entries.removeIf(entry -> onlyUnique && entry.nonUnique());
        sizes.forEach((index, size) -> {
            if (index.name() == null && !onlyUnique) {
                entries.add(new Entry(index, false, 0, null, null, size, null));
            }
        });
        return LAYOUT.rows(entries);
    }

    private static void readSizes(
            Catalog catalog, String view, String countColumn, Catalog.Scope tables, Map<Index, Size> sizes)
            throws SQLException {
        List<Map.Entry<Index, Size>> found = catalog.view(view, tables).readIfPresent(row -> {
            Long kilobytes = row.figure("USEDSIZE");
            return Map.entry(
                    new Index(catalog.tableOf(row), row.text("INDEXNAME")),
                    new Size(row.figure(countColumn), kilobytes == null ? null : kilobytes / PAGE_KILOBYTES));
        });
        found.forEach(entry -> sizes.put(entry.getKey(), entry.getValue()));
    }
}
