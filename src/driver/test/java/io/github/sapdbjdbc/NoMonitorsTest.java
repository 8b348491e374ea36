package io.github.sapdbjdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Before JDK 24 a virtual thread that blocks while it holds a monitor pins its carrier. */
class NoMonitorsTest {

    @Test
    void theDriverNeverSynchronizes() throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("src/driver/main/java"))) {
            sources = files.filter(file -> file.toString().endsWith(".java")).toList();
        }
        assertThat(sources).isNotEmpty();
        for (Path source : sources) {
            assertThat(Files.readAllLines(source))
                    .as("%s", source)
                    .filteredOn(line -> !line.matches("\\s*(/?\\*|//).*"))
                    .noneMatch(line -> line.matches(".*(\\bsynchronized|\\.wait\\().*"));
        }
    }
}
