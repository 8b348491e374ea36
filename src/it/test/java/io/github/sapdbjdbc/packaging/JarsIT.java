package io.github.sapdbjdbc.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = Jars.PROPERTY, matches = ".+", disabledReason = "needs the jars of mvn verify")
class JarsIT {
    @TempDir
    Path folder;

    @Test
    void theDriverIsAModuleThatExportsItsApiAndNeedsSlf4jAlone() {
        ModuleDescriptor module = ModuleFinder.of(Jars.driver())
                .find("io.github.sapdbjdbc")
                .orElseThrow()
                .descriptor();

        assertThat(module.isAutomatic()).isFalse();
        assertThat(module.exports())
                .map(ModuleDescriptor.Exports::source)
                .containsExactlyInAnyOrder("io.github.sapdbjdbc", "io.github.sapdbjdbc.api");
        assertThat(module.requires())
                .filteredOn(required -> !required.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                .map(ModuleDescriptor.Requires::name)
                .filteredOn(name -> ModuleFinder.ofSystem().find(name).isEmpty())
                .containsExactly("org.slf4j");
        assertThat(module.provides()).map(ModuleDescriptor.Provides::service).contains("java.sql.Driver");
    }

    @Test
    void theDriverHoldsNeitherToolsNorAliasesNorLibraries() throws IOException {
        assertThat(files(Jars.driver()))
                .contains("META-INF/LICENSE")
                .allMatch(name -> name.matches("META-INF/.*|module-info.class|io/github/sapdbjdbc/.*"))
                .noneMatch(name -> name.matches(".*/(cli|sandbox|shaded|benchmarks?)/.*"));
    }

    @Test
    void theStandaloneJarServesAnOldProgramAndPrintsNothing() throws Exception {
        Files.writeString(folder.resolve("Old.java"), """
                class Old {
                    public static void main(String[] arguments) throws Exception {
                        Class.forName("com.sap.dbtech.jdbc.DriverSapDB");
                        try (var connection = java.sql.DriverManager.getConnection(arguments[0])) {
                            var rows = connection.createStatement().executeQuery("SELECT 6 * 7 FROM DUAL");
                            rows.next();
                            System.out.print(rows.getInt(1));
                        }
                    }
                }""");
        // An unknown option is something that the driver logs.
        String url = TestServer.url() + "&noSuchOption=1";

        assertThat(Jars.java(folder, "-cp", Jars.standalone().toString(), "Old.java", url))
                .isEqualTo("42");
    }

    @Test
    void theStandaloneJarCannotClashWithAnApplicationsLibraries() throws IOException {
        assertThat(files(Jars.standalone()))
                .contains("META-INF/LICENSE", "META-INF/slf4j-LICENSE")
                .allMatch(name -> name.matches("(META-INF|io/github/sapdbjdbc|com/sap/dbtech)/.*"))
                .noneMatch(name -> name.startsWith("META-INF/services/org.slf4j"));
    }

    @Test
    void theToolsJarRuns() throws Exception {
        assertThat(Jars.java(folder, "-jar", Jars.tools().toString(), "--help"))
                .startsWith("Usage: sapdb")
                .contains("sandbox");
    }

    @Test
    void theToolsJarHasALicenceForAllThatItHolds() throws IOException {
        List<String> files = files(Jars.tools());
        List<String> named = Files.readAllLines(Path.of("src/tools/main/resources/META-INF/THIRD-PARTY")).stream()
                .skip(2)
                .flatMap(line -> Stream.of(line.split(" {2,}", -1)[2].split(", ", -1)))
                .map(name -> "META-INF/" + name)
                .toList();

        assertThat(files).containsAll(named).contains("META-INF/THIRD-PARTY");
        assertThat(files)
                .as("a further library needs a line in THIRD-PARTY")
                .allMatch(
                        name -> name.matches(
                                "(META-INF|io/github/sapdbjdbc|de/siegmar/fastcsv|org/hsqldb|com/fasterxml/jackson/core|picocli)/.*"));
    }

    private static List<String> files(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }
}
