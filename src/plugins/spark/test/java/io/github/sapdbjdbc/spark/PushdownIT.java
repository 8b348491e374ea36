package io.github.sapdbjdbc.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A query gives the rows that Spark finds by itself in a copy of the table. */
class PushdownIT {
    private static final SparkSession SPARK = Sessions.SPARK;
    private static String catalogTable;

    @BeforeAll
    static void fill() throws Exception {
        String url = TestServer.urlOfNewSchema();
        try (Connection connection = DriverManager.getConnection(url)) {
            Sql.execute(
                    connection,
                    "CREATE TABLE FACT (NR INTEGER PRIMARY KEY, SIZE FIXED(19), COST FIXED(9,2), THIRD FLOAT(38), WORD VARCHAR(9), OPEN BOOLEAN, DUE DATE, SEEN TIMESTAMP, ESSAY LONG)",
                    "INSERT INTO FACT VALUES (1, 9000000000, 1.5, 0.33333333333333333333333, 'a', TRUE, '2024-02-29', '2024-02-29 10:00:00.000001', 'x')",
                    "INSERT INTO FACT VALUES (2, -1, 2.25, 1, 'o''b_%*', FALSE, '1999-12-31', '2024-02-29 10:00:00', 'y')",
                    "INSERT INTO FACT VALUES (3, 7, -1, 2, 'ab', TRUE, '2024-03-01', '2024-07-01 00:00:00', 'x ')",
                    "INSERT INTO FACT (NR) VALUES (4)",
                    "INSERT INTO FACT (NR, SIZE, WORD) VALUES (5, 8, '')");
            catalogTable = "facts." + connection.getSchema() + ".FACT";
        }
        SPARK.conf()
                .set("spark.sql.catalog.facts", "org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog");
        SPARK.conf().set("spark.sql.catalog.facts.url", url);
        Dataset<Row> table = SPARK.read().jdbc(url, "FACT", new Properties());
        table.createTempView("source");
        SPARK.createDataFrame(table.collectAsList(), table.schema()).createTempView("copy");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SIZE > 7                                          | true
            COST <= 1.5 OR NR = 4                             | true
            NR IN (1, 3, 9)                                   | true
            NOT (SIZE <=> 7)                                  | true
            OPEN                                              | true
            DUE >= DATE '2024-02-29'                          | true
            SEEN > TIMESTAMP '2024-02-29 10:00:00'            | true
            WORD = 'a'                                        | true
            WORD <> ''                                        | true
            WORD LIKE 'a%'                                    | true
            CONTAINS(WORD, '_%*')                             | true
            ENDSWITH(WORD, 'b') OR STARTSWITH(WORD, 'o\\'')   | true
            ESSAY IS NULL                                     | true
            WORD = 'a '                                       | false
            WORD = 'Ж'                                        | false
            WORD > 'a'                                        | false
            NR IN (NULL, 2)                                   | false
            THIRD = 0.3333333333333333D                       | false
            ESSAY = 'x'                                       | false
            """)
    void aFilterIsPushedDownWhereItMeansTheSame(String filter, boolean pushed) {
        for (String table : List.of("source", catalogTable)) {
            Dataset<Row> found = SPARK.table(table).where(filter).select("NR");

            assertThat(found.collectAsList())
                    .containsExactlyInAnyOrderElementsOf(
                            SPARK.table("copy").where(filter).select("NR").collectAsList());
            assertThat(plan(found).contains(" Filter ")).as(plan(found)).isEqualTo(!pushed);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ORDER BY SIZE LIMIT 2                  | PushedTopN
            ORDER BY SIZE DESC LIMIT 2             | PushedTopN
            ORDER BY SIZE NULLS LAST LIMIT 5       | PushedTopN
            ORDER BY OPEN DESC, NR LIMIT 2 OFFSET 1 | PushedTopN
            WHERE NR > 3 LIMIT 2                   | PushedLimit
            """)
    void aLimitIsPushedDown(String clauses, String pushed) {
        Dataset<Row> found = SPARK.sql("SELECT NR FROM " + catalogTable + " " + clauses);

        assertThat(found.collectAsList())
                .isEqualTo(SPARK.sql("SELECT NR FROM copy " + clauses).collectAsList());
        assertThat(plan(found)).contains(pushed);
    }

    @Test
    void aViewWithAnOuterJoinIsFilteredAndPartitionedAfterTheJoin() throws SQLException {
        String url = TestServer.urlOfNewSchema();
        try (Connection connection = DriverManager.getConnection(url)) {
            Sql.execute(
                    connection,
                    "CREATE TABLE A (ID INTEGER PRIMARY KEY, N INTEGER)",
                    "INSERT INTO A VALUES (1, 2)",
                    "INSERT INTO A VALUES (2, 7)",
                    "CREATE VIEW V AS SELECT A.ID, B.N FROM A LEFT JOIN A B ON A.N = B.ID");
        }
        Dataset<Row> view = SPARK.read().jdbc(url, "V", "N", 0, 10, 2, new Properties());

        assertThat(view.collectAsList()).map(Row::toString).containsExactlyInAnyOrder("[1,7]", "[2,null]");
        assertThat(view.where("N IS NULL").collectAsList()).map(Row::toString).containsExactly("[2,null]");
    }

    @Test
    void aLongListStaysInSpark() {
        assertThat(SPARK.table("source")
                        .where(functions
                                .col("NR")
                                .isin(IntStream.range(3, 2000).boxed().toArray()))
                        .count())
                .isEqualTo(3);
    }

    private static String plan(Dataset<Row> query) {
        SPARK.conf().set("spark.sql.maxMetadataStringLength", 1000);
        return query.queryExecution().executedPlan().toString();
    }
}
