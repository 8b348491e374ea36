package io.github.sapdbjdbc.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

class DriverClassPostProcessorTest {

    @ParameterizedTest
    @CsvSource({
        "datasource, jdbc:sapdb://host/DB, , io.github.sapdbjdbc.SapDbDriver",
        "flyway, jdbc:sapdb://host/DB, , io.github.sapdbjdbc.SapDbDriver",
        "liquibase, jdbc:sapdb://host/DB, , io.github.sapdbjdbc.SapDbDriver",
        "datasource, jdbc:sapdb://host/DB, com.example.Spy, com.example.Spy",
        "datasource, jdbc:sap://hana, , "
    })
    void namesTheDriverOnlyForItsUrlAndOnlyIfNoneIsNamed(String area, String url, String named, String expected) {
        StandardEnvironment environment = new StandardEnvironment();
        new DriverClassPostProcessor().postProcessEnvironment(environment, new SpringApplication());
        Map<String, Object> late = new HashMap<>(Map.of("spring." + area + ".url", "${address}", "address", url));
        if (named != null) {
            late.put("spring." + area + ".driverClassName", named);
        }
        environment.getPropertySources().addLast(new MapPropertySource("late", late));
        ConfigurationPropertySources.attach(environment);

        assertThat(Binder.get(environment)
                        .bind("spring." + area + ".driver-class-name", String.class)
                        .orElse(null))
                .isEqualTo(expected);
    }
}
