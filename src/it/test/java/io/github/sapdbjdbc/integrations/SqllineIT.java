package io.github.sapdbjdbc.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.DriverVersion;
import io.github.sapdbjdbc.packaging.Jars;
import io.github.sapdbjdbc.testing.Sql;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs sqlline in a JVM that has nothing of ours but the standalone jar. */
@EnabledIfSystemProperty(named = Jars.PROPERTY, matches = ".+", disabledReason = "needs the jars of mvn verify")
class SqllineIT extends ToolTest {

    @Test
    void theDocumentedCommandRunsAScript(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("script.sql"), """
                !set outputFormat csv
                CREATE TABLE SHELL (ID INTEGER PRIMARY KEY, PRICE FIXED(5,2), BORN DATE, NOTES LONG);
                INSERT INTO SHELL VALUES (1, 2.5, '2024-02-29', 'long text');
                !autocommit off
                INSERT INTO SHELL (ID) VALUES (2);
                !rollback
                SELECT * FROM SHELL;
                !tables SHELL
                !columns SHELL
                !primarykeys SHELL
                !dbinfo
                """);
        Map<String, String> values = Map.of(
                "sqlline.jar:sapdb-jdbc-" + DriverVersion.TEXT + "-standalone.jar",
                System.getProperty("sapdb.sqllineJar") + File.pathSeparator + Jars.standalone(),
                "jdbc:sapdb://dbhost/SHOP",
                url,
                "MONA",
                user,
                "RED",
                password);
        String command = Recipes.blocks("sh").stream()
                .filter(block -> block.contains("sqlline"))
                .findFirst()
                .orElseThrow();
        String[] arguments = Stream.concat(
                        Stream.of(command.split("[\\s\\\\]+", 0)).skip(1), Stream.of("--run=script.sql"))
                .map(word -> values.getOrDefault(word, word))
                .toArray(String[]::new);

        assertThat(Jars.java(folder, arguments))
                .contains("'ID','PRICE','BORN','NOTES'", "'1','2.50','2024-02-29','long text'")
                .contains("'SHELL','TABLE'", "'SHELL','PRICE','3','FIXED','5'", "'SHELL','ID','1'")
                .containsPattern("getDatabaseProductName +SAP DB")
                .doesNotContain("Error", "Exception", "SLF4J");
        assertThat(Sql.column(connection, "SELECT ID FROM SHELL")).containsExactly(1);
    }
}
