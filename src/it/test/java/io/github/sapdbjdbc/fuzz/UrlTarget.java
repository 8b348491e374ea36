package io.github.sapdbjdbc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Any text as a URL, which is parsed and never dialled: it is refused, or names an address that can be sent. */
public final class UrlTarget {

    private UrlTarget() {}

    static List<byte[]> seeds() {
        return Stream.concat(
                        Stream.of(
                                "TST",
                                "//db.invalid:7210/TST?user=A&password=B",
                                "//[::1]:1/A",
                                "//sapni:/H/router.invalid/S/3299/W/x/H/db.invalid:inpas/A"),
                        Options.all().stream()
                                .map(option -> "///TST?" + option.name() + "="
                                        + Objects.requireNonNullElse(option.defaultText(), "1")))
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        Settings settings;
        try {
            settings = Settings.of(JdbcUrl.parse(JdbcUrl.PREFIX + new String(input, UTF_8)), null);
        } catch (SQLException refused) {
            return;
        }
        assertThat(settings.port()).isBetween(1, 65535);
        assertThat(settings.url().database().getBytes(UTF_8)).hasSizeBetween(1, 8);
        assertThat(settings.url().toString()).doesNotContain("?");
        assertThat(settings.loginTimeoutSeconds()).isNotNegative();
    }
}
