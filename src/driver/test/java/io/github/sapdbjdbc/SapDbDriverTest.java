package io.github.sapdbjdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SapDbDriverTest {

    private static Map<String, DriverPropertyInfo> propertyInfo(String url, Properties properties) throws SQLException {
        return Stream.of(new SapDbDriver().getPropertyInfo(url, properties))
                .collect(Collectors.toMap(info -> info.name, info -> info));
    }

    @Test
    void describesEveryOptionBeforeThereIsAUrl() throws SQLException {
        Map<String, DriverPropertyInfo> all = propertyInfo(null, null);
        assertThat(all.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        Options.all().stream().map(Option::name).toList());
        assertThat(all.values()).allSatisfy(info -> assertThat(info.description).endsWith("."));
        assertThat(all.values())
                .filteredOn(info -> info.required)
                .extracting(info -> info.name)
                .containsExactlyInAnyOrder("user", "password");
        assertThat(all.get("sqlmode").value).isEqualTo("INTERNAL");
        assertThat(all.get("sqlmode").choices).containsExactly("INTERNAL", "ORACLE", "ANSI", "DB2");
        assertThat(all.get("schema").choices).isNull();
    }

    @Test
    void showsWhatWasGivenButNoPassword() throws SQLException {
        Properties properties = new Properties();
        properties.putAll(Map.of("USER", "ann", "sqlmode", "DB2", "trustStorePassword", "s3cret"));
        Map<String, DriverPropertyInfo> all = propertyInfo("jdbc:sapdb://?sqlmode=ORACLE&password=s3cret", properties);
        assertThat(all.get("user").value).isEqualTo("ann");
        assertThat(all.get("sqlmode").value).isEqualTo("ORACLE");
        assertThat(all.values()).extracting(info -> info.value).doesNotContain("s3cret");
    }
}
