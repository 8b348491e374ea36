package io.github.sapdbjdbc.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Makes the calls that DBeaver's generic model makes. DBeaver itself is not run. */
class DBeaverIT extends ToolTest {
    private final String schema = TestServer.schema();
    private DatabaseMetaData catalog;

    @BeforeEach
    void connectAsDBeaverDoes() throws Exception {
        Driver driver = Class.forName("com.sap.dbtech.jdbc.DriverSapDB")
                .asSubclass(Driver.class)
                .getConstructor()
                .newInstance();
        Properties logon = new Properties();
        logon.putAll(Map.of("user", user, "password", password));
        assertThat(driver.acceptsURL(url)).isTrue();
        connection = closing(driver.connect(url, logon));
        catalog = connection.getMetaData();
    }

    @Test
    void connecting() throws SQLException {
        catalog.getClientInfoProperties().close();
        connection.setClientInfo("ApplicationName", "DBeaver");
        assertThat(connection.getAutoCommit()).isTrue();
        assertThat(catalog.supportsTransactionIsolationLevel(connection.getTransactionIsolation()))
                .isTrue();

        assertThat(catalog.getDatabaseProductName()).isEqualTo("SAP DB");
        assertThat(List.of(
                        catalog.getDatabaseProductVersion(),
                        catalog.getDriverName(),
                        catalog.getDriverVersion(),
                        catalog.getSchemaTerm(),
                        catalog.getProcedureTerm(),
                        catalog.getSQLKeywords(),
                        catalog.getNumericFunctions(),
                        catalog.getStringFunctions(),
                        catalog.getSystemFunctions(),
                        catalog.getTimeDateFunctions()))
                .noneMatch(String::isBlank);
        assertThat(new String[] {
                    catalog.getCatalogTerm(), catalog.getCatalogSeparator(), catalog.getExtraNameCharacters()
                })
                .doesNotContainNull();
        assertThat(catalog.getIdentifierQuoteString()).isEqualTo("\"");
        assertThat(catalog.getSQLStateType()).isEqualTo(DatabaseMetaData.sqlStateSQL);
        assertThat(List.of(
                        catalog.supportsBatchUpdates(),
                        catalog.supportsTransactions(),
                        catalog.storesUpperCaseIdentifiers(),
                        catalog.supportsSchemasInDataManipulation(),
                        catalog.supportsSchemasInTableDefinitions(),
                        catalog.supportsCorrelatedSubqueries()))
                .containsOnly(true);
        assertThat(List.of(
                        catalog.isReadOnly(),
                        catalog.storesLowerCaseIdentifiers(),
                        catalog.storesMixedCaseIdentifiers(),
                        catalog.supportsCatalogsInDataManipulation(),
                        catalog.supportsCatalogsInTableDefinitions()))
                .containsOnly(false);

        assertThat(read(catalog.getTypeInfo(), "TYPE_NAME")).contains("FIXED", "TIMESTAMP", "BOOLEAN");
        assertThat(read(catalog.getCatalogs(), "TABLE_CAT")).isEmpty();
        assertThat(read(catalog.getSchemas(null, "%"), "TABLE_SCHEM"))
                .contains(schema, Feature.SCHEMAS.isPresent() ? "DOMAIN" : "TEST");
    }

    @Test
    void switchingTheSchema() throws SQLException {
        Feature.SCHEMAS.assume();
        for (String name : List.of("DOMAIN", schema)) {
            closing(connection.prepareStatement("SET CURRENT_SCHEMA = " + name)).execute();
            assertThat(Sql.value(connection, "SELECT CURRENT_SCHEMA FROM DUAL")).isEqualTo(name);
            assertThat(connection.getSchema()).isEqualTo(name);
        }
    }

    @Test
    void browsing() throws SQLException {
        Feature.FUNCTIONS.assume();
        Sql.execute(
                connection,
                "CREATE TABLE NAV_HEAD (ID INTEGER DEFAULT SERIAL PRIMARY KEY, NAME VARCHAR(10) DEFAULT 'x' NOT NULL)",
                "CREATE TABLE NAVXHEAD (DECOY INTEGER)",
                "CREATE TABLE NAV_ITEM (ID INTEGER PRIMARY KEY, HEAD INTEGER, FOREIGN KEY ITEM_HEAD (HEAD) REFERENCES NAV_HEAD)",
                "CREATE UNIQUE INDEX HEAD_NAME ON NAV_HEAD (NAME)",
                "CREATE VIEW NAV_VIEW AS SELECT NAME FROM NAV_HEAD",
                "CREATE DBPROC NAV_PROC (IN A INTEGER, OUT B INTEGER) AS SET B = A;",
                "CREATE FUNCTION NAV_FUNC (A INTEGER) RETURNS INTEGER AS RETURN A;");

        assertThat(read(catalog.getTableTypes(), "TABLE_TYPE")).contains("TABLE", "VIEW");
        assertThat(read(catalog.getTables(null, schema, escaped("NAV_") + "%", null), "TABLE_NAME", "TABLE_TYPE"))
                .containsExactly("NAV_HEAD TABLE", "NAV_ITEM TABLE", "NAV_VIEW VIEW");
        assertThat(read(
                        catalog.getColumns(null, schema, escaped("NAV_HEAD"), "%"),
                        "COLUMN_NAME",
                        "DATA_TYPE",
                        "COLUMN_SIZE",
                        "NULLABLE",
                        "IS_AUTOINCREMENT",
                        "IS_GENERATEDCOLUMN"))
                .containsExactly("ID 4 10 0 YES NO", "NAME 12 10 0 NO NO");

        // For a whole schema it passes a pattern where JDBC expects a name.
        for (String table : List.of("NAV_HEAD", "%")) {
            assertThat(read(catalog.getPrimaryKeys(null, schema, table), "TABLE_NAME", "COLUMN_NAME", "KEY_SEQ"))
                    .contains("NAV_HEAD ID 1");
            assertThat(read(catalog.getIndexInfo(null, schema, table, false, true), "INDEX_NAME", "COLUMN_NAME"))
                    .contains("HEAD_NAME NAME");
            assertThat(read(catalog.getExportedKeys(null, schema, table), "FK_NAME", "FKTABLE_NAME", "FKCOLUMN_NAME"))
                    .contains("ITEM_HEAD NAV_ITEM HEAD");
        }
        for (String table : List.of("NAV_ITEM", "%")) {
            assertThat(read(catalog.getImportedKeys(null, schema, table), "FK_NAME", "PKTABLE_NAME", "PKCOLUMN_NAME"))
                    .contains("ITEM_HEAD NAV_HEAD ID");
        }

        assertThat(read(catalog.getProcedures(null, schema, "%"), "PROCEDURE_NAME"))
                .contains("NAV_PROC");
        assertThat(read(catalog.getFunctions(null, schema, "%"), "FUNCTION_NAME"))
                .contains("NAV_FUNC");
        assertThat(read(
                        catalog.getProcedureColumns(null, schema, escaped("NAV_PROC"), "%"),
                        "COLUMN_NAME",
                        "COLUMN_TYPE"))
                .containsExactly("A " + DatabaseMetaData.procedureColumnIn, "B " + DatabaseMetaData.procedureColumnOut);
        assertThat(read(catalog.getFunctionColumns(null, schema, escaped("NAV_FUNC"), "%"), "COLUMN_TYPE"))
                .containsExactly("" + DatabaseMetaData.functionReturn, "" + DatabaseMetaData.functionColumnIn);
    }

    @Test
    void scrollingToTheSecondPageOfTheGrid() throws SQLException {
        Sql.numbered(connection, 500);
        Statement statement =
                closing(connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY));
        statement.setMaxRows(400);
        statement.setFetchSize(200);
        assertThat(statement.execute("SELECT x.* FROM " + schema + ".NUMBERED x ORDER BY x.ID"))
                .isTrue();

        ResultSet rows = statement.getResultSet();
        assertThat(rows.absolute(200)).isTrue();
        assertThat(Sql.column(rows)).isEqualTo(Sql.range(201, 400));
        assertThat(statement.getMoreResults()).isFalse();
        assertThat(statement.getUpdateCount()).isEqualTo(-1);
    }

    @Test
    void editingInTheGrid() throws SQLException {
        Sql.table(connection, "GRID", "ID INTEGER DEFAULT SERIAL PRIMARY KEY, PRICE FIXED(5,2), NOTES LONG");
        String table = schema + ".GRID";
        try (Statement statement = connection.createStatement()) {
            ResultSetMetaData columns =
                    statement.executeQuery("SELECT x.* FROM " + table + " x").getMetaData();
            assertThat(List.of(
                            columns.getColumnLabel(2),
                            columns.getColumnTypeName(2),
                            columns.getPrecision(2),
                            columns.getScale(2)))
                    .isEqualTo(List.of("PRICE", "FIXED", 5, 2));
            assertThat(columns.isReadOnly(2)).isFalse();
            assertThat(columns.getTableName(2)).isEqualTo("GRID");
            assertThat(columns.getSchemaName(2)).isEqualTo(schema);
        }

        connection.setAutoCommit(false);
        Savepoint beforeEdits = connection.setSavepoint();
        PreparedStatement insert = closing(connection.prepareStatement(
                "INSERT INTO " + table + " (PRICE,NOTES)\n\tVALUES (?,?)", Statement.RETURN_GENERATED_KEYS));
        for (int id = 1; id <= 2; id++) {
            insert.setBigDecimal(1, BigDecimal.ONE);
            insert.setNull(2, Types.LONGVARCHAR);
            assertThat(insert.execute()).isFalse();
            assertThat(read(insert.getGeneratedKeys(), "ID")).containsExactly("" + id);
        }
        PreparedStatement update =
                closing(connection.prepareStatement("UPDATE " + table + "\n\tSET NOTES=?\n\tWHERE ID=?"));
        update.setCharacterStream(1, new StringReader("edited"));
        update.setInt(2, 2);
        update.execute();
        assertThat(update.getLargeUpdateCount()).isEqualTo(1);
        assertThat(Sql.update(connection, "DELETE FROM " + table + "\n\tWHERE ID=?", 1))
                .isEqualTo(1);
        connection.releaseSavepoint(beforeEdits);
        connection.commit();

        assertThat(read(
                        closing(connect().createStatement()).executeQuery("SELECT * FROM GRID"),
                        "ID",
                        "PRICE",
                        "NOTES"))
                .containsExactly("2 1.00 edited");
    }

    private String escaped(String name) throws SQLException {
        return name.replace("_", catalog.getSearchStringEscape() + "_");
    }

    /** Each row's values, with blanks between them. */
    private static List<String> read(ResultSet rows, String... labels) throws SQLException {
        try (rows) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                StringJoiner line = new StringJoiner(" ");
                for (String label : labels) {
                    line.add(rows.getString(label));
                }
                lines.add(line.toString());
            }
            return lines;
        }
    }
}
