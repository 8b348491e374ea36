package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.SQLException;

/** Answers getPrimaryKeys. The kernel keeps no name for a primary key. */
final class PrimaryKeys {
    private static final Layout<TableColumn> LAYOUT = new Layout<TableColumn>()
            .qualifiedName("TABLE", TableColumn::table)
            .text("COLUMN_NAME", TableColumn::name)
            .smallint("KEY_SEQ", TableColumn::keyPosition)
            .text("PK_NAME")
            .orderBy(TableColumn::table)
            .orderBy(TableColumn::name);

    private PrimaryKeys() {}

    static MemoryRows list(Catalog catalog, Catalog.Scope tables) throws SQLException {
        return LAYOUT.rows(TableColumn.read(catalog, tables).stream()
                .filter(TableColumn::isKey)
                .toList());
    }
}
