package io.github.sapdbjdbc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** The tables that Spark makes and changes. */
class TablesIT {
    private static final String VALUES = """
            SELECT * FROM VALUES
              (1, true, -128Y, -32768S, -9223372036854775808L, 3.4028234E38F, 0.1D + 0.2D, -1234567890123456789012345678.0123456789BD,
               '%s  ', X'00FF0000', DATE '1582-10-04', TIMESTAMP_NTZ '2024-02-29 23:59:59.999999'),
              (2, false, 127Y, 32767S, 9223372036854775807L, 0.1F, 1.2345678901234567E-60D, 0.0000000001BD,
               '', X'', DATE '9999-12-31', TIMESTAMP_NTZ '1970-01-01 00:00:00'),
              (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
            AS T (id, truth, tiny, small, big, single, value, `or"der`, text, bytes, date, moment)""";

    private final SparkSession spark = Sessions.SPARK;

    @Test
    void everyTypeComesBackExactlyOnBothKindsOfDatabase() throws SQLException {
        Properties options = new Properties();
        options.setProperty("preferTimestampNTZ", "true");
        for (String url : TestServer.urlsOfNewSchemas()) {
            Dataset<Row> source = spark.sql(VALUES.formatted(isUnicode(url) ? "Ж日本\uD83D\uDE00" : "Äpfel"));
            source.write().jdbc(url, "SAMPLE", options);
            source.write().mode("overwrite").jdbc(url, "SAMPLE", options);
            source.write().mode("overwrite").option("truncate", true).jdbc(url, "SAMPLE", options);

            Dataset<Row> back = spark.read().jdbc(url, "SAMPLE", options);
            assertThat(back.schema().toDDL())
                    .isEqualTo(source.schema()
                            .asNullable()
                            .toDDL()
                            .replace("TINYINT", "SMALLINT")
                            .replace("FLOAT", "DOUBLE"));
            Dataset<Row> narrowed = back.withColumn("tiny", back.col("tiny").cast("byte"))
                    .withColumn("single", back.col("single").cast("float"));
            assertThat(narrowed.orderBy("id").collectAsList()).isEqualTo(source.collectAsList());
        }
    }

    @Test
    void aValueThatTheKernelLacksIsAnError() {
        assertThatThrownBy(() -> spark.sql("SELECT DOUBLE('NaN') AS N")
                        .write()
                        .jdbc(TestServer.urlOfNewSchema(), "SAMPLE", new Properties()))
                .hasStackTraceContaining("NaN");
    }

    @Test
    void theCatalogChangesTables() throws SQLException {
        String url = TestServer.urlOfNewSchema();
        spark.conf()
                .set(
                        "spark.sql.catalog.changed",
                        "org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog");
        spark.conf().set("spark.sql.catalog.changed.url", url);
        try (Connection connection = DriverManager.getConnection(url)) {
            String schema = "changed." + connection.getSchema();
            for (String sql : """
                    CREATE TABLE $.DRAFT (A INT, B DECIMAL(5,2), C INT)
                    INSERT INTO $.DRAFT VALUES (1, 2.5, 3)
                    ALTER TABLE $.DRAFT ADD COLUMN D BIGINT
                    ALTER TABLE $.DRAFT DROP COLUMN C
                    ALTER TABLE $.DRAFT RENAME COLUMN A TO ID
                    ALTER TABLE $.DRAFT ALTER COLUMN B TYPE DECIMAL(9,3)
                    ALTER TABLE $.DRAFT RENAME TO #.DONE""".replace("$", schema)
                    .replace("#", connection.getSchema())
                    .lines()
                    .toList()) {
                spark.sql(sql);
            }

            assertThat(
                            Sql.column(
                                    connection,
                                    "SELECT COLUMNNAME || CHR(LEN) FROM DOMAIN.COLUMNS WHERE SCHEMANAME = CURRENT_SCHEMA AND TABLENAME = 'DONE' ORDER BY POS"))
                    .containsExactly("ID10", "B9", "D19");
            assertThat(spark.table(schema + ".DONE").first()).hasToString("[1,2.500,null]");
            spark.sql("DROP TABLE " + schema + ".DONE");
            assertThat(spark.catalog().tableExists(schema + ".DONE")).isFalse();
        }
    }

    private static boolean isUnicode(String url) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url)) {
            return connection.unwrap(SapDbConnection.class).getServerInfo().unicode();
        }
    }
}
