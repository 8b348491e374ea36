package io.github.sapdbjdbc.config;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {

    private static Settings settings(String query) throws SQLException {
        return Settings.of(JdbcUrl.parse("jdbc:sapdb://host/DB?" + query), null);
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:sapdb://db.example:7200/tst, db.example:7200, TST",
        "jdbc:sapdb://host/A1?x=//y/z, host:7210, A1",
        "jdbc:sapdb:///TST, localhost:7210, TST",
        "jdbc:sapdb:TST?transport=secure, localhost:7270, TST",
        "jdbc:sapdb://[::1]:7299/TST, [::1]:7299, TST"
    })
    void readsEveryFormOfUrl(String url, String server, String database) throws SQLException {
        Settings settings = Settings.of(JdbcUrl.parse(url), null);
        assertThat(List.of(settings.server(), settings.url().database())).containsExactly(server, database);
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:sapdb://host, cannot be told apart",
        "jdbc:sapdb://host/, name is missing",
        "jdbc:sapdb://host:port/TST, port",
        "jdbc:sapdb://host:65536/TST, port",
        "jdbc:sapdb://host/NINECHARS, at most 8",
        "jdbc:sapdb://user:hunter2@host/TST, cannot be told apart",
        "jdbc:sapdb://host/TST;password=hunter2, question mark"
    })
    void namesWhatIsWrongWithAUrlWithoutQuotingIt(String url, String cause) {
        assertThat(fails("08001", () -> JdbcUrl.parse(url)).getMessage())
                .contains(cause, "jdbc:sapdb://host[:port]/DATABASE")
                .doesNotContain("hunter2");
    }

    @Test
    void theUrlOverridesThePropertiesAndIsNotDecoded() throws SQLException {
        Properties defaults = new Properties();
        defaults.setProperty("sqlmode", "oracle");
        Properties properties = new Properties(defaults);
        properties.putAll(Map.of("Password", "other", "cachesize", 7));
        Settings settings = Settings.of(JdbcUrl.parse("jdbc:sapdb:TST?flag&PASSWORD=a%20+=b"), properties);
        assertThat(List.of(
                        settings.get(Options.PASSWORD),
                        settings.get(Options.CACHE_SIZE),
                        settings.get(Options.SQL_MODE)))
                .containsExactly("a%20+=b", 7, SqlMode.ORACLE);
        assertThat(properties).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0, 1", "ADABAS4, 4", "transaction_serializable, 8", "rc, 2"})
    void readsIsolationAsTheVendorDoes(String text, int level) throws SQLException {
        assertThat(settings("isolation=" + text).get(Options.ISOLATION)).isEqualTo(level);
    }

    @ParameterizedTest
    @CsvSource({
        "autocommit, maybe",
        "isolation, 3",
        "timeout, -1",
        "sqlmode, INTERNAL TIMEOUT 0",
        "charset, UTF-8",
        "charset, IBM037",
        "charset, none",
        "cache, x"
    })
    void namesTheOptionThatHasABadValue(String option, String value) {
        assertThat(fails("08001", () -> settings(option + "=" + value)).getMessage())
                .contains("option " + option, "'" + value + "'");
    }

    @Test
    void theManualListsEveryOptionAsItIsDeclared() throws IOException {
        List<String> declared = Options.all().stream()
                .map(option -> "| `" + option.name() + "` | "
                        + (option.defaultText() == null ? "" : "`" + option.defaultText() + "`") + " | "
                        + option.description() + " |")
                .toList();
        assertThat(Files.readAllLines(Path.of("docs/options.md")).stream()
                        .filter(line -> line.startsWith("| `") && !line.startsWith("| `/")))
                .containsExactlyInAnyOrderElementsOf(declared);
    }
}
