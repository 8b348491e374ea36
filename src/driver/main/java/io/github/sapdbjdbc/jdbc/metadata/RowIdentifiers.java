package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.message.DataType;
import java.sql.DatabaseMetaData;
import java.sql.PseudoColumnUsage;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Answers getBestRowIdentifier and getPseudoColumns. A table without a primary key has the hidden key SYSKEY. */
final class RowIdentifiers {
    private static final String HIDDEN_KEY = "SYSKEY";
    private static final DeclaredType HIDDEN_KEY_TYPE = DeclaredType.of(DataType.CHAR_BYTE, 8, 0, false);

    private record Entry(String name, DeclaredType type, int pseudo) {}

    private static final Layout<Entry> BEST = new Layout<Entry>()
            .smallint("SCOPE", entry -> DatabaseMetaData.bestRowSession)
            .text("COLUMN_NAME", Entry::name)
            .integer("DATA_TYPE", entry -> entry.type().code())
            .text("TYPE_NAME", entry -> entry.type().name())
            .integer("COLUMN_SIZE", entry -> entry.type().size())
            .integer("BUFFER_LENGTH")
            .smallint("DECIMAL_DIGITS", entry -> entry.type().decimalDigits())
            .smallint("PSEUDO_COLUMN", Entry::pseudo);

    private static final Layout<QualifiedName> PSEUDO = new Layout<QualifiedName>()
            .qualifiedName("TABLE", table -> table)
            .text("COLUMN_NAME", table -> HIDDEN_KEY)
            .integer("DATA_TYPE", table -> HIDDEN_KEY_TYPE.code())
            .integer("COLUMN_SIZE", table -> HIDDEN_KEY_TYPE.size())
            .integer("DECIMAL_DIGITS")
            .integer("NUM_PREC_RADIX", table -> DeclaredType.RADIX)
            .text("COLUMN_USAGE", table -> PseudoColumnUsage.NO_USAGE_RESTRICTIONS.name())
            .text("REMARKS")
            .integer("CHAR_OCTET_LENGTH", table -> HIDDEN_KEY_TYPE.octetLength())
            .text("IS_NULLABLE", table -> "NO")
            .orderBy(table -> table);

    private RowIdentifiers() {}

    /** A key is never NULL and holds for the session, so it suits every scope that can be asked for. */
    static MemoryRows best(Catalog catalog, Catalog.Scope table) throws SQLException {
        List<TableColumn> columns = TableColumn.read(catalog, table);
        if (columns.stream().map(TableColumn::table).distinct().count() > 1) {
            // The result does not say which table a row is about.
            throw Errors.invalidArgument(
                    "more than one table fits; getBestRowIdentifier needs a schema and a table name");
        }
        if (!withHiddenKey(columns).isEmpty()) {
            return BEST.rows(List.of(new Entry(HIDDEN_KEY, HIDDEN_KEY_TYPE, DatabaseMetaData.bestRowPseudo)));
        }
        return BEST.rows(columns.stream()
                .filter(TableColumn::isKey)
                .sorted(Comparator.comparingInt(TableColumn::position))
                .map(column -> new Entry(column.name(), column.type(), DatabaseMetaData.bestRowNotPseudo))
                .toList());
    }

    static MemoryRows pseudoColumns(Catalog catalog, Catalog.Scope tables, NamePattern names) throws SQLException {
        return PSEUDO.rows(names.matches(HIDDEN_KEY) ? withHiddenKey(TableColumn.read(catalog, tables)) : List.of());
    }

    private static List<QualifiedName> withHiddenKey(List<TableColumn> columns) {
        Set<QualifiedName> keyed = columns.stream()
                .filter(TableColumn::isKey)
                .map(TableColumn::table)
                .collect(Collectors.toSet());
        return columns.stream()
                .filter(column -> column.tableType().equals("TABLE") && !keyed.contains(column.table()))
                .map(TableColumn::table)
                .distinct()
                .toList();
    }
}
