package io.github.sapdbjdbc.spring;

import io.github.sapdbjdbc.SapDbDriver;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/** Names the driver for each of Boot's URL settings that has a {@code jdbc:sapdb:} URL, unless the application names one. */
final class DriverClassPostProcessor implements EnvironmentPostProcessor {

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        environment.getPropertySources().addLast(new DriverClasses(environment));
    }

    /** It looks at the URL only when asked, since tests and cloud bindings add theirs late. */
    private static final class DriverClasses extends PropertySource<Object> {
        private static final Pattern SETTING =
                Pattern.compile("(spring\\.(?:datasource|flyway|liquibase))\\.driver-class-name");

        /** Not as the source, in which Boot would search for this again, without end. */
        private final ConfigurableEnvironment environment;

        DriverClasses(ConfigurableEnvironment environment) {
            super("sapdb-jdbc");
            this.environment = environment;
        }

        @Override
        public @Nullable Object getProperty(String setting) {
            Matcher matcher = SETTING.matcher(setting);
            if (!matcher.matches()) {
                return null;
            }
            List<PropertySource<?>> others = environment.getPropertySources().stream()
                    .filter(other -> !equals(other)
                            && !ConfigurationPropertySources.isAttachedConfigurationPropertySource(other))
                    .toList();
            Binder binder = new Binder(
                    ConfigurationPropertySources.from(others), new PropertySourcesPlaceholdersResolver(others));
            boolean ours = binder.bind(matcher.group(1) + ".url", String.class)
                    .orElseGet(() -> "")
                    .startsWith("jdbc:sapdb:");
            return ours && !binder.bind(setting, String.class).isBound() ? SapDbDriver.class.getName() : null;
        }
    }
}
