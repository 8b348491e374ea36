package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.jdbc.metadata.Results.rows;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogIT extends ConnectedTest {
    private static SampleSchema sample;
    private static String schema;

    private DatabaseMetaData metaData;

    @BeforeAll
    static void createSample() throws SQLException {
        sample = new SampleSchema("CAT");
        schema = sample.name;
    }

    @AfterAll
    static void dropSample() throws SQLException {
        sample.close();
    }

    @BeforeEach
    void getMetaData() throws SQLException {
        metaData = connection.getMetaData();
    }

    @Test
    void listsTablesByTypeAndName() throws SQLException {
        assertThat(rows(metaData.getTables(null, schema, "%", null), "TABLE_TYPE", "TABLE_NAME", "REMARKS"))
                .containsExactly("TABLE|CHILD|null", "TABLE|KINDS|every type", "TABLE|PARENT|null", "VIEW|SEEN|null");
        assertThat(rows(
                        metaData.getTables("ignored", schema, null, new String[] {"VIEW"}),
                        "TABLE_CAT",
                        "TABLE_SCHEM",
                        "TABLE_NAME"))
                .containsExactly("|" + schema + "|SEEN");
        assertThat(rows(metaData.getTables(null, schema, null, new String[0]))).hasSize(4);
    }

    @Test
    void listsNoCursorAsATable() throws SQLException {
        Statement statement =
                closing(connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY));
        statement.setCursorName("MY_CURSOR");
        statement.executeQuery("SELECT * FROM " + schema + ".PARENT");
        assertThat(rows(metaData.getTables(null, null, "MY\\_CURSOR", null))).isEmpty();
        assertThat(rows(metaData.getColumns(null, null, "MY\\_CURSOR", null))).isEmpty();
    }

    @Test
    void listsSchemasInOrder() throws SQLException {
        assertThat(rows(metaData.getSchemas(), "TABLE_SCHEM"))
                .contains(schema, Feature.SCHEMAS.isPresent() ? "DOMAIN" : "TEST")
                .isSorted();
        assertThat(rows(metaData.getSchemas(null, TestServer.schema() + "\\_CA_"), "TABLE_SCHEM"))
                .containsExactly(schema);
    }

    @ParameterizedTest
    @CsvSource({
        "floatAsDecimal=false",
        "floatAsDecimal=true",
        "sqlmode=ORACLE",
        "sqlmode=ANSI",
        "sqlmode=DB2",
        "spaceoption=true"
    })
    void describesColumnsAsAQueryDoes(String option) throws SQLException {
        Feature.NULLABLE_COLUMN.assume();
        connection = connect(option);
        ResultSet columns = connection.getMetaData().getColumns(null, schema, "KINDS", null);
        ResultSetMetaData query = closing(connection.createStatement())
                .executeQuery("SELECT * FROM " + schema + ".KINDS")
                .getMetaData();
        List<String> expected = new ArrayList<>();
        List<String> described = new ArrayList<>();
        for (int i = 1; i <= query.getColumnCount(); i++) {
            expected.add(List.of(
                            i,
                            query.getColumnName(i),
                            query.getColumnType(i),
                            query.getColumnTypeName(i),
                            query.getPrecision(i),
                            query.getScale(i),
                            query.isNullable(i))
                    .toString());
        }
        while (columns.next()) {
            described.add(List.of(
                            columns.getInt("ORDINAL_POSITION"),
                            columns.getString("COLUMN_NAME"),
                            columns.getInt("DATA_TYPE"),
                            columns.getString("TYPE_NAME").replace("()", ""),
                            columns.getInt("COLUMN_SIZE"),
                            columns.getInt("DECIMAL_DIGITS"),
                            columns.getInt("NULLABLE"))
                    .toString());
        }
        assertThat(described).hasSize(20).isEqualTo(expected);
    }

    @Test
    void tellsDefaultsAndTheSerialColumn() throws SQLException {
        Feature.NULLABLE_COLUMN.assume();
        assertThat(rows(
                        metaData.getColumns(null, schema, "KINDS", null),
                        "COLUMN_NAME",
                        "COLUMN_DEF",
                        "COLUMN_DEF_FUNC",
                        "IS_AUTOINCREMENT",
                        "IS_NULLABLE",
                        "REMARKS"))
                .contains(
                        "ID|DEFAULT SERIAL (1)|SERIAL (1)|YES|YES|null",
                        "F|1.50|null|NO|YES|money",
                        "BIG|null|null|NO|YES|null",
                        "SM|3|null|NO|NO|null",
                        "C|a'b|null|NO|YES|null",
                        "V|DEFAULT SERIAL (1)|null|NO|YES|null",
                        "BO|TRUE|null|NO|YES|null",
                        "TS|DEFAULT TIMESTAMP|TIMESTAMP|NO|YES|null");
    }

    @Test
    void countsPlacesOverAllColumnsOfEachTable() throws SQLException {
        Sql.table(connection, "GAPS", "A INTEGER, B INTEGER, C INTEGER, D INTEGER");
        execute(connection, "ALTER TABLE GAPS DROP (B)");
        assertThat(rows(metaData.getColumns(null, TestServer.schema(), "GAPS", "D"), "ORDINAL_POSITION"))
                .containsExactly("3");
        assertThat(rows(metaData.getColumns(null, schema, "%", "U"), "TABLE_NAME", "ORDINAL_POSITION"))
                .containsExactly("PARENT|3", "SEEN|1");
    }

    @Test
    void listsPrimaryKeysByColumnName() throws SQLException {
        assertThat(rows(metaData.getPrimaryKeys(null, schema, "PARENT"), "COLUMN_NAME", "KEY_SEQ"))
                .containsExactly("A|2", "B|1");
        assertThat(rows(metaData.getPrimaryKeys(null, schema, "KINDS"))).isEmpty();
        assertThat(rows(metaData.getPrimaryKeys(null, schema, "P_RENT"))).isEmpty();
        for (String all : Arrays.asList(null, "%")) {
            assertThat(rows(metaData.getPrimaryKeys(null, schema, all), "TABLE_NAME"))
                    .containsExactly("CHILD", "PARENT", "PARENT");
        }
    }

    @Test
    void listsForeignKeysFromEitherEnd() throws SQLException {
        for (ResultSet keys : List.of(
                metaData.getImportedKeys(null, schema, "CHILD"),
                metaData.getExportedKeys(null, schema, "PARENT"),
                metaData.getCrossReference(null, schema, "PARENT", null, schema, "CHILD"))) {
            assertThat(rows(
                            keys,
                            "FK_NAME",
                            "KEY_SEQ",
                            "FKTABLE_NAME",
                            "FKCOLUMN_NAME",
                            "PKTABLE_NAME",
                            "PKCOLUMN_NAME",
                            "DELETE_RULE"))
                    .containsExactly(
                            "TO_INDEX|1|CHILD|PW|PARENT|W|" + DatabaseMetaData.importedKeyCascade,
                            "TO_KEY|1|CHILD|PB|PARENT|B|" + DatabaseMetaData.importedKeyCascade,
                            "TO_INDEX|2|CHILD|PU|PARENT|U|" + DatabaseMetaData.importedKeyCascade,
                            "TO_KEY|2|CHILD|PA|PARENT|A|" + DatabaseMetaData.importedKeyCascade);
        }
        assertThat(rows(metaData.getImportedKeys(null, schema, "PARENT"))).isEmpty();
        assertThat(rows(metaData.getCrossReference(null, schema, "CHILD", null, schema, "PARENT")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"CASCADE, 0", "RESTRICT, 1", "SET NULL, 2", "SET DEFAULT, 4"})
    void tellsTheDeleteRule(String rule, String code) throws SQLException {
        Sql.table(connection, "RULED", rule.equals("SET DEFAULT") ? "P INTEGER DEFAULT 1" : "P INTEGER");
        Sql.table(connection, "RULING", "ID INTEGER PRIMARY KEY");
        execute(connection, "ALTER TABLE RULED FOREIGN KEY RULES (P) REFERENCES RULING (ID) ON DELETE " + rule);
        assertThat(rows(metaData.getImportedKeys(null, TestServer.schema(), "RULED"), "DELETE_RULE"))
                .containsExactly(code);
    }

    private interface Question {
        ResultSet ask(String schema, String name) throws SQLException;
    }

    /** The kernel takes another way through its catalog for each kind of condition. */
    @Test
    void answersTheSameWhicheverArgumentsAreLeftOpen() throws SQLException {
        assertSameEveryWay("TABLE", "SEEN", (s, t) -> metaData.getTables(null, s, t, null));
        assertSameEveryWay("TABLE", "SEEN", (s, t) -> metaData.getColumns(null, s, t, null));
        assertSameEveryWay("TABLE", "PARENT", (s, t) -> metaData.getIndexInfo(null, s, t, false, true));
        assertSameEveryWay("TABLE", "CHILD", (s, t) -> metaData.getTablePrivileges(null, s, t));
        assertSameEveryWay("TABLE", "CHILD", (s, t) -> metaData.getColumnPrivileges(null, s, t, "PA"));
        assertSameEveryWay("FKTABLE", "CHILD", (s, t) -> metaData.getImportedKeys(null, s, t));
        assertSameEveryWay("PKTABLE", "PARENT", (s, t) -> metaData.getExportedKeys(null, s, t));
        assertSameEveryWay(
                "FKTABLE", "CHILD", (s, t) -> metaData.getCrossReference(null, schema, "PARENT", null, s, t));
        assertSameEveryWay("PKTABLE", "PARENT", (s, t) -> metaData.getCrossReference(null, s, t, null, schema, null));
        assertSameEveryWay("PROCEDURE", "MOVE_IT", (s, p) -> metaData.getProcedures(null, s, p));
        assertSameEveryWay("PROCEDURE", "MOVE_IT", (s, p) -> metaData.getProcedureColumns(null, s, p, null));
        if (Feature.FUNCTIONS.isPresent()) {
            assertSameEveryWay("FUNCTION", "TWICE", (s, f) -> metaData.getFunctionColumns(null, s, f, null));
        }
    }

    private static void assertSameEveryWay(String prefix, String name, Question question) throws SQLException {
        ResultSet direct = question.ask(schema, name);
        List<String> columns = Results.labels(direct);
        columns.addAll(0, List.of(prefix + "_SCHEM", prefix + "_NAME"));
        String[] labels = columns.toArray(String[]::new);
        List<String> expected = rows(direct, labels);
        assertThat(expected).isNotEmpty();
        for (ResultSet wider : List.of(question.ask(schema, null), question.ask(null, name))) {
            assertThat(rows(wider, labels))
                    .filteredOn(row -> row.startsWith(schema + "|" + name + "|"))
                    .isEqualTo(expected);
        }
    }

    @Test
    void listsUniqueIndexesFirst() throws SQLException {
        assertThat(rows(
                        metaData.getIndexInfo(null, schema, "PARENT", false, true),
                        "INDEX_NAME",
                        "NON_UNIQUE",
                        "ORDINAL_POSITION",
                        "COLUMN_NAME",
                        "ASC_OR_DESC"))
                .containsExactly("BY_WU|false|1|W|A", "BY_WU|false|2|U|A", "ANY_U|true|1|U|D");
        assertThat(rows(metaData.getIndexInfo(null, schema, "PARENT", true, false), "INDEX_NAME"))
                .containsExactly("BY_WU", "BY_WU");
    }

    @Test
    void countsRowsAndKeysWhenAskedToBeExact() throws SQLException {
        assumeFalse(TestServer.isSandbox(), "the sandbox keeps no sizes");
        assertThat(rows(
                        metaData.getIndexInfo(null, schema, "PARENT", false, false),
                        "TYPE",
                        "INDEX_NAME",
                        "CARDINALITY",
                        "PAGES"))
                .containsExactly("0|null|2|1", "3|BY_WU|2|1", "3|BY_WU|2|1", "3|ANY_U|1|1");
    }

    @Test
    void identifiesARowByItsKeyOrElseBySyskey() throws SQLException {
        int scope = DatabaseMetaData.bestRowSession;
        assertThat(rows(
                        metaData.getBestRowIdentifier(null, schema, "PARENT", scope, false),
                        "COLUMN_NAME",
                        "PSEUDO_COLUMN"))
                .containsExactly("A|1", "B|1");
        assertThat(rows(
                        metaData.getBestRowIdentifier(null, schema, "KINDS", scope, false),
                        "COLUMN_NAME",
                        "PSEUDO_COLUMN"))
                .containsExactly("SYSKEY|2");
        assertThat(rows(metaData.getBestRowIdentifier(null, schema, "SEEN", scope, false)))
                .isEmpty();
        assertThat(rows(metaData.getPseudoColumns(null, schema, "%", "%"), "TABLE_NAME", "COLUMN_NAME"))
                .containsExactly("KINDS|SYSKEY");
        assertThat(rows(metaData.getPseudoColumns(null, schema, "%", "ROWID"))).isEmpty();
        ResultSetMetaData hidden = closing(connection.prepareStatement("SELECT SYSKEY FROM " + schema + ".KINDS"))
                .getMetaData();
        assertThat(rows(metaData.getPseudoColumns(null, schema, "KINDS", null), "DATA_TYPE", "COLUMN_SIZE"))
                .containsExactly(hidden.getColumnType(1) + "|" + hidden.getPrecision(1));
        fails("22023", () -> metaData.getBestRowIdentifier(null, schema, null, scope, false));
    }

    @Test
    void listsGrants() throws SQLException {
        assertThat(rows(
                        metaData.getTablePrivileges(null, schema, "CH%"),
                        "TABLE_NAME",
                        "GRANTEE",
                        "PRIVILEGE",
                        "IS_GRANTABLE"))
                .contains("CHILD|PUBLIC|SELECT|NO")
                .doesNotContain("CHILD|PUBLIC|UPDATE|NO");
        assertThat(rows(
                        metaData.getColumnPrivileges(null, schema, "CHILD", "P_"),
                        "COLUMN_NAME",
                        "PRIVILEGE",
                        "GRANTEE"))
                .contains("PA|UPDATE|PUBLIC", "PB|SELECT|PUBLIC")
                .doesNotContain("PB|UPDATE|PUBLIC", "ID|SELECT|PUBLIC");
        assertThat(rows(metaData.getColumnPrivileges(null, schema, "CHILD", null), "COLUMN_NAME", "PRIVILEGE"))
                .isSorted();
    }

    @Test
    void describesProcedures() throws SQLException {
        assertThat(rows(metaData.getProcedures(null, schema, "%"), "PROCEDURE_NAME", "PROCEDURE_TYPE", "SPECIFIC_NAME"))
                .isEqualTo(
                        TestServer.isBefore76()
                                ? List.of("LIST_IT|0|LIST_IT", "MOVE_IT|0|MOVE_IT")
                                : List.of("LIST_IT|2|LIST_IT", "MOVE_IT|1|MOVE_IT"));
        assertThat(rows(
                        metaData.getProcedureColumns(null, schema, "MOVE_IT", null),
                        "ORDINAL_POSITION",
                        "COLUMN_NAME",
                        "COLUMN_TYPE",
                        "TYPE_NAME",
                        "PRECISION",
                        "SCALE"))
                .containsExactly(
                        "1|A|" + DatabaseMetaData.procedureColumnIn + "|INTEGER|10|0",
                        "2|B|" + DatabaseMetaData.procedureColumnOut + "|CHAR() BYTE|4|null",
                        "3|C|" + DatabaseMetaData.procedureColumnInOut + "|FIXED|5|2",
                        "4|D|" + DatabaseMetaData.procedureColumnIn + "|FLOAT|10|null");
    }

    @Test
    void describesFunctionsWithTheResultFirst() throws SQLException {
        Feature.FUNCTIONS.assume();
        assertThat(rows(metaData.getFunctions(null, schema, null), "FUNCTION_NAME", "FUNCTION_TYPE"))
                .containsExactly("TWICE|1");
        assertThat(rows(
                        metaData.getFunctionColumns(null, schema, "%", "%"),
                        "ORDINAL_POSITION",
                        "COLUMN_NAME",
                        "COLUMN_TYPE"))
                .containsExactly(
                        "0|TWICE|" + DatabaseMetaData.functionReturn, "1|N|" + DatabaseMetaData.functionColumnIn);
        assertThat(rows(metaData.getProcedureColumns(null, schema, "TWICE", "%"), "COLUMN_TYPE"))
                .containsExactly("" + DatabaseMetaData.procedureColumnReturn, "" + DatabaseMetaData.procedureColumnIn);
    }

    @ParameterizedTest
    @ValueSource(strings = {"INTERNAL", "ORACLE", "ANSI", "DB2"})
    void createsAColumnOfEveryListedTypeAtItsLargest(String mode) throws SQLException {
        assumeTrue(mode.equals("INTERNAL") || !TestServer.isSandbox(), "the sandbox has the same types in every mode");
        Connection inMode = connect("sqlmode=" + mode);
        ResultSet types = inMode.getMetaData().getTypeInfo();
        List<Integer> codes = new ArrayList<>();
        List<String> listed = new ArrayList<>();
        List<String> created = new ArrayList<>();
        while (types.next()) {
            String name = types.getString("TYPE_NAME");
            String size = "(" + types.getInt("PRECISION") + ")";
            String declared = types.getString("CREATE_PARAMS") == null
                    ? name
                    : name.contains("()") ? name.replace("()", size) : name + size;
            String table = mode + codes.size();
            execute(inMode, "CREATE TABLE " + table + " (C " + declared + ")");
            codes.add(types.getInt("DATA_TYPE"));
            listed.add(declared + ": " + types.getInt("DATA_TYPE") + "|" + types.getInt("PRECISION"));
            rows(metaData.getColumns(null, TestServer.schema(), table, "C"), "DATA_TYPE", "COLUMN_SIZE")
                    .forEach(type -> created.add(declared + ": " + type));
        }
        assertThat(created).isEqualTo(listed);
        assertThat(codes).contains(Types.DECIMAL, Types.CHAR).isSorted();
    }

    @Test
    void listsEveryTypeThatAColumnCanHave() throws SQLException {
        assertThat(rows(metaData.getTypeInfo(), "TYPE_NAME", "DATA_TYPE"))
                .containsAll(rows(metaData.getColumns(null, schema, "KINDS", null), "TYPE_NAME", "DATA_TYPE"));
    }

    @Test
    void findsOddNamesAndNothingElse() throws SQLException {
        List<String> odd = List.of(
                "O_D", "OXD", "O%D", "O*D", "O?D", "O(A)D", "O\\D", "O'D", "O\"D", "O D", "OÄD", "o_d", "O".repeat(32));
        String own = TestServer.schema();
        for (String name : odd) {
            Sql.table(connection, Names.quote(name), "K INTEGER PRIMARY KEY");
        }
        for (String name : odd) {
            String escaped = name.replaceAll("[\\\\%_]", "\\\\$0");
            assertThat(rows(metaData.getTables(null, own, escaped, null), "TABLE_NAME"))
                    .containsExactly(name);
            assertThat(rows(metaData.getColumns(null, own, "%" + escaped + "%", null), "TABLE_NAME"))
                    .containsExactly(name);
            assertThat(rows(metaData.getPrimaryKeys(null, own, name), "TABLE_NAME"))
                    .containsExactly(name);
        }
        assertThat(rows(metaData.getTables(null, own, "O_D", null), "TABLE_NAME"))
                .containsExactlyElementsOf(odd.stream()
                        .filter(name -> name.matches("O.D"))
                        .sorted()
                        .toList());
        for (String absent : List.of(
                "",
                " ",
                "ABSENT",
                "OXD ",
                "O".repeat(33),
                "O".repeat(100_000),
                "日本",
                "日%",
                "\ud83d",
                "' OR 1 = 1 --",
                "O\u001fD")) {
            assertThat(rows(metaData.getTables(null, own, absent, null))).isEmpty();
            assertThat(rows(metaData.getColumns(null, absent, "OXD", null))).isEmpty();
            assertThat(rows(metaData.getExportedKeys(null, own, absent))).isEmpty();
            assertThat(rows(metaData.getExportedKeys(null, absent, "OXD"))).isEmpty();
            assertThat(rows(metaData.getImportedKeys(null, own, absent))).isEmpty();
            assertThat(rows(metaData.getIndexInfo(null, own, absent, false, false)))
                    .isEmpty();
            assertThat(rows(metaData.getColumnPrivileges(null, own, absent, absent)))
                    .isEmpty();
            assertThat(rows(metaData.getProcedureColumns(null, own, absent, absent)))
                    .isEmpty();
        }
    }

    @Test
    void takesAPercentSignForTheTableOfThatName() throws SQLException {
        Sql.table(connection, "\"%\"", "K INTEGER PRIMARY KEY");
        Sql.table(connection, "OTHER_KEYED", "K INTEGER PRIMARY KEY");
        assertThat(rows(metaData.getPrimaryKeys(null, TestServer.schema(), "%"), "TABLE_NAME"))
                .containsExactly("%");
        execute(connection, "DROP TABLE \"%\"");
    }

    /** Equality on both names is what lets the kernel skip all other tables. */
    @Test
    void asksForOneTableByEquality() throws SQLException {
        JdbcConnection ours = (JdbcConnection) connection;
        List<String> sent = new ArrayList<>();
        Catalog spied = new Catalog(
                sql -> {
                    sent.add(sql);
                    return ours.catalogAccess().prepare(sql);
                },
                ours.session().kernel(),
                false);
        assertThat(rows(new JdbcDatabaseMetaData(ours, ours.session(), ours.catalogAccess(), spied)
                        .getColumns(
                                null,
                                Feature.SCHEMAS.isPresent() ? schema : schema.replace("_", "\\_"),
                                "PARENT",
                                "%")))
                .hasSize(4);
        assertThat(sent)
                .last()
                .isEqualTo("SELECT * FROM DOMAIN.COLUMNS WHERE "
                        + (Feature.SCHEMAS.isPresent() ? "SCHEMANAME" : "OWNER") + " = ? AND TABLENAME = ?");
    }

    @Test
    void readsOneTablesColumnsInOneRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        String escaped = schema.replace("_", "\\_");
        connection.getMetaData().getColumns(null, escaped, "PARENT", null);
        trips.take();
        assertThat(rows(connection.getMetaData().getColumns(null, escaped, "CHILD", null)))
                .hasSize(5);
        assertThat(trips.take()).isEqualTo(1);
    }

    @Test
    void neverCallsASchemaEmptyThatAnOpenDefinitionHides() throws SQLException {
        assumeFalse(TestServer.isSandbox(), "only a kernel locks its catalog");
        Sql.table(connection, "STANDING", "N INTEGER");
        Connection other = connect("autocommit=false");
        execute(other, "CREATE TABLE PENDING (N INTEGER)");
        String own = TestServer.schema();
        assertThatThrownBy(() -> metaData.getColumns(null, own, "ST_NDING", null))
                .isInstanceOf(SQLTransientException.class)
                .hasMessageContaining(own + " cannot be searched");
        assertThat(rows(metaData.getColumns(null, own, "STANDING", null))).hasSize(1);
        assertThat(rows(other.getMetaData().getTables(null, own, "PEND%", null)))
                .hasSize(1);
        assertThat(rows(other.getMetaData().getTables(null, own, "ABSENT%", null)))
                .isEmpty();
        other.rollback();
        assertThat(rows(metaData.getColumns(null, own, "ST_NDING", null))).hasSize(1);
    }

    @Test
    void leavesTheTransactionAlone() throws SQLException {
        connection.setAutoCommit(false);
        execute(connection, "INSERT INTO " + schema + ".CHILD (ID) VALUES (1)");
        assertThat(rows(metaData.getIndexInfo(null, schema, "PARENT", true, false)))
                .hasSize(2);
        assertThat(Sql.column(connection, "SELECT ID FROM " + schema + ".CHILD"))
                .containsExactly(1);
        connection.rollback();
        assertThat(Sql.column(connection, "SELECT ID FROM " + schema + ".CHILD"))
                .isEmpty();
    }

    @Test
    void refusesCatalogCallsOnAClosedConnection() throws SQLException {
        connection.close();
        fails("08003", () -> metaData.getTables(null, null, null, null));
        fails("08003", metaData::getTypeInfo);
    }
}
