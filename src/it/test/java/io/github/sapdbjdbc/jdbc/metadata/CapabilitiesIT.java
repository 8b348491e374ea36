package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.nio.charset.StandardCharsets;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each answer is held against an attempt. */
class CapabilitiesIT extends ConnectedTest {
    private DatabaseMetaData metaData;

    @BeforeEach
    void createTable() throws SQLException {
        metaData = connection.getMetaData();
        Sql.table(connection, "CAP", "ID INTEGER PRIMARY KEY, N INTEGER");
        execute(
                connection,
                "INSERT INTO CAP VALUES (1, 5)",
                "INSERT INTO CAP VALUES (2, NULL)",
                "INSERT INTO CAP VALUES (3, 4)");
    }

    private interface Attempt {
        void run() throws SQLException;
    }

    private boolean works(Attempt attempt) {
        try {
            attempt.run();
            return true;
        } catch (SQLException refused) {
            assertThat(refused.getSQLState()).doesNotStartWith("08");
            return false;
        }
    }

    private boolean works(String sql) {
        return works(() -> execute(connection, sql));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            supportsAlterTableWithAddColumn        | ALTER TABLE CAP ADD M INTEGER
            supportsAlterTableWithDropColumn       | ALTER TABLE CAP DROP N
            supportsColumnAliasing                 | SELECT N AS M FROM CAP
            supportsTableCorrelationNames          | SELECT C.N FROM CAP C
            supportsExpressionsInOrderBy           | SELECT N FROM CAP ORDER BY N + ID
            supportsOrderByUnrelated               | SELECT N FROM CAP ORDER BY ID
            supportsGroupByUnrelated               | SELECT COUNT(*) FROM CAP GROUP BY N
            supportsGroupByBeyondSelect            | SELECT N, COUNT(*) FROM CAP GROUP BY N, ID
            supportsLikeEscapeClause               | SELECT N FROM CAP WHERE CHR(N) LIKE '!%' ESCAPE '!'
            supportsLimitedOuterJoins              | SELECT A.N FROM CAP A LEFT OUTER JOIN CAP B ON A.N = B.ID
            supportsFullOuterJoins                 | SELECT A.N FROM CAP A FULL OUTER JOIN CAP B ON A.N = B.ID
            supportsUnion                          | SELECT N FROM CAP UNION SELECT ID FROM CAP
            supportsUnionAll                       | SELECT N FROM CAP UNION ALL SELECT ID FROM CAP
            supportsSubqueriesInComparisons        | SELECT N FROM CAP WHERE N > (SELECT MAX(ID) FROM CAP)
            supportsSubqueriesInIns                | SELECT N FROM CAP WHERE N IN (SELECT ID FROM CAP)
            supportsSubqueriesInQuantifieds        | SELECT N FROM CAP WHERE N > ALL (SELECT ID FROM CAP)
            supportsCorrelatedSubqueries           | SELECT N FROM CAP A WHERE EXISTS (SELECT 1 FROM CAP B WHERE B.ID = A.N)
            supportsSelectForUpdate                | SELECT N FROM CAP FOR UPDATE
            supportsSchemasInDataManipulation      | DELETE FROM $S.CAP
            supportsSchemasInIndexDefinitions      | CREATE INDEX CAP_N ON $S.CAP (N)
            supportsSchemasInPrivilegeDefinitions  | GRANT SELECT ON $S.CAP TO PUBLIC
            supportsCatalogsInDataManipulation     | DELETE FROM TST.$S.CAP
            supportsConvert                        | SELECT {fn CONVERT(N, SQL_VARCHAR)} FROM CAP
            supportsExtendedSQLGrammar             | DELETE FROM CAP; DELETE FROM CAP
            supportsANSI92IntermediateSQL          | SELECT CAST(N AS CHAR(5)) FROM CAP
            """)
    void grammar(String question, String sql) throws ReflectiveOperationException {
        assertThat(DatabaseMetaData.class.getMethod(question).invoke(metaData))
                .isEqualTo(works(sql.replace("$S", TestServer.schema())));
    }

    @Test
    void aCorrelationNameMayBeTheTablesOwn() throws SQLException {
        assertThat(metaData.supportsDifferentTableCorrelationNames()).isEqualTo(!works("SELECT CAP.N FROM CAP CAP"));
    }

    @Test
    void everyPromisedConversionRuns() throws SQLException {
        Map<JDBCType, String> columns = new TreeMap<>(Map.of(
                JDBCType.INTEGER,
                "INTEGER DEFAULT 12",
                JDBCType.SMALLINT,
                "SMALLINT DEFAULT 12",
                JDBCType.DECIMAL,
                "FIXED(5,1) DEFAULT 12",
                JDBCType.DOUBLE,
                "FLOAT DEFAULT 12",
                JDBCType.CHAR,
                "CHAR(26)",
                JDBCType.VARCHAR,
                "VARCHAR(26)",
                JDBCType.DATE,
                "DATE DEFAULT DATE",
                JDBCType.TIME,
                "TIME DEFAULT TIME",
                JDBCType.TIMESTAMP,
                "TIMESTAMP DEFAULT TIMESTAMP"));
        Map<JDBCType, String> texts = Map.of(
                JDBCType.DATE,
                "2024-02-29",
                JDBCType.TIME,
                "10:11:12",
                JDBCType.TIMESTAMP,
                "2024-02-29 10:11:12.000000");
        Sql.table(
                connection,
                "SOURCES",
                columns.entrySet().stream()
                        .map(column -> "C_" + column.getKey() + " " + column.getValue())
                        .collect(Collectors.joining(", ")));
        execute(connection, "INSERT INTO SOURCES (C_INTEGER) VALUES (12)");
        List<String> promised = new ArrayList<>();
        for (JDBCType to : JDBCType.values()) {
            String text = texts.getOrDefault(to, "12");
            Sql.update(connection, "UPDATE SOURCES SET C_CHAR = ?, C_VARCHAR = ?", text, text);
            for (JDBCType from : columns.keySet()) {
                if (metaData.supportsConvert(from.getVendorTypeNumber(), to.getVendorTypeNumber())) {
                    String call = "{fn CONVERT(C_" + from + ", SQL_" + to + ")}";
                    assertThat(works(() -> assertThat(Sql.value(connection, "SELECT " + call + " FROM SOURCES"))
                                    .isNotNull()))
                            .as(call)
                            .isTrue();
                    promised.add(from + " to " + to);
                }
            }
        }
        assertThat(promised)
                .contains("CHAR to BIGINT", "TIMESTAMP to DATE")
                .doesNotContain("DATE to INTEGER", "CHAR to BLOB");
    }

    @Test
    void nulls() throws SQLException {
        boolean lastUp = Sql.column(connection, "SELECT N FROM CAP ORDER BY N").get(2) == null;
        boolean lastDown =
                Sql.column(connection, "SELECT N FROM CAP ORDER BY N DESC").get(2) == null;
        assertThat(List.of(
                        metaData.nullsAreSortedHigh(),
                        metaData.nullsAreSortedLow(),
                        metaData.nullsAreSortedAtEnd(),
                        metaData.nullsAreSortedAtStart()))
                .containsExactly(lastUp && !lastDown, !lastUp && lastDown, lastUp && lastDown, !lastUp && !lastDown);
        assertThat(metaData.nullPlusNonNullIsNull())
                .isEqualTo(Sql.value(connection, "SELECT 'a' || CHR(N) FROM CAP WHERE ID = 2") == null);
    }

    @Test
    void names() throws SQLException {
        Sql.table(connection, "CASES", "plain" + metaData.getExtraNameCharacters() + " INTEGER, \"Quoted\" INTEGER");
        assertThat(Results.rows(metaData.getColumns(null, TestServer.schema(), "CASES", null), "COLUMN_NAME"))
                .containsExactly("PLAIN#@$", "Quoted");
        assertThat(metaData.storesUpperCaseIdentifiers()).isTrue();
        boolean ignoresCase = works("SELECT \"QUOTED\" FROM CASES");
        assertThat(metaData.storesMixedCaseQuotedIdentifiers()).isEqualTo(ignoresCase);
        assertThat(metaData.supportsMixedCaseQuotedIdentifiers()).isEqualTo(!ignoresCase);
    }

    @ParameterizedTest
    @ValueSource(strings = {"INTERNAL", "ORACLE"})
    void everyKeywordIsRefusedAsAName(String mode) throws SQLException {
        assumeFalse(TestServer.isSandbox(), "only a kernel can judge this list");
        List<String> keywords = new ArrayList<>(List.of(
                connect("sqlmode=" + mode).getMetaData().getSQLKeywords().split(",")));
        if (mode.equals("ORACLE")) {
            keywords.removeAll(List.of(metaData.getSQLKeywords().split(",")));
        }
        connection = connect("sqlmode=" + mode);
        assertThat(works("SELECT N AS PLAIN FROM CAP")).isTrue();
        assertThat(keywords)
                .isNotEmpty()
                .filteredOn(word -> works("SELECT N AS " + word + " FROM CAP"))
                .isEmpty();
    }

    @Test
    void definitionsAreTransactional() throws SQLException {
        assertDefinitionAnswers();
    }

    @Test
    void definitionsCommitInOracleMode() throws SQLException {
        assumeFalse(TestServer.isSandbox(), "only a kernel can judge this");
        connection = connect("sqlmode=ORACLE");
        assertDefinitionAnswers();
    }

    private void assertDefinitionAnswers() throws SQLException {
        metaData = connection.getMetaData();
        connection.setAutoCommit(false);
        execute(connection, "DELETE FROM CAP", "CREATE TABLE UNDONE (N INTEGER)");
        connection.rollback();
        boolean committed = Sql.column(connection, "SELECT ID FROM CAP").isEmpty();
        boolean undone = !works("DROP TABLE UNDONE");
        assertThat(metaData.dataDefinitionCausesTransactionCommit()).isEqualTo(committed);
        assertThat(metaData.supportsDataDefinitionAndDataManipulationTransactions())
                .isEqualTo(undone && !committed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"INTERNAL", "ORACLE", "ANSI", "DB2"})
    void whatOutlivesATransaction(String mode) throws SQLException {
        Sql.numbered(connection, 300);
        connection = connect("sqlmode=" + mode, "autocommit=false");
        metaData = connection.getMetaData();
        assertThat(metaData.supportsOpenCursorsAcrossCommit()).isEqualTo(cursorSurvives(connection::commit));
        assertThat(metaData.supportsOpenCursorsAcrossRollback()).isEqualTo(cursorSurvives(connection::rollback));
        PreparedStatement statement = closing(connection.prepareStatement("DELETE FROM CAP"));
        connection.rollback();
        assertThat(metaData.supportsOpenStatementsAcrossRollback()).isEqualTo(works(statement::executeUpdate));
        connection.commit();
        assertThat(metaData.supportsOpenStatementsAcrossCommit()).isEqualTo(works(statement::executeUpdate));
        connection.setAutoCommit(true);
        assertThat(metaData.autoCommitFailureClosesAllResultSets())
                .isEqualTo(!cursorSurvives(() -> assertThat(works("INSERT INTO NUMBERED VALUES (1, 'again')"))
                        .isFalse()));
    }

    private boolean cursorSurvives(Attempt event) throws SQLException {
        Statement statement = closing(connection.createStatement());
        statement.setFetchSize(10);
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        rows.next();
        event.run();
        return works(() -> assertThat(Sql.column(rows)).hasSize(299));
    }

    @Test
    void isolationLevels() throws SQLException {
        assertThat(metaData.getDefaultTransactionIsolation()).isEqualTo(connection.getTransactionIsolation());
        for (int level : IntStream.rangeClosed(-1, 16).toArray()) {
            assertThat(metaData.supportsTransactionIsolationLevel(level))
                    .isEqualTo(works(() -> connection.setTransactionIsolation(level)));
        }
    }

    @Test
    void kindsOfResultSet() throws SQLException {
        assertThat(metaData.getResultSetHoldability()).isEqualTo(connection.getHoldability());
        for (int type : IntStream.rangeClosed(1002, 1006).toArray()) {
            for (int concurrency : IntStream.rangeClosed(1006, 1009).toArray()) {
                assertThat(metaData.supportsResultSetConcurrency(type, concurrency))
                        .isEqualTo(works(() -> {
                            ResultSet rows = closing(connection.createStatement(type, concurrency))
                                    .executeQuery("SELECT ID, N FROM CAP");
                            assertThat(rows.getConcurrency()).isEqualTo(concurrency);
                            // An updatable result scrolls in any case, as in the vendor's driver.
                            assertThat(concurrency == ResultSet.CONCUR_UPDATABLE || rows.getType() == type)
                                    .isTrue();
                        }));
            }
        }
    }

    @Test
    void aLobIsACopy() throws SQLException {
        Sql.table(connection, "COPIED", "L LONG ASCII");
        execute(connection, "INSERT INTO COPIED VALUES ('old')");
        ResultSet row = closing(connection.createStatement()).executeQuery("SELECT L FROM COPIED");
        row.next();
        row.getClob(1).setString(1, "new");
        assertThat(metaData.locatorsUpdateCopy())
                .isEqualTo(Sql.value(connection, "SELECT L FROM COPIED").equals("old"));
    }

    private static String list(int count, String separator, String item) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> item.replace("#", String.valueOf(i)))
                .collect(Collectors.joining(separator));
    }

    private void assertLimit(int limit, Function<Integer, String> sql) {
        assertThat(List.of(works(sql.apply(limit + 1)), works(sql.apply(limit))))
                .as("%.50s", sql.apply(limit))
                .containsExactly(false, true);
    }

    @Test
    void limitsAreExact() throws SQLException {
        assumeFalse(TestServer.isSandbox(), "only a kernel can judge its limits");
        assertLimit(metaData.getMaxColumnsInTable(), n -> "CREATE TABLE WIDE (" + list(n, ", ", "C# BOOLEAN") + ")");
        assertLimit(metaData.getMaxColumnsInSelect(), n -> "SELECT " + list(n, ", ", "C1 D#") + " FROM WIDE");
        assertLimit(metaData.getMaxColumnsInIndex(), n -> "CREATE INDEX BROAD ON WIDE (" + list(n, ", ", "C#") + ")");
        assertLimit(metaData.getMaxColumnsInOrderBy(), n -> "SELECT C1 FROM WIDE ORDER BY " + list(n, ", ", "C#"));
        assertLimit(metaData.getMaxColumnsInGroupBy(), n -> "SELECT C1 FROM WIDE GROUP BY " + list(n, ", ", "C#"));
        assertLimit(metaData.getMaxColumnNameLength(), n -> "SELECT N " + "A".repeat(n) + " FROM CAP");
        assertLimit(metaData.getMaxTablesInSelect(), n -> "SELECT COUNT(*) FROM " + list(n, ", ", "DUAL D#"));
    }

    @Test
    void literalsOfTheGreatestLengthAreStored() throws SQLException {
        int characters = metaData.getMaxCharLiteralLength();
        int bytes = metaData.getMaxBinaryLiteralLength();
        Sql.table(connection, "CHARS", "C VARCHAR(" + characters + ") " + (isUnicode() ? "UNICODE" : "ASCII"));
        Sql.table(connection, "BYTES", "B VARCHAR(" + bytes + ") BYTE");
        execute(
                connection,
                "INSERT INTO CHARS VALUES ('" + "ä".repeat(characters) + "')",
                "INSERT INTO BYTES VALUES (X'" + "61".repeat(bytes) + "')");
        assertThat(Sql.value(connection, "SELECT C FROM CHARS")).isEqualTo("ä".repeat(characters));
        assertThat(Sql.value(connection, "SELECT B FROM BYTES"))
                .isEqualTo("a".repeat(bytes).getBytes(StandardCharsets.US_ASCII));
    }

    @Test
    void aStatementOfTheGreatestLengthRuns() throws SQLException {
        String query = "SELECT N FROM CAP WHERE ID = 1";
        String padded = query.replace("WHERE", " ".repeat(metaData.getMaxStatementLength() - query.length()) + "WHERE");
        assertThat(Sql.value(connection, padded)).isEqualTo(5);
        assertThat(works(padded.replace("WHERE", " ".repeat(1024) + "WHERE"))).isFalse();
    }
}
