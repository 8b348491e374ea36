package io.github.sapdbjdbc.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds what a user's code can link to against a committed listing, so that every change of it shows in a review. */
class PublicApiTest {
    static final List<String> PACKAGES = List.of("io.github.sapdbjdbc", "io.github.sapdbjdbc.api");
    private static final Path LISTING = Path.of("src/test/resources/public-api.txt");

    @Test
    void isAsListed() throws Exception {
        String actual = String.join("\n", listing()) + "\n";
        if (Boolean.getBoolean("sapdb.renewApi")) {
            Files.writeString(LISTING, actual);
        }
        assertThat(actual)
                .as("if the change is meant: mvn test -Dquick -Dtest=PublicApiTest -Dsapdb.renewApi")
                .isEqualTo(Files.readString(LISTING));
    }

    @Test
    void mentionsNoInternalType() throws Exception {
        assertThat(listing())
                .noneMatch(Pattern.compile("io\\.github\\.sapdbjdbc\\.(?!api\\.)[a-z]")
                        .asPredicate());
    }

    private static List<String> listing() throws IOException, ReflectiveOperationException {
        List<String> lines = new ArrayList<>();
        for (String name : Sources.classNames("src/main/java")) {
            if (PACKAGES.contains(name.substring(0, name.lastIndexOf('.')))) {
                describe(Class.forName(name), lines);
            }
        }
        for (String name : Sources.classNames("src/aliases/java")) {
            describe(Class.forName(name), lines);
        }
        return lines;
    }

    private static void describe(Class<?> type, List<String> lines) throws IllegalAccessException {
        if (!isVisible(type.getModifiers())) {
            return;
        }
        lines.add(header(type));
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        // What a hidden superclass declares, users reach through this class.
        for (Class<?> owner = type;
                owner != null && (owner == type || !isVisible(owner.getModifiers()));
                owner = owner.getSuperclass()) {
            members.addAll(List.of(owner.getDeclaredFields()));
            members.addAll(List.of(owner.getDeclaredMethods()));
        }
        Set<String> signatures = new TreeSet<>();
        for (Member member : members) {
            if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
                signatures.add("    " + signature(member));
            }
        }
        lines.addAll(signatures);
        Class<?>[] nested = type.getDeclaredClasses();
        Arrays.sort(nested, Comparator.comparing(Class::getName));
        for (Class<?> inner : nested) {
            describe(inner, lines);
        }
    }

    private static String header(Class<?> type) {
        Stream<Type> supertypes =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        // JDKs differ in whether they print the word sealed.
        return type.toGenericString().replaceFirst("(non-)?sealed ", "")
                + (type.isSealed() ? " (sealed)" : "")
                + supertypes
                        .filter(supertype -> !supertype.equals(Object.class))
                        .map(supertype -> " : " + supertype.getTypeName())
                        .collect(Collectors.joining());
    }

    private static String signature(Member member) throws IllegalAccessException {
        String text;
        if (member instanceof Field field) {
            // The compiler copies such constants into their users.
            boolean constant = Modifier.isStatic(field.getModifiers())
                    && (field.getType().isPrimitive() || field.getType() == String.class);
            text = field.toGenericString() + (constant ? " = " + field.get(null) : "");
        } else {
            text = ((java.lang.reflect.Executable) member).toGenericString();
        }
        return text.replace(" " + member.getDeclaringClass().getName() + ".", " ")
                .replace("java.lang.", "");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
