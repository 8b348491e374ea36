package io.github.sapdbjdbc;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Imports point down the table in docs/architecture.md only. */
class LayeringTest {
    private static final String BASE = "io.github.sapdbjdbc";
    /** From the top. Packages of one layer may use each other. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of(""),
            Set.of("jdbc", "metadata"),
            Set.of("session"),
            Set.of("trace"),
            Set.of("value"),
            Set.of("sql"),
            Set.of("message"),
            Set.of("transport"),
            Set.of("config"),
            Set.of("error"),
            Set.of("api"));

    private static List<Dependency> dependencies;

    @BeforeAll
    static void readTheDriver() {
        JavaClasses classes = new ClassFileImporter().importPackages(BASE);
        dependencies = classes.stream()
                .filter(LayeringTest::isInDriver)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .toList();
        assertThat(dependencies).hasSizeGreaterThan(5000);
    }

    private static boolean isInDriver(JavaClass type) {
        return Files.exists(Path.of(
                "src/main/java", type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java"));
    }

    private static String packageOf(JavaClass type) {
        return type.getPackageName().substring(BASE.length()).replaceFirst("^\\.", "");
    }

    private static int layerOf(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(i -> LAYERS.get(i).contains(packageOf(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getName() + " is in no layer"));
    }

    private static Stream<String> uses(String from, String targetPattern) {
        return dependencies.stream()
                .filter(use -> packageOf(use.getOriginClass()).matches(from)
                        && use.getTargetClass().getBaseComponentType().getName().matches(targetPattern))
                .map(Dependency::getDescription);
    }

    @Test
    void importsPointDown() {
        assertThat(dependencies.stream()
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(BASE)
                                && layerOf(use.getTargetClass()) < layerOf(use.getOriginClass())))
                .isEmpty();
    }

    @Test
    void theJdbcClassesKnowNeitherPacketsNorSockets() {
        assertThat(uses("|jdbc|metadata", BASE + "\\.(transport\\..*|message\\.(Message|Segment|Part).*)"))
                .isEmpty();
    }

    @Test
    void theLowerLayersKnowNoStatementOrResultSet() {
        assertThat(uses("session|value|message|transport", "java\\.sql\\.(Connection|\\w*Statement|ResultSet\\w*)"))
                .isEmpty();
    }

    @Test
    void onlyTheTransportKnowsSockets() {
        assertThat(uses("(?!transport).*", "(java\\.net|javax\\.net\\.ssl)\\.(SSL)?Socket"))
                .isEmpty();
    }
}
