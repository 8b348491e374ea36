package io.github.sapdbjdbc.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.sapdbjdbc.SapDbDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a GraalVM native image cannot find out for itself is either not used or listed in the jar. */
class NativeImageTest {
    private static final Path RESOURCES = Path.of("src/driver/main/resources");
    private static final Path CONFIGURATION = RESOURCES.resolve("META-INF/native-image/io.github.sapdbjdbc/sapdb-jdbc");
    private static final Pattern REFLECTIVE = Pattern.compile(String.join(
            "|",
            "java\\.lang\\.reflect\\..*",
            "java\\.lang\\.Class\\.(forName|newInstance|get(Declared)?(Method|Field|Constructor)s?)\\(.*",
            "java\\.lang\\.ClassLoader\\.(load|define)Class\\(.*",
            "java\\.lang\\.invoke\\.MethodHandles\\$Lookup\\..*",
            "java\\.util\\.concurrent\\.atomic\\.\\w+FieldUpdater\\..*",
            "java\\.util\\.(ServiceLoader|ResourceBundle)\\..*",
            "java\\.io\\.ObjectInputStream\\.<init>.*",
            "(java\\.beans|sun)\\..*"));

    @Test
    void theDriverUsesNoReflection() throws Exception {
        List<Class<?>> driver = new ArrayList<>();
        for (String name : Sources.classNames("src/driver/main/java")) {
            driver.addAll(List.of(
                    Class.forName(name, false, getClass().getClassLoader()).getNestMembers()));
        }
        assertThat(driver).contains(SapDbDriver.class);
        assertThat(reflectiveCalls(driver)).isEmpty();
        assertThat(reflectiveCalls(List.of(NativeImageTest.class)))
                .as("the calls above are found")
                .isNotEmpty();
    }

    @Test
    void everyResourceIsListed() throws IOException {
        String listed = Files.readString(CONFIGURATION.resolve("resource-config.json"));
        try (Stream<Path> files = Files.walk(RESOURCES)) {
            assertThat(files.filter(file -> Files.isRegularFile(file) && !file.startsWith(CONFIGURATION)))
                    .map(file -> RESOURCES.relativize(file).toString().replace('\\', '/'))
                    .isNotEmpty()
                    .allMatch(name -> listed.contains("\\\\Q" + name + "\\\\E"));
        }
    }

    /** DriverManager, pools and JNDI make the ways in from their names. */
    @Test
    void everyWayInIsListed() throws Exception {
        List<String> waysIn = new ArrayList<>();
        for (String name : Sources.classNames("src/driver/main/java")) {
            if (name.matches("io\\.github\\.sapdbjdbc\\.\\w+")
                    && Class.forName(name).getConstructors().length > 0) {
                waysIn.add(name);
            }
        }
        assertThat(Pattern.compile("\"name\": \"(io\\.[\\w.]+)\"")
                        .matcher(Files.readString(CONFIGURATION.resolve("reflect-config.json")))
                        .results()
                        .map(name -> name.group(1)))
                .containsExactlyInAnyOrderElementsOf(waysIn);
    }

    private static List<String> reflectiveCalls(List<Class<?>> classes) {
        JavaClasses imported = ArchConfiguration.withThreadLocalScope(configuration -> {
            // The names of the targets are enough, and reading the JDK's classes is slow.
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter().importClasses(classes);
        });
        return imported.stream()
                .map(JavaClass::getAccessesFromSelf)
                .flatMap(Set::stream)
                .filter(access ->
                        REFLECTIVE.matcher(access.getTarget().getFullName()).matches())
                .map(access -> access.getDescription())
                .toList();
    }
}
