package io.github.sapdbjdbc.sandbox.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table, a view or a synonym. */
public final class Table extends SchemaObject {
    /** The hidden first column of every stored table. It names a row for locks, and is the key if no other is. */
    public static final String ROW_ID = "ROW_ID";

    /** The values of DOMAIN.TABLES.TYPE. */
    public enum Type {
        TABLE,
        VIEW,
        SYNONYM,
        SYSTEM
    }

    /** An index, or a UNIQUE constraint. */
    public record Index(
            String name, String storedName, boolean unique, List<Column> columns, List<Boolean> descending) {
        public boolean isStoredAsConstraint() {
            return storedName.startsWith("U");
        }
    }

    /** The rule is what follows ON DELETE. */
    public record ForeignKey(
            String name,
            String storedName,
            List<Column> columns,
            Table parent,
            List<Column> parentColumns,
            String rule) {}

    /** A CHECK constraint. */
    public record Check(String name, String storedName, String definition, String storedCondition) {}

    /** One privilege of one user, or of PUBLIC; on the whole table if no columns are listed. */
    public record Grant(String grantor, String grantee, String privilege, List<Column> columns, boolean grantable) {}

    public final Type type;
    public final String storedName = "T" + id;
    public final List<Column> columns = new ArrayList<>();
    public final List<Column> key = new ArrayList<>();
    public final List<Index> indexes = new ArrayList<>();
    public final List<ForeignKey> foreignKeys = new ArrayList<>();
    public final List<Check> checks = new ArrayList<>();
    public final List<Trigger> triggers = new ArrayList<>();
    public final List<Grant> grants = new ArrayList<>();
    /** What a view reads or a synonym stands for. */
    public final List<Table> sources = new ArrayList<>();
    /** A view's query, and the schema and mode in which it was written. */
    public String definition = "";

    public boolean namesItsColumns;
    public String definitionSchema = "";
    public SqlMode definitionMode = SqlMode.INTERNAL;
    public boolean ignoresRollback;
    public BigDecimal lastSerial = BigDecimal.ZERO;
    /** Grows with every change of a row. */
    public long changes;

    public Table(Name name, String owner, Type type) {
        super(name, owner);
        this.type = type;
    }

    public @Nullable Column findColumn(String columnName) {
        return columns.stream()
                .filter(c -> c.name.equals(columnName))
                .findFirst()
                .orElse(null);
    }

    public Column column(String columnName) {
        Column column = findColumn(columnName);
        if (column == null) {
            throw Problem.UNKNOWN_COLUMN.error(columnName);
        }
        return column;
    }

    public List<Column> columns(List<String> names) {
        return names.stream().map(this::column).toList();
    }

    public boolean hasIndex(String indexName) {
        return indexes.stream().anyMatch(index -> index.name().equals(indexName));
    }

    public boolean hasSerial() {
        return columns.stream().anyMatch(Column::isSerial);
    }

    /** The engine's names of the columns that identify a row. */
    public List<String> storedKey() {
        return key.isEmpty()
                ? List.of(ROW_ID)
                : key.stream().map(c -> c.storedName).toList();
    }

    public static String storedNames(List<Column> columns) {
        return columns.stream().map(c -> c.storedName).collect(Collectors.joining(", "));
    }

    /** Whether the user has this privilege, or with null any. */
    public boolean allows(String user, @Nullable String privilege) {
        return owner.equals(user)
                || type == Type.SYSTEM
                || grants.stream()
                        .filter(g -> g.grantee().equals(user) || g.grantee().equals(Catalog.PUBLIC))
                        .anyMatch(g -> privilege == null || g.privilege().equals(privilege));
    }
}
