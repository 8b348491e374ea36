package io.github.sapdbjdbc.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.TestServer;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class DemoIT {

    @Test
    void printsItsReportAndLeavesNothingBehind() throws SQLException {
        for (int run = 0; run < 2; run++) {
            ByteArrayOutputStream printed = new ByteArrayOutputStream();
            Demo.run(TestServer.url(), new PrintStream(printed, true, StandardCharsets.UTF_8));
            // The last customer has the days 59, 62 ... 365, and so 19.99 times 60 + 63 + ... + 366 = 21,939.
            assertThat(printed.toString(StandardCharsets.UTF_8).lines())
                    .hasSize(6)
                    .contains("Ångström AB               103  2024-12-31   438,560.61");
        }
    }
}
