package io.github.sapdbjdbc.jdbc.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The columns that the Javadoc of DatabaseMetaData prescribes. A column is a String, or else :i int, :s short, :l long, :b boolean. */
class ResultColumnsIT extends ConnectedTest {
    private static final String TABLE = "TABLE_CAT TABLE_SCHEM TABLE_NAME ";
    private static final String ROW_IDENTIFIER =
            "SCOPE:s COLUMN_NAME DATA_TYPE:i TYPE_NAME COLUMN_SIZE:i BUFFER_LENGTH:i DECIMAL_DIGITS:s PSEUDO_COLUMN:s";
    private static final String KEYS = """
            PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM FKTABLE_NAME FKCOLUMN_NAME
            KEY_SEQ:s UPDATE_RULE:s DELETE_RULE:s FK_NAME PK_NAME DEFERRABILITY:s""";
    private static final String PARAMETER =
            " COLUMN_NAME COLUMN_TYPE:s DATA_TYPE:i TYPE_NAME PRECISION:i LENGTH:i SCALE:s RADIX:s NULLABLE:s REMARKS ";
    private static final String PLACE = "CHAR_OCTET_LENGTH:i ORDINAL_POSITION:i IS_NULLABLE ";
    private static final String SCOPE = "SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:s";

    private static final Map<String, String> PRESCRIBED = Map.ofEntries(
            Map.entry("getCatalogs", "TABLE_CAT"),
            Map.entry("getSchemas", "TABLE_SCHEM TABLE_CATALOG"),
            Map.entry("getTableTypes", "TABLE_TYPE"),
            Map.entry(
                    "getTables",
                    TABLE
                            + "TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION"),
            Map.entry(
                    "getColumns",
                    TABLE + "COLUMN_NAME DATA_TYPE:i TYPE_NAME COLUMN_SIZE:i BUFFER_LENGTH:i DECIMAL_DIGITS:i"
                            + " NUM_PREC_RADIX:i NULLABLE:i REMARKS COLUMN_DEF SQL_DATA_TYPE:i SQL_DATETIME_SUB:i "
                            + PLACE + SCOPE
                            + " IS_AUTOINCREMENT IS_GENERATEDCOLUMN"),
            Map.entry(
                    "getPseudoColumns",
                    TABLE + "COLUMN_NAME DATA_TYPE:i COLUMN_SIZE:i DECIMAL_DIGITS:i NUM_PREC_RADIX:i"
                            + " COLUMN_USAGE REMARKS CHAR_OCTET_LENGTH:i IS_NULLABLE"),
            Map.entry("getColumnPrivileges", TABLE + "COLUMN_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE"),
            Map.entry("getTablePrivileges", TABLE + "GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE"),
            Map.entry("getBestRowIdentifier", ROW_IDENTIFIER),
            Map.entry("getVersionColumns", ROW_IDENTIFIER),
            Map.entry("getPrimaryKeys", TABLE + "COLUMN_NAME KEY_SEQ:s PK_NAME"),
            Map.entry("getImportedKeys", KEYS),
            Map.entry("getExportedKeys", KEYS),
            Map.entry("getCrossReference", KEYS),
            Map.entry(
                    "getIndexInfo",
                    TABLE + "NON_UNIQUE:b INDEX_QUALIFIER INDEX_NAME TYPE:s ORDINAL_POSITION:s COLUMN_NAME"
                            + " ASC_OR_DESC CARDINALITY:l PAGES:l FILTER_CONDITION"),
            Map.entry(
                    "getTypeInfo",
                    "TYPE_NAME DATA_TYPE:i PRECISION:i LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE:s"
                            + " CASE_SENSITIVE:b SEARCHABLE:s UNSIGNED_ATTRIBUTE:b FIXED_PREC_SCALE:b AUTO_INCREMENT:b LOCAL_TYPE_NAME"
                            + " MINIMUM_SCALE:s MAXIMUM_SCALE:s SQL_DATA_TYPE:i SQL_DATETIME_SUB:i NUM_PREC_RADIX:i"),
            Map.entry(
                    "getProcedures",
                    "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME RESERVED4 RESERVED5 RESERVED6 REMARKS"
                            + " PROCEDURE_TYPE:s SPECIFIC_NAME"),
            Map.entry(
                    "getProcedureColumns",
                    "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME" + PARAMETER
                            + "COLUMN_DEF SQL_DATA_TYPE:i SQL_DATETIME_SUB:i " + PLACE + "SPECIFIC_NAME"),
            Map.entry(
                    "getFunctions", "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE:s SPECIFIC_NAME"),
            Map.entry(
                    "getFunctionColumns",
                    "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME" + PARAMETER + PLACE + "SPECIFIC_NAME"),
            Map.entry("getUDTs", "TYPE_CAT TYPE_SCHEM TYPE_NAME CLASS_NAME DATA_TYPE:i REMARKS BASE_TYPE:s"),
            Map.entry("getSuperTypes", "TYPE_CAT TYPE_SCHEM TYPE_NAME SUPERTYPE_CAT SUPERTYPE_SCHEM SUPERTYPE_NAME"),
            Map.entry("getSuperTables", TABLE + "SUPERTABLE_NAME"),
            Map.entry(
                    "getAttributes",
                    "TYPE_CAT TYPE_SCHEM TYPE_NAME ATTR_NAME DATA_TYPE:i ATTR_TYPE_NAME ATTR_SIZE:i"
                            + " DECIMAL_DIGITS:i NUM_PREC_RADIX:i NULLABLE:i REMARKS ATTR_DEF SQL_DATA_TYPE:i SQL_DATETIME_SUB:i "
                            + PLACE + SCOPE),
            Map.entry("getClientInfoProperties", "NAME MAX_LEN:i DEFAULT_VALUE DESCRIPTION"));

    private static final Map<Integer, String> SUFFIXES =
            Map.of(Types.VARCHAR, "", Types.INTEGER, ":i", Types.SMALLINT, ":s", Types.DECIMAL, ":l", Types.BIT, ":b");

    @Test
    void everyCatalogCallStartsWithThePrescribedColumns() throws Exception {
        for (Method call : MetaDataCalls.withResults()) {
            ResultSetMetaData columns = ((ResultSet)
                            call.invoke(connection.getMetaData(), MetaDataCalls.plainArguments(call)))
                    .getMetaData();
            List<String> found = new ArrayList<>();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                found.add(columns.getColumnLabel(i) + SUFFIXES.get(columns.getColumnType(i)));
            }
            assertThat(found)
                    .as(call.getName())
                    .startsWith(PRESCRIBED.get(call.getName()).split("\\s+"));
        }
    }

    @Test
    void onlyTheProductVersionCostsARoundTripAndOnlyOnce() throws Exception {
        RoundTrips trips = countRoundTrips();
        assertThat(connection.getMetaData().getDatabaseProductVersion())
                .matches((TestServer.isBefore76() ? "(?i)" : "") + "KERNEL +7\\.\\d\\.\\d\\d +BUILD .*");
        assertThat(trips.take()).isPositive();
        for (Method call : MetaDataCalls.withPlainAnswers()) {
            assertThat(call.invoke(connection.getMetaData(), MetaDataCalls.plainArguments(call)))
                    .as(call.getName())
                    .isNotNull();
        }
        assertThat(Results.rows(connection.getMetaData().getTypeInfo())).isNotEmpty();
        assertThat(trips.take()).isZero();
    }

    @Test
    void namesTheProductAndHidesThePassword() throws SQLException {
        DatabaseMetaData metaData = connection.getMetaData();
        assertThat(metaData.getDatabaseProductName()).isEqualTo("SAP DB");
        assertThat(metaData.getURL()).isEqualTo(TestServer.url().replaceFirst("\\?.*", ""));
        assertThat(metaData.getUserName()).isEqualTo(Sql.value(connection, "SELECT USER FROM DUAL"));
        assertThat(metaData.getConnection()).isSameAs(connection);
        assertThat(metaData.getDatabaseProductVersion())
                .contains(metaData.getDatabaseMajorVersion() + "." + metaData.getDatabaseMinorVersion() + ".");
    }
}
