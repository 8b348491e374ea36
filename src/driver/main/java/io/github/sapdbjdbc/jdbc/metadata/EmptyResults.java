package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.util.List;

/** The answers about what the database does not have: JDBC's columns, and no row. */
final class EmptyResults {

    private EmptyResults() {}

    static MemoryRows catalogs() {
        return none().text("TABLE_CAT").rows(List.of());
    }

    static MemoryRows versionColumns() {
        return none().smallint("SCOPE")
                .text("COLUMN_NAME")
                .integer("DATA_TYPE")
                .text("TYPE_NAME")
                .integer("COLUMN_SIZE")
                .integer("BUFFER_LENGTH")
                .smallint("DECIMAL_DIGITS")
                .smallint("PSEUDO_COLUMN")
                .rows(List.of());
    }

    static MemoryRows userTypes() {
        return about("TYPE")
                .text("CLASS_NAME")
                .integer("DATA_TYPE")
                .text("REMARKS")
                .smallint("BASE_TYPE")
                .rows(List.of());
    }

    static MemoryRows superTypes() {
        return about("TYPE")
                .text("SUPERTYPE_CAT")
                .text("SUPERTYPE_SCHEM")
                .text("SUPERTYPE_NAME")
                .rows(List.of());
    }

    static MemoryRows superTables() {
        return about("TABLE").text("SUPERTABLE_NAME").rows(List.of());
    }

    static MemoryRows attributes() {
        return about("TYPE")
                .text("ATTR_NAME")
                .integer("DATA_TYPE")
                .text("ATTR_TYPE_NAME")
                .integer("ATTR_SIZE")
                .integer("DECIMAL_DIGITS")
                .integer("NUM_PREC_RADIX")
                .integer("NULLABLE")
                .text("REMARKS")
                .text("ATTR_DEF")
                .integer("SQL_DATA_TYPE")
                .integer("SQL_DATETIME_SUB")
                .integer("CHAR_OCTET_LENGTH")
                .integer("ORDINAL_POSITION")
                .text("IS_NULLABLE")
                .text("SCOPE_CATALOG")
                .text("SCOPE_SCHEMA")
                .text("SCOPE_TABLE")
                .smallint("SOURCE_DATA_TYPE")
                .rows(List.of());
    }

    private static Layout<QualifiedName> none() {
        return new Layout<>();
    }

    private static Layout<QualifiedName> about(String prefix) {
        return none().qualifiedName(prefix, name -> name);
    }
}
