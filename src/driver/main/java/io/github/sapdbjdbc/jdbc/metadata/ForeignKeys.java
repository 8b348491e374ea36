package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers getImportedKeys, getExportedKeys and getCrossReference. */
final class ForeignKeys {
    private static final String VIEW = "DOMAIN.FOREIGNKEYCOLUMNS";

    private record Key(QualifiedName child, String name) {}

    private record Entry(
            Key key,
            String childColumn,
            QualifiedName parent,
            String parentColumn,
            int sequence,
            int deleteRule,
            @Nullable String remarks) {
        QualifiedName child() {
            return key.child();
        }
    }

    private static final Layout<Entry> BY_PARENT = orderedBy(Entry::parent);
    private static final Layout<Entry> BY_CHILD = orderedBy(Entry::child);

    private ForeignKeys() {}

    /** JDBC's order, although it mixes the rows of two keys between the same tables. */
    private static Layout<Entry> orderedBy(Function<Entry, QualifiedName> table) {
        return new Layout<Entry>()
                .qualifiedName("PKTABLE", Entry::parent)
                .text("PKCOLUMN_NAME", Entry::parentColumn)
                .qualifiedName("FKTABLE", Entry::child)
                .text("FKCOLUMN_NAME", Entry::childColumn)
                .smallint("KEY_SEQ", Entry::sequence)
                .smallint("UPDATE_RULE", entry -> DatabaseMetaData.importedKeyRestrict)
                .smallint("DELETE_RULE", Entry::deleteRule)
                .text("FK_NAME", entry -> entry.key().name())
                .text("PK_NAME")
                .smallint("DEFERRABILITY", entry -> DatabaseMetaData.importedKeyNotDeferrable)
                // The vendor's addition.
                .text("COMMENT", Entry::remarks)
                .orderBy(table)
                .orderBy(Entry::sequence)
                .orderBy(entry -> entry.key().name());
    }

    static MemoryRows imported(Catalog catalog, Catalog.Scope children) throws SQLException {
        return BY_PARENT.rows(read(catalog, Catalog.Scope.ALL, children));
    }

    static MemoryRows between(Catalog catalog, Catalog.Scope parents, Catalog.Scope children) throws SQLException {
        return BY_CHILD.rows(read(catalog, parents, children));
    }

    /** The view has no position column, but unsorted it gives the columns of a key in their order. */
    private static List<Entry> read(Catalog catalog, Catalog.Scope parents, Catalog.Scope children)
            throws SQLException {
        String parentSchema = "REF" + catalog.schemaColumn();
        Map<Key, Integer> counts = new HashMap<>();
        // Given both ends, the kernel can find nothing. So it gets one, and the driver checks the other.
        ViewQuery query = children.names().matchesAll() && !parents.equals(Catalog.Scope.ALL)
                ? catalog.view(VIEW)
                        .where(parentSchema, parents.schemas())
                        .where("REFTABLENAME", parents.names())
                        .ifEmpty(() -> catalog.checkNotHidden(parents))
                : catalog.view(VIEW, children);
        return query.filter(catalog.schemaColumn(), children.schemas())
                .filter(parentSchema, parents.schemas())
                .filter("REFTABLENAME", parents.names())
                .read(row -> {
                    Key key = new Key(catalog.tableOf(row), row.name("FKEYNAME"));
                    return new Entry(
                            key,
                            row.name("COLUMNNAME"),
                            new QualifiedName(row.name(parentSchema), row.name("REFTABLENAME")),
                            row.name("REFCOLUMNNAME"),
                            counts.merge(key, 1, Integer::sum),
                            deleteRule(row.name("RULE")),
                            row.text("COMMENT"));
                });
    }

    private static int deleteRule(String rule) {
        return switch (rule) {
            case "DELETE CASCADE" -> DatabaseMetaData.importedKeyCascade;
            case "DELETE SET NULL" -> DatabaseMetaData.importedKeySetNull;
            case "DELETE SET DEFAULT" -> DatabaseMetaData.importedKeySetDefault;
            default -> DatabaseMetaData.importedKeyRestrict;
        };
    }
}
