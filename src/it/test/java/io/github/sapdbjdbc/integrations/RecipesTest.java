package io.github.sapdbjdbc.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The code in the docs is code that the tests compile and run. */
class RecipesTest {

    @Test
    void everyJavaBlockStandsInATest() throws IOException {
        StringBuilder tested = new StringBuilder();
        for (String folder : List.of("src/it/test/java/io/github/sapdbjdbc/integrations", "src/plugins")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file : files.filter(path -> path.toString().endsWith("IT.java"))
                        .toList()) {
                    tested.append(withoutLayout(Files.readString(file)));
                }
            }
        }
        assertThat(Recipes.blocks("java"))
                .isNotEmpty()
                .filteredOn(block -> tested.indexOf(withoutLayout(block)) < 0)
                .isEmpty();
    }

    private static String withoutLayout(String code) {
        return code.replaceAll("\\s+", " ").strip();
    }
}
