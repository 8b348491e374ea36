package io.github.sapdbjdbc.jdbc.metadata;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the catalog says of the column of a table or view that a result shows. The kernel's description of a result names
 * no table, and its NOT NULL also stands on columns of an outer join, of a view over one, and on CASE expressions.
 *
 * @param schema empty if it is not known, like the table
 */
record ColumnOrigin(String schema, String table, boolean notNull, boolean serial) {
    static final ColumnOrigin UNKNOWN = new ColumnOrigin("", "", false, false);

    private static final Logger LOG = LoggerFactory.getLogger(ColumnOrigin.class);

    /** By column name. Empty for a synonym, and before the system tables are loaded. */
    static Map<String, ColumnOrigin> ofTable(DatabaseMetaData catalog, String schema, String table)
            throws SQLException {
        Map<String, ColumnOrigin> origins = new HashMap<>();
        try (ResultSet columns = catalog.getColumns(null, escaped(schema), escaped(table), null)) {
            while (columns.next()) {
                origins.put(
                        columns.getString("COLUMN_NAME"),
                        new ColumnOrigin(
                                schema,
                                table,
                                columns.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls,
                                "YES".equals(columns.getString("IS_AUTOINCREMENT"))));
            }
        } catch (SQLSyntaxErrorException e) {
            LOG.debug("The catalog cannot be read", e);
        }
        return origins;
    }

    private static String escaped(String name) {
        return name.replace("\\", "\\\\").replace("_", "\\_").replace("%", "\\%");
    }

    ColumnOrigin withoutTable() {
        return new ColumnOrigin("", "", notNull, serial);
    }
}
