package io.github.sapdbjdbc;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.github.sapdbjdbc.channel.ServerCapabilities;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Imports point down the table in docs/architecture.md only. */
class LayeringTest {
    private static final String BASE = "io.github.sapdbjdbc";
    private static final JavaClasses DRIVER = new ClassFileImporter()
            .importUrl(SapDbDriver.class.getProtectionDomain().getCodeSource().getLocation())
            .that(resideInAPackage(BASE + ".."));

    /** From the top. */
    private static final List<String> LAYERS = List.of(
            "",
            ".jdbc.pool",
            ".jdbc",
            ".jdbc.keyset",
            ".jdbc.metadata",
            ".jdbc.lob",
            ".session",
            ".batch",
            ".statement",
            ".cursor",
            ".longs",
            ".transaction",
            ".logon",
            ".channel",
            ".trace",
            ".value",
            ".sql",
            ".message",
            ".transport",
            ".config",
            ".error",
            ".api");

    @Test
    void importsPointDown() {
        LayeredArchitecture layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String layer : LAYERS) {
            layers = layers.layer(BASE + layer).definedBy(BASE + layer);
        }
        layers = layers.whereLayer(BASE).mayNotBeAccessedByAnyLayer();
        for (int i = 1; i < LAYERS.size(); i++) {
            String[] above = LAYERS.subList(0, i).stream().map(BASE::concat).toArray(String[]::new);
            layers = layers.whereLayer(BASE + LAYERS.get(i)).mayOnlyBeAccessedByLayers(above);
        }
        layers.ensureAllClassesAreContainedInArchitecture().check(DRIVER);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.github.(**)").should().beFreeOfCycles().check(DRIVER);
    }

    @Test
    void theJdbcClassesKnowNeitherPacketsNorSockets() {
        noClasses()
                .that()
                .resideInAnyPackage(BASE, BASE + ".jdbc..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(BASE + "\\.(transport\\..*|channel\\.Request.*|message\\.(Message|Segment|Part).*)")
                .check(DRIVER);
    }

    @Test
    void theLowerLayersKnowNoStatementOrResultSet() {
        noClasses()
                .that()
                .resideOutsideOfPackages(BASE, BASE + ".jdbc..", BASE + ".api")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.sql\\.(Connection|\\w*Statement|ResultSet\\w*)")
                .check(DRIVER);
    }

    @Test
    void onlyTheTransportKnowsSockets() {
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + ".transport")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("(java\\.net|javax\\.net\\.ssl)\\.(SSL)?Socket")
                .check(DRIVER);
    }

    @Test
    void nobodyComparesVersions() {
        noClasses().should().callMethod(ServerCapabilities.class, "version").check(DRIVER);
    }

    @Test
    void theMiddleLayersShareNoFields() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .areTopLevelClasses()
                .and()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(
                        "..sapdbjdbc.jdbc..",
                        "..session",
                        "..batch",
                        "..statement",
                        "..cursor",
                        "..longs",
                        "..transaction",
                        "..channel")
                .and()
                .areNotStatic()
                .should()
                .notBePrivate()
                .check(DRIVER);
    }
}
