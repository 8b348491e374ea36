package io.github.sapdbjdbc.spring;

import io.github.sapdbjdbc.testing.TestServer;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts an application as its main method would. */
final class Applications {
    private Applications() {}

    static ConfigurableApplicationContext start(Class<?> application, String... settings) {
        String url = TestServer.urlOfNewSchema().replaceAll("(?i)(?<=[?&])(user|password)=[^&]*&", "");
        return new SpringApplicationBuilder(application)
                .properties(
                        "spring.datasource.url=" + url,
                        "spring.datasource.username=" + TestServer.user(),
                        "spring.datasource.password=" + TestServer.password())
                .properties("spring.main.banner-mode=off", "logging.level.root=error")
                .properties(settings)
                .run();
    }
}
