package io.github.sapdbjdbc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.DriverVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything here ends before a connection is tried. */
class UsageTest {
    @ParameterizedTest
    @ValueSource(strings = {"ping", "query", "check", "selftest", "trace", "sandbox"})
    void everyCommandHasHelp(String command) {
        Run run = Run.of(command, "--help");
        assertThat(run.code()).isZero();
        assertThat(run.stdout()).contains("Usage: sapdb " + command, "Exit codes:");
    }

    @Test
    void theVersionIsTheDrivers() {
        assertThat(Run.of("--version").stdout()).isEqualTo("sapdb-jdbc " + DriverVersion.TEXT + "\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2|pong|Did you mean",
                "2|ping|Missing required parameter",
                "2|ping jdbc:other:x?password=geheim|malformed URL",
                "2|ping a jdbc:sapdb:TST?user=A&password=geheim|Unmatched argument",
                "2|ping a jdbc:sapdb://sapni:/H/router/W/geheim/H/db:inpas/TST|/H/router/W/***",
                "2|ping jdbc:sapdb://sapni:/H/router/W/geheim:inpas/TST|malformed SAProuter route",
                "2|query url|either SQL or --file",
                "2|query url COMMIT --file=a.sql|either SQL or --file",
                "2|query url COMMIT --format=xml|--format",
                "2|query url --file=a.sql --encoding=nope|--encoding",
                "2|check url a.sql --separator=a'b|a separator is the word line",
                "2|query url SELECT'|never closed",
                "2|trace a --rows=-1|--rows",
                "4|query url --file=missing.sql|missing.sql: there is no such file",
                "4|check url missing.sql|missing.sql: there is no such file",
                "4|query url --file=jdbc:sapdb:TST?user=A&password=geheim|password=***",
                "4|trace missing.trace|missing.trace: there is no such file"
            })
    void aMistakeIsNamed(int code, String arguments, String message) {
        Run run = Run.of(arguments.split(" "));
        assertThat(run.code()).isEqualTo(code);
        assertThat(run.stderr()).contains(message).doesNotContain("geheim", "\tat ");
        assertThat(run.stdout()).isEmpty();
    }
}
