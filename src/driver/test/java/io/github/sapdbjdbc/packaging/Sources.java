package io.github.sapdbjdbc.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The top-level classes of a source folder. Going by the sources keeps the tests of the same packages out. */
final class Sources {

    private Sources() {}

    static List<String> classNames(String folder) throws IOException {
        Path root = Path.of(folder);
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString())
                    .filter(name -> name.endsWith(".java") && !name.endsWith("-info.java"))
                    .map(name -> name.replaceFirst("\\.java$", "").replace(java.io.File.separatorChar, '.'))
                    .sorted()
                    .toList();
        }
    }
}
