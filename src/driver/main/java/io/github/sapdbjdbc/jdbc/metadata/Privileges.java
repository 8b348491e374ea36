package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.SQLException;

/** Answers getTablePrivileges and getColumnPrivileges. */
final class Privileges {

    private record Entry(
            QualifiedName table, String column, String grantor, String grantee, String privilege, String grantable) {}

    private static final Layout<Entry> OF_TABLES = withGrant(new Layout<Entry>().qualifiedName("TABLE", Entry::table));
    private static final Layout<Entry> OF_COLUMNS =
            withGrant(new Layout<Entry>().qualifiedName("TABLE", Entry::table).text("COLUMN_NAME", Entry::column));

    private Privileges() {}

    private static Layout<Entry> withGrant(Layout<Entry> subject) {
        return subject.text("GRANTOR", Entry::grantor)
                .text("GRANTEE", Entry::grantee)
                .text("PRIVILEGE", Entry::privilege)
                .text("IS_GRANTABLE", Entry::grantable)
                .orderBy(Entry::table)
                .orderBy(Entry::column)
                .orderBy(Entry::privilege);
    }

    static MemoryRows ofTables(Catalog catalog, Catalog.Scope tables) throws SQLException {
        return OF_TABLES.rows(
                catalog.view("DOMAIN.TABLEPRIVILEGES", tables).read(row -> entry(row, catalog.tableOf(row), "")));
    }

    static MemoryRows ofColumns(Catalog catalog, Catalog.Scope tables, NamePattern columns) throws SQLException {
        String schema = catalog.kernel().has(Capability.SCHEMAS) ? "SCHEMANAME" : "TABLE_OWNER";
        return OF_COLUMNS.rows(catalog.view("DOMAIN.COLUMNPRIVILEGES")
                .where(schema, tables.schemas())
                .where("TABLE_NAME", tables.names())
                .where("COLUMN_NAME", columns)
                .read(row -> entry(
                        row, new QualifiedName(row.name(schema), row.name("TABLE_NAME")), row.name("COLUMN_NAME"))));
    }

    private static Entry entry(ViewRow row, QualifiedName table, String column) throws SQLException {
        // The manuals of 7.3 and 7.4 have the plural.
        String privilege = row.name(row.has("PRIVILEGE") ? "PRIVILEGE" : "PRIVILEGES");
        return new Entry(table, column, row.name("GRANTOR"), row.name("GRANTEE"), privilege, row.name("IS_GRANTABLE"));
    }
}
