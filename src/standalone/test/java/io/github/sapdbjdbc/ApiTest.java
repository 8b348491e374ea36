package io.github.sapdbjdbc;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A user's code can name every type that the API mentions. That the API stays compatible is for japicmp to check. */
class ApiTest {
    private static final String[] API = {"io.github.sapdbjdbc", "io.github.sapdbjdbc.api", "com.sap.dbtech.."};

    @Test
    void mentionsNoInternalType() {
        JavaClasses classes = ArchConfiguration.withThreadLocalScope(configuration -> {
            // Reading the JDK's classes is slow.
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter().importPackages("io.github.sapdbjdbc", "com.sap.dbtech");
        });
        List<JavaClass> api = classes.stream()
                .filter(resideInAnyPackage(API))
                .filter(ApiTest::isVisible)
                .toList();

        assertThat(api).map(JavaClass::getSimpleName).contains("SapDbDriver", "SapDbConnection", "DriverSapDB");
        assertThat(api)
                .allSatisfy(type -> assertThat(mentionedBy(type))
                        .filteredOn(other -> other.getPackageName().startsWith("io.github.sapdbjdbc"))
                        .allMatch(resideInAnyPackage(API)));
    }

    /** With what it inherits, since users reach the members of a hidden superclass through it. */
    private static Stream<JavaClass> mentionedBy(JavaClass type) {
        Stream<JavaClass> inSupertypes = Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                .map(JavaType::getAllInvolvedRawTypes)
                .flatMap(Set::stream);
        Stream<JavaClass> inMembers =
                type.getAllMembers().stream().filter(ApiTest::isVisible).flatMap(ApiTest::mentionedBy);
        return Stream.concat(inSupertypes, inMembers);
    }

    private static Stream<JavaClass> mentionedBy(JavaMember member) {
        List<JavaClass> thrown = member instanceof JavaCodeUnit code ? code.getExceptionTypes() : List.of();
        return Stream.concat(member.getAllInvolvedRawTypes().stream(), thrown.stream());
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(PUBLIC) || element.getModifiers().contains(PROTECTED);
    }
}
