package io.github.sapdbjdbc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripts that are too large to be kept in memory. */
class ScriptFileTest {
    private static final String PADDING = "-- " + "x".repeat(ScriptFile.MAX_BYTES_IN_MEMORY) + "\n";

    @TempDir
    Path folder;

    @Test
    void aFaultAtTheEndIsFoundBeforeTheUrlIsLookedAt() throws Exception {
        Run run = new Run();
        run.input = "COMMIT;\n" + PADDING + "SELECT 'open";
        Path file = Files.writeString(folder.resolve("large.sql"), run.input);
        assertThat(run.execute("query", "url", "--file=-").code()).isEqualTo(Exit.BAD_FILE);
        assertThat(run.execute("check", "url", file.toString()).code()).isEqualTo(Exit.BAD_FILE);
        assertThat(run.stderr().lines())
                .hasSize(2)
                .allMatch(line -> line.endsWith(": line 3 opens a quote or comment that is never closed"));
    }

    @Test
    void aFileThatIsCutAfterItsCheckYieldsNoHalfStatement() throws Exception {
        String start = "COMMIT;\n" + PADDING + "DELETE FROM T";
        Path file = Files.writeString(folder.resolve("large.sql"), start + " WHERE ID = 1;");
        try (Script script = new ScriptSource().read(file, new Run())) {
            assertThat(script.size()).isEqualTo(2);
            assertThat(script.next().sql()).isEqualTo("COMMIT");
            Files.writeString(file, start);
            assertThatThrownBy(script::next).hasMessage(file + ": it has changed while it was read");
        }
    }
}
