package io.github.sapdbjdbc.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The jars that the build has made, and a way to run programs with them. */
public final class Jars {
    /** Failsafe sets this property to the path of the driver's jar, less its ending. */
    public static final String PROPERTY = "sapdb.jars";

    private Jars() {}

    public static Path driver() {
        return Path.of(System.getProperty(PROPERTY) + ".jar");
    }

    public static Path standalone() {
        return Path.of(System.getProperty(PROPERTY) + "-standalone.jar");
    }

    public static Path tools() {
        return Path.of(System.getProperty(PROPERTY) + "-tools.jar");
    }

    /** Runs a JVM in the folder, asserts that it succeeds, and returns all that it has printed on either stream. */
    public static String java(Path folder, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Duser.home=" + folder));
        command.addAll(List.of(arguments));
        Path log = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // The JVM would announce them in its output.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            boolean ended = process.waitFor(2, TimeUnit.MINUTES);
            String output = Files.readString(log, StandardCharsets.ISO_8859_1);
            assertThat(ended && process.exitValue() == 0)
                    .as("success, with the output%n%s", output)
                    .isTrue();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}
