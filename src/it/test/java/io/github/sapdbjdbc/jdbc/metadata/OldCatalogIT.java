package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.jdbc.metadata.Results.rows;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.channel.ServerCapabilities;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Sql;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** No kernel before 7.6 is at hand, so tables in the layout of the 7.3 manual stand in for its views. */
class OldCatalogIT extends ConnectedTest {
    private DatabaseMetaData metaData;

    @BeforeEach
    void poseAs73() {
        JdbcConnection ours = (JdbcConnection) connection;
        ServerCapabilities old = new ServerCapabilities(false, 70300, 16384, 16384, "", Set.of());
        metaData = new JdbcDatabaseMetaData(
                ours,
                ours.session(),
                ours.catalogAccess(),
                new Catalog(sql -> ours.catalogAccess().prepare(sql.replace("DOMAIN.", "OLD_")), old, false));
    }

    /** Each row is its values with bars between them; an empty one is NULL. */
    private void view(String name, String columns, String... rows) throws SQLException {
        List<String> names = List.of(columns.split(" "));
        Sql.table(
                connection,
                "OLD_" + name,
                names.stream()
                        .map(column -> Names.quote(column) + " CHAR(32) ASCII")
                        .collect(Collectors.joining(", ")));
        for (String row : rows) {
            Object[] values = Stream.of(row.split("\\|", -1))
                    .map(value -> value.isEmpty() ? null : value)
                    .toArray();
            Sql.update(
                    connection,
                    "INSERT INTO OLD_" + name + " VALUES (?" + ", ?".repeat(names.size() - 1) + ")",
                    values);
        }
    }

    @Test
    void schemasAreGroupsAndUsersOutsideGroups() throws SQLException {
        view("USERS", "GROUPNAME USERNAME", "SALES|", "SALES|ANN", "|BOB");
        assertThat(rows(metaData.getSchemas(), "TABLE_SCHEM")).containsExactly("BOB", "SALES");
        assertThat(rows(metaData.getSchemas(null, "S%"), "TABLE_SCHEM")).containsExactly("SALES");
    }

    @Test
    void theOwnerIsTheSchema() throws SQLException {
        view("TABLES", "OWNER TABLENAME TYPE COMMENT", "BOB|T|TABLE|", "SALES|T|TABLE|", "BOB|C|RESULT|");
        assertThat(rows(metaData.getTables(null, "B_B", null, null), "TABLE_SCHEM", "TABLE_NAME"))
                .containsExactly("BOB|T");
    }

    @Test
    void nullabilityAndFunctionsComeFromModeAndDefault() throws SQLException {
        view(
                "COLUMNS",
                "OWNER TABLENAME COLUMNNAME MODE DATATYPE CODETYPE LEN DEC DEFAULT POS KEYPOS TABLETYPE COMMENT",
                "BOB|T|LATE|OPT|CHAR|EBCDIC|3|||7||TABLE|",
                "BOB|T|ID|KEY|FIXED||10|0|DEFAULT SERIAL (1)|1|1|TABLE|",
                "BOB|T|NEEDED|MAN|LONGFILE|BYTE||||2||TABLE|",
                "BOB|T|UNSURE|OPT|INTEGER||10|0|5|3||TABLE|");
        assertThat(rows(
                        metaData.getColumns(null, "BOB", "T", null),
                        "ORDINAL_POSITION",
                        "COLUMN_NAME",
                        "TYPE_NAME",
                        "NULLABLE",
                        "IS_NULLABLE",
                        "IS_AUTOINCREMENT"))
                .containsExactly(
                        "1|ID|FIXED|0|NO|YES",
                        "2|NEEDED|LONG BYTE|0|NO|NO",
                        "3|UNSURE|INTEGER|2||NO",
                        "4|LATE|CHAR() ASCII|1|YES|NO");
        assertThat(rows(metaData.getPrimaryKeys(null, "BOB", "T"), "COLUMN_NAME"))
                .containsExactly("ID");
    }

    @Test
    void keysIndexesAndGrantsGoByOwnerToo() throws SQLException {
        view(
                "FOREIGNKEYCOLUMNS",
                "OWNER TABLENAME COLUMNNAME FKEYNAME REFOWNER REFTABLENAME REFCOLUMNNAME RULE COMMENT",
                "BOB|T|P|FK|SALES|U|ID|DELETE RESTRICT|");
        view("INDEXCOLUMNS", "OWNER TABLENAME INDEXNAME TYPE COLUMNNAME SORT COLUMNNO COMMENT", "BOB|T|I||P|DESC|1|");
        view("TABLEPRIVILEGES", "OWNER TABLENAME GRANTOR GRANTEE PRIVILEGES IS_GRANTABLE", "BOB|T|BOB|ANN|SELECT|NO");
        view(
                "COLUMNPRIVILEGES",
                "TABLE_OWNER TABLE_NAME COLUMN_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE",
                "BOB|T|P|BOB|ANN|UPDATE|NO");
        assertThat(rows(metaData.getExportedKeys(null, "SALES", "U"), "PKTABLE_SCHEM", "FKTABLE_SCHEM"))
                .containsExactly("SALES|BOB");
        assertThat(rows(metaData.getIndexInfo(null, "BOB", "T", false, false), "INDEX_NAME", "NON_UNIQUE"))
                .containsExactly("I|true");
        assertThat(rows(metaData.getTablePrivileges(null, "BOB", "T"), "PRIVILEGE"))
                .containsExactly("SELECT");
        assertThat(rows(metaData.getColumnPrivileges(null, "BOB", "T", null), "TABLE_SCHEM", "PRIVILEGE"))
                .containsExactly("BOB|UPDATE");
    }

    @Test
    void hasProceduresButNoFunctions() throws SQLException {
        view("DBPROCEDURES", "OWNER DBPROCNAME COMMENT", "BOB|P|");
        view(
                "DBPROCPARAMS",
                "OWNER DBPROCNAME PARAMETERNAME POS IN/OUT-TYPE DATATYPE CODETYPE LEN DEC",
                "BOB|P|X|1|   OUT|FIXED||5|2");
        assertThat(rows(metaData.getProcedures(null, "BOB", null), "PROCEDURE_NAME", "PROCEDURE_TYPE"))
                .containsExactly("P|" + DatabaseMetaData.procedureResultUnknown);
        assertThat(rows(metaData.getProcedureColumns(null, "BOB", "P", null), "COLUMN_TYPE"))
                .containsExactly("" + DatabaseMetaData.procedureColumnOut);
        assertThat(rows(metaData.getFunctions(null, null, null))).isEmpty();
    }

    @Test
    void withoutSystemTablesOnlyTheVersionIsKnown() throws SQLException {
        assertThat(metaData.getDatabaseProductVersion()).isEqualTo("Kernel    7.3.00");
        JdbcConnection ours = (JdbcConnection) connection;
        Catalog unloaded = new Catalog(
                sql -> ours.catalogAccess().prepare(sql.replace("DOMAIN.", "NO_")),
                ours.session().kernel(),
                false);
        fails(
                "42S02",
                () -> new JdbcDatabaseMetaData(ours, ours.session(), ours.catalogAccess(), unloaded)
                        .getTables(null, null, null, null));
    }
}
