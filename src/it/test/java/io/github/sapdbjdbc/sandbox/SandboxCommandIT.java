package io.github.sapdbjdbc.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.cli.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SandboxCommandIT {
    @Test
    void printsAWorkingUrlAsItsFirstLine() throws Exception {
        Process process = launch(0, "7.9");
        try {
            String url = process.inputReader(UTF_8).readLine();
            assertThat(url).matches("jdbc:sapdb://127\\.0\\.0\\.1:\\d+/TST\\?user=TEST&password=TEST");
            try (Connection connection = DriverManager.getConnection(url)) {
                assertThat(SandboxFixture.rows(connection, "SELECT USER FROM DUAL"))
                        .containsExactly("TEST");
                assertThat(connection.getMetaData().getDatabaseMinorVersion()).isEqualTo(9);
            }
        } finally {
            process.destroy();
        }
    }

    @Test
    void namesTheReleasesThatItPlays() throws Exception {
        Process process = launch(0, "8.0");
        assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).contains("7.3, 7.6 and 7.9, not 8.0");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    @Test
    void saysWhatToDoWhenThePortIsTaken() throws Exception {
        try (Sandbox first = Sandbox.start()) {
            Process process = launch(first.port(), "7.6");
            assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
                    .contains("port " + first.port(), "--port 0");
            assertThat(process.waitFor()).isEqualTo(1);
        }
    }

    private static Process launch(int port, String release) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "sandbox",
                        "--port",
                        String.valueOf(port),
                        "--release",
                        release)
                .start();
    }
}
