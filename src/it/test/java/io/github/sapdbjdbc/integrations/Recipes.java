package io.github.sapdbjdbc.integrations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The fenced blocks of docs/integrations.md. */
final class Recipes {

    private Recipes() {}

    static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(Path.of("docs/integrations.md"))
                        + Files.readString(Path.of("docs/hibernate.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
