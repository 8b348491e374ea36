package io.github.sapdbjdbc.jdbc.metadata;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of DOMAIN.COLUMNS.
 *
 * @param nullable a constant of DatabaseMetaData
 * @param position rises with the column's place, but can have gaps
 * @param keyPosition from 1, or 0 outside the primary key
 * @param defaultFunction null if the default is a value, or there is none
 */
record TableColumn(
        QualifiedName table,
        String tableType,
        String name,
        DeclaredType type,
        int nullable,
        int position,
        int keyPosition,
        @Nullable String defaultText,
        @Nullable String defaultFunction,
        @Nullable String remarks) {
    private static final String FUNCTION_PREFIX = "DEFAULT ";

    /** All columns of those tables, but not of cursors. */
    static List<TableColumn> read(Catalog catalog, Catalog.Scope tables) throws SQLException {
        List<TableColumn> columns = catalog.view("DOMAIN.COLUMNS", tables).read(row -> of(catalog, row));
        columns.removeIf(column -> column.tableType().equals(Tables.CURSOR));
        return columns;
    }

    private static TableColumn of(Catalog catalog, ViewRow row) throws SQLException {
        DeclaredType type = DeclaredType.read(row, catalog.floatAsDecimal());
        String defaultText = row.text("DEFAULT");
        return new TableColumn(
                catalog.tableOf(row),
                row.name("TABLETYPE"),
                row.name("COLUMNNAME"),
                type,
                sureOf(nullable(row), row.name("TABLETYPE")),
                row.number("POS"),
                row.number("KEYPOS"),
                defaultText != null && type.wire().isNumber() ? defaultText.strip() : defaultText,
                defaultFunction(row, defaultText),
                row.text("COMMENT"));
    }

    /** The catalog copies NOT NULL from a table to its views, even behind an outer join. */
    private static int sureOf(int nullable, String tableType) {
        return nullable == DatabaseMetaData.columnNoNulls && !tableType.equals("TABLE")
                ? DatabaseMetaData.columnNullableUnknown
                : nullable;
    }

    /** 7.3 does not tell whether a column with a default takes NULL. */
    private static int nullable(ViewRow row) throws SQLException {
        if (row.has("NULLABLE")) {
            return row.name("NULLABLE").equals("YES")
                    ? DatabaseMetaData.columnNullable
                    : DatabaseMetaData.columnNoNulls;
        }
        if (!row.name("MODE").equals("OPT")) {
            return DatabaseMetaData.columnNoNulls;
        }
        return row.text("DEFAULT") == null ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNullableUnknown;
    }

    /** DEFAULTFUNCTION tells a function from a string that looks like one, but is cut short and missing before 7.4.03. */
    private static @Nullable String defaultFunction(ViewRow row, @Nullable String defaultText) throws SQLException {
        boolean isValue = row.has("DEFAULTFUNCTION") && row.text("DEFAULTFUNCTION") == null;
        return isValue || defaultText == null || !defaultText.startsWith(FUNCTION_PREFIX)
                ? null
                : defaultText.substring(FUNCTION_PREFIX.length());
    }

    boolean isKey() {
        return keyPosition > 0;
    }

    boolean isSerial() {
        return type.wire().isNumber() && defaultFunction != null && defaultFunction.startsWith("SERIAL");
    }
}
