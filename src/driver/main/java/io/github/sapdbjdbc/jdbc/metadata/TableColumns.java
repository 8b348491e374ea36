package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Answers getColumns. */
final class TableColumns {

    private record Entry(TableColumn column, int ordinal) {
        DeclaredType type() {
            return column.type();
        }
    }

    private static final Layout<Entry> LAYOUT = new Layout<Entry>()
            .qualifiedName("TABLE", entry -> entry.column().table())
            .text("COLUMN_NAME", entry -> entry.column().name())
            .integer("DATA_TYPE", entry -> entry.type().code())
            .text("TYPE_NAME", entry -> entry.type().name())
            .integer("COLUMN_SIZE", entry -> entry.type().size())
            .integer("BUFFER_LENGTH")
            .integer("DECIMAL_DIGITS", entry -> entry.type().decimalDigits())
            .integer("NUM_PREC_RADIX", entry -> DeclaredType.RADIX)
            .integer("NULLABLE", entry -> entry.column().nullable())
            .text("REMARKS", entry -> entry.column().remarks())
            .text("COLUMN_DEF", entry -> entry.column().defaultText())
            .integer("SQL_DATA_TYPE", entry -> 0)
            .integer("SQL_DATETIME_SUB", entry -> 0)
            .integer("CHAR_OCTET_LENGTH", entry -> entry.type().octetLength())
            .integer("ORDINAL_POSITION", Entry::ordinal)
            .text("IS_NULLABLE", entry -> switch (entry.column().nullable()) {
                case DatabaseMetaData.columnNullable -> "YES";
                case DatabaseMetaData.columnNoNulls -> "NO";
                default -> "";
            })
            .text("SCOPE_CATALOG")
            .text("SCOPE_SCHEMA")
            .text("SCOPE_TABLE")
            .smallint("SOURCE_DATA_TYPE")
            .text("IS_AUTOINCREMENT", entry -> entry.column().isSerial() ? "YES" : "NO")
            .text("IS_GENERATEDCOLUMN", entry -> "NO")
            // The vendor's addition, and the spelling of JDBC 3.
            .text("COLUMN_DEF_FUNC", entry -> entry.column().defaultFunction())
            .text("SCOPE_CATLOG")
            .orderBy(entry -> entry.column().table())
            .orderBy(Entry::ordinal);

    private TableColumns() {}

    /** Reads all columns of a table even if only some are asked for, since their places have to be counted. */
    static MemoryRows list(Catalog catalog, Catalog.Scope tables, NamePattern names) throws SQLException {
        List<TableColumn> columns = TableColumn.read(catalog, tables);
        columns.sort(Comparator.comparingInt(TableColumn::position));
        Map<QualifiedName, Integer> counts = new HashMap<>();
        List<Entry> entries = new ArrayList<>();
        for (TableColumn column : columns) {
            int ordinal = counts.merge(column.table(), 1, Integer::sum);
            if (names.matches(column.name())) {
                entries.add(new Entry(column, ordinal));
            }
        }
        return LAYOUT.rows(entries);
    }
}
