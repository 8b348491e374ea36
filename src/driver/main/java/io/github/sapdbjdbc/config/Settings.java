package io.github.sapdbjdbc.config;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that a connection is opened with: a URL, checked options, and the objects that only a data source can give. */
public final class Settings {
    public static final int PLAIN_PORT = 7210;
    public static final int TLS_PORT = 7270;

    private static final Logger LOG = LoggerFactory.getLogger(Settings.class);
    private static final int DEFAULT_LOGIN_SECONDS = 30;
    /** The vendor's options that name a file to write, which whoever types a URL must not be able to do. */
    private static final Set<String> TRACE_OPTIONS = Set.of("trace", "tracesize", "extendedtrace", "connectiontrace");

    private final JdbcUrl url;
    private final Map<Option<?>, Object> values;
    private final @Nullable SSLContext sslContext;

    private final @Nullable String traceFile;

    private Settings(
            JdbcUrl url, Map<Option<?>, Object> values, @Nullable SSLContext sslContext, @Nullable String traceFile) {
        this.traceFile = traceFile;
        this.url = url;
        this.values = values;
        this.sslContext = sslContext;
    }

    public static Settings of(JdbcUrl url, @Nullable Properties properties) throws SQLException {
        Map<Option<?>, String> given = given(url, properties);
        Map<Option<?>, Object> values = new HashMap<>();
        for (Option<?> option : Options.all()) {
            String text = given.getOrDefault(option, option.defaultText());
            if (text != null) {
                values.put(option, option.parse(text));
            }
        }
        Settings settings = new Settings(url, values, null, null);
        if (settings.get(Options.SAPROUTER) && url.route().isEmpty()) {
            throw Errors.of(
                    SqlState.CANNOT_CONNECT,
                    "the option niconnect needs a route in place of the host, as in "
                            + JdbcUrl.through("/H/router/H/host", "DATABASE"));
        }
        return settings;
    }

    /** The text of each option that was given. The URL overrides the properties. */
    public static Map<Option<?>, String> given(JdbcUrl url, @Nullable Properties properties) {
        Map<Option<?>, String> given = new HashMap<>();
        BiConsumer<Object, Object> take = (key, value) -> {
            String name = key.toString();
            Optional<Option<?>> option = Options.named(name);
            if (option.isPresent()) {
                given.put(option.get(), value.toString());
            } else if (TRACE_OPTIONS.contains(name.toLowerCase(Locale.ROOT))) {
                LOG.warn(
                        "The option {} is ignored; tracing is switched on by the system property sapdb.trace or on a data source",
                        name);
            } else {
                LOG.warn("The unknown option {} is ignored", name);
            }
        };
        if (properties != null) {
            // A Properties object has inherited defaults, and may hold values that are not strings.
            Map<Object, Object> flat = new HashMap<>();
            properties.stringPropertyNames().forEach(name -> flat.put(name, properties.getProperty(name)));
            flat.putAll(properties);
            flat.forEach(take);
        }
        url.options().forEach(take);
        return given;
    }

    public Settings withSslContext(@Nullable SSLContext context) {
        return new Settings(url, values, context, traceFile);
    }

    public Settings withTraceFile(@Nullable String file) {
        return new Settings(url, values, sslContext, file);
    }

    /** That of the data source, else that of the system property; never one from a URL. */
    public Optional<String> traceFile() {
        return Optional.ofNullable(traceFile != null ? traceFile : System.getProperty("sapdb.trace"))
                .filter(file -> !file.isBlank());
    }

    public JdbcUrl url() {
        return url;
    }

    /** For an option that has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    @SuppressWarnings("unchecked") // each value came from its option's parser
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable((T) values.get(option));
    }

    public @Nullable SSLContext sslContext() {
        return sslContext;
    }

    /** Whoever says what to trust wants TLS. */
    public boolean usesTls() {
        return get(Options.ENCRYPTION)
                || get(Options.TRANSPORT).equals("secure")
                || sslContext != null
                || find(Options.TRUST_STORE).isPresent();
    }

    public int maxBytesInFlight() {
        return get(Options.PREFETCH) ? get(Options.MAX_BYTES_IN_FLIGHT) : 0;
    }

    /** The listener's, also behind a route. */
    public int port() {
        return url.port() != 0 ? url.port() : defaultPort(usesTls(), url.route().isPresent());
    }

    public static int defaultPort(boolean tls, boolean routed) {
        return tls ? TLS_PORT : routed ? Route.LISTENER_PORT : PLAIN_PORT;
    }

    /** That of the URL, with a port for every hop. */
    public Optional<Route> route() {
        return url.route().map(route -> route.withDefaultPort(port()));
    }

    /** 0 for no limit. */
    public int loginTimeoutSeconds() {
        return find(Options.LOGIN_TIMEOUT).orElse(defaultLoginTimeoutSeconds());
    }

    /** What applies without the option. */
    public static int defaultLoginTimeoutSeconds() {
        int global = DriverManager.getLoginTimeout();
        return global > 0 ? global : DEFAULT_LOGIN_SECONDS;
    }

    /** Host and port, or the route without its passwords, for messages. */
    public String server() {
        String host = url.host().contains(":") ? "[" + url.host() + "]" : url.host();
        return route().map(Route::toString).orElse(host + ":" + port());
    }
}
