package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.api.ServerInfo;
import io.github.sapdbjdbc.config.DriverVersion;
import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The head of the report: versions and options, and nothing that says where or who. */
final class Environment {
    private static final Pattern BUILD = Pattern.compile("\\d{3}-\\d{3}-\\d{3}-\\d{3}");

    private Environment() {}

    static String client() {
        return "sapdb-jdbc " + DriverVersion.TEXT + ", Java " + Runtime.version() + ", " + System.getProperty("os.name")
                + " " + System.getProperty("os.arch");
    }

    static String server(ServerInfo server, String productVersion) {
        Matcher build = BUILD.matcher(productVersion);
        return server.version() + (build.find() ? " build " + build.group() : "")
                + (server.unicode() ? ", Unicode" : ", not Unicode") + ", packets of " + server.packetSize()
                + " bytes, " + server.logonMethod();
    }

    static String features(ServerInfo server) {
        return list(server.features().stream()
                .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', ' ')));
    }

    /** Those that differ from their defaults. */
    static String options(Settings settings) throws SQLException {
        Map<Option<?>, String> given = Settings.given(settings.url(), null);
        List<String> shown = new ArrayList<>();
        for (Option<?> option : Options.all()) {
            Optional<?> value = settings.find(option);
            String standard = option.defaultText();
            if (value.isEmpty()
                    || option.isSecret()
                    || option.equals(Options.USER)
                    || (standard != null && value.get().equals(option.parse(standard)))) {
                continue;
            }
            // Text without a default is the user's own, such as a schema or a path. All other text has passed a parser.
            boolean free = standard == null && value.get() instanceof String;
            shown.add(option.name() + "=" + (free ? "..." : given.get(option))
                    + (Sessions.FIXED_OPTIONS.containsKey(option) ? " (not used)" : ""));
        }
        return list(shown.stream());
    }

    private static String list(Stream<String> items) {
        String text = items.collect(Collectors.joining(", "));
        return text.isEmpty() ? "none" : text;
    }
}
