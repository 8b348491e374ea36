package io.github.sapdbjdbc;

import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Route;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.PrintWriter;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import javax.naming.NamingException;
import javax.naming.Reference;
import javax.naming.Referenceable;
import javax.naming.StringRefAddr;
import javax.net.ssl.SSLContext;
import javax.sql.CommonDataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The properties that the data sources share: where the database is, and one for each connection option. Of two ways to
 * set the same thing, the later call wins. A setter refuses a bad value with an {@link IllegalArgumentException} that
 * names the option, and takes null to restore the default.
 *
 * <p>The serialized form and the JNDI reference hold the passwords, since they must be able to log on.
 */
public abstract class AbstractSapDbDataSource extends OptionProperties implements CommonDataSource, Referenceable {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(AbstractSapDbDataSource.class);
    private static final String LOCALHOST = "localhost";
    private static final String CONTEXT_CANNOT_BE_STORED =
            "a data source with an SSLContext cannot be stored, as its copy would connect without it; use trustStore instead";

    /** The host, or a route string with its passwords. */
    private String serverName = LOCALHOST;
    /** 0 for the default. */
    private int port;
    /** The database. */
    private @Nullable String databaseName;
    /** For people only. */
    private @Nullable String description;
    /** The trace file. */
    private @Nullable String trace;
    /** Has no effect. */
    private @Nullable String traceSize;
    /** Has no effect. */
    private @Nullable String xaTrace;

    private transient @Nullable SSLContext sslContext;
    private transient @Nullable PrintWriter logWriter;

    AbstractSapDbDataSource() {}

    /** With the data source's own user and password. */
    final Settings settings() throws SQLException {
        return settings(getUser(), getPassword());
    }

    final Settings settings(@Nullable String user, @Nullable String password) throws SQLException {
        if (databaseName == null) {
            throw Errors.of(SqlState.CANNOT_CONNECT, "the data source needs a databaseName or a url");
        }
        Optional<Route> route = route();
        if ((route.isEmpty() && !serverName.matches("[^?/]*")) || !databaseName.matches("[^?/]*")) {
            throw Errors.of(
                    SqlState.CANNOT_CONNECT,
                    "serverName and databaseName take a name alone; a whole URL goes into url");
        }
        Map<String, @Nullable String> given = new HashMap<>(options);
        given.put(Options.USER.name(), user);
        given.put(Options.PASSWORD.name(), password);
        given.put(
                Options.LOGIN_TIMEOUT.name(),
                String.valueOf(
                        getLoginTimeout() > 0 ? getLoginTimeout() : Math.max(0, DriverManager.getLoginTimeout())));
        given.values().removeIf(Objects::isNull);
        Properties properties = new Properties();
        properties.putAll(given);
        String url = route.isPresent()
                ? JdbcUrl.through(route.get().withDefaultPort(getPort()).withPasswords(), databaseName)
                : getURL();
        return Settings.of(JdbcUrl.parse(url), properties)
                .withSslContext(sslContext)
                .withTraceFile(trace);
    }

    private Optional<Route> route() {
        return routeIn(serverName);
    }

    private static Optional<Route> routeIn(String serverName) {
        try {
            return Route.isRoute(serverName) ? Optional.of(Route.parse(serverName)) : Optional.empty();
        } catch (SQLException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** {@return the host, or the route without its passwords; localhost unless it was set} */
    public String getServerName() {
        return route().map(Route::toString).orElse(Route.upToPassword(serverName));
    }

    /**
     * Sets the host.
     *
     * @param serverName a name, an IPv4 or IPv6 address, or a SAProuter route such as {@code /H/router/H/host}
     */
    public void setServerName(@Nullable String serverName) {
        String name = Objects.requireNonNullElse(serverName, LOCALHOST);
        this.serverName = routeIn(name).map(Route::withPasswords).orElse(name);
    }

    /** {@return the listener's port; unless it was set 7210, or 7269 behind a SAProuter, or 7270 with TLS} */
    public int getPort() {
        Optional<Route> route = route();
        if (route.isPresent() && route.get().listener().port() != 0) {
            return route.get().listener().port();
        }
        if (port != 0) {
            return port;
        }
        boolean tls = isEncryption()
                || value(Options.TRANSPORT, "").equals("secure")
                || getTrustStore() != null
                || sslContext != null;
        return Settings.defaultPort(tls, route.isPresent());
    }

    /**
     * Sets the listener's port. One that a route names comes first.
     *
     * @param port 0 for the default
     */
    public void setPort(int port) {
        if (port < 0 || port > JdbcUrl.MAX_PORT) {
            throw new IllegalArgumentException("the port " + port + " is not a number from 0 to " + JdbcUrl.MAX_PORT);
        }
        this.port = port;
    }

    /** {@return the port, under the name that JDBC gives this property} */
    public int getPortNumber() {
        return getPort();
    }

    /**
     * The same as {@link #setPort}.
     *
     * @param port 0 for the default
     */
    public void setPortNumber(int port) {
        setPort(port);
    }

    /** {@return the database, or null} */
    public @Nullable String getDatabaseName() {
        return databaseName;
    }

    /**
     * Sets the database.
     *
     * @param databaseName in any case
     */
    public void setDatabaseName(@Nullable String databaseName) {
        this.databaseName = databaseName;
    }

    /** {@return host, port and database as a URL, without options and without any password} */
    public String getURL() {
        String database = Objects.requireNonNullElse(databaseName, "");
        String host = serverName.contains(":") && !serverName.startsWith("[") ? "[" + serverName + "]" : serverName;
        String url = route().map(route ->
                        JdbcUrl.through(route.withDefaultPort(getPort()).toString(), database))
                .orElse(Route.upToPassword(JdbcUrl.PREFIX + "//" + host + ":" + getPort() + "/" + database));
        // Options that were put into a name by mistake may hold a password.
        return url.replaceFirst("(?s)\\?.*", "");
    }

    /**
     * The same as {@link #setUrl}.
     *
     * @param url a URL as the driver takes it
     */
    public void setURL(String url) {
        setUrl(url);
    }

    /** {@return the same as {@link #getURL}} */
    public String getUrl() {
        return getURL();
    }

    /**
     * Sets host, port and database, and the options that the URL has. Other options stay as they are.
     *
     * @param url a URL as the driver takes it
     */
    public void setUrl(String url) {
        JdbcUrl parsed;
        try {
            parsed = JdbcUrl.parse(url);
        } catch (SQLException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        Settings.given(parsed, null).forEach(this::set);
        serverName = parsed.route().map(Route::withPasswords).orElse(parsed.host());
        port = parsed.route().isPresent() ? 0 : parsed.port();
        databaseName = parsed.database();
    }

    /**
     * Replaces all properties but the SSLContext and the log writer. Names are case-insensitive, and an unknown one is
     * ignored with a logged warning. A {@code url} among them overrides the others.
     *
     * @param properties connection options and properties of this class, by name
     */
    public void setProperties(Properties properties) {
        Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        properties.stringPropertyNames().forEach(name -> given.put(name, properties.getProperty(name)));
        properties.forEach((name, value) -> given.put(name.toString(), value.toString()));
        setServerName(given.remove("serverName"));
        String portNumber = given.remove("portNumber");
        setPort(parsePort(
                Objects.requireNonNullElse(given.remove("port"), Objects.requireNonNullElse(portNumber, "0"))));
        databaseName = given.remove("databaseName");
        description = given.remove("description");
        trace = given.remove("trace");
        traceSize = given.remove("traceSize");
        xaTrace = given.remove("XATrace");
        String url = given.remove("url");
        options.clear();
        given.forEach((name, value) -> Options.named(name)
                .ifPresentOrElse(
                        option -> set(option, value), () -> LOG.warn("The unknown property {} is ignored", name)));
        if (url != null) {
            setUrl(url);
        }
    }

    private static int parsePort(String text) {
        try {
            return Integer.parseInt(text.trim());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the port '" + text + "' is not a number", e);
        }
    }

    /** {@return the description, or null} */
    public @Nullable String getDescription() {
        return description;
    }

    /**
     * Sets a text that the driver only keeps.
     *
     * @param description what the data source is for
     */
    public void setDescription(@Nullable String description) {
        this.description = description;
    }

    /** {@return the trace file, or null} */
    public @Nullable String getTrace() {
        return trace;
    }

    /**
     * Traces new connections into a file, in place of any that the system property {@code sapdb.trace} names.
     *
     * @param file the file's path
     */
    public void setTrace(@Nullable String file) {
        trace = file;
    }

    /** {@return what {@link #setTraceSize} was given} */
    public @Nullable String getTraceSize() {
        return traceSize;
    }

    /**
     * Has no effect; the vendor's data sources have this property.
     *
     * @param traceSize any text
     */
    public void setTraceSize(@Nullable String traceSize) {
        this.traceSize = traceSize;
    }

    /** {@return what {@link #setXATrace} was given} */
    public @Nullable String getXATrace() {
        return xaTrace;
    }

    /**
     * Has no effect; the vendor's data sources have this property.
     *
     * @param xaTrace any text
     */
    public void setXATrace(@Nullable String xaTrace) {
        this.xaTrace = xaTrace;
    }

    /** {@return the context for TLS, or null} */
    public @Nullable SSLContext getSslContext() {
        return sslContext;
    }

    /**
     * Switches TLS on. A data source that has a context can neither be serialized nor give a JNDI reference.
     *
     * @param sslContext holds the certificates to trust, and any of the client's own
     */
    public void setSslContext(@Nullable SSLContext sslContext) {
        this.sslContext = sslContext;
    }

    /** Unless it was set, that of {@link DriverManager}, or else 30. */
    @Override
    public int getLoginTimeout() {
        return value(Options.LOGIN_TIMEOUT, Settings.defaultLoginTimeoutSeconds());
    }

    /** With 0, that of {@link DriverManager} applies, or else none. */
    @Override
    public void setLoginTimeout(int seconds) {
        set(Options.LOGIN_TIMEOUT, seconds);
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return logWriter;
    }

    /** The writer is only kept; the driver logs through slf4j. */
    @Override
    public void setLogWriter(@Nullable PrintWriter logWriter) {
        this.logWriter = logWriter;
    }

    @Override
    public java.util.logging.Logger getParentLogger() {
        return new SapDbDriver().getParentLogger();
    }

    /** A reference to a data source of that class, with every property that was set. */
    final Reference reference(Class<?> type) throws NamingException {
        if (sslContext != null) {
            throw new NamingException(CONTEXT_CANNOT_BE_STORED);
        }
        Map<String, @Nullable String> properties = new TreeMap<>(options);
        properties.put("serverName", serverName);
        properties.put("port", port == 0 ? null : String.valueOf(port));
        properties.put("databaseName", databaseName);
        properties.put("description", description);
        properties.put("trace", trace);
        properties.put("traceSize", traceSize);
        properties.put("XATrace", xaTrace);
        Reference reference = new Reference(type.getName(), SapDbDataSourceFactory.class.getName(), null);
        properties.forEach((name, value) -> {
            if (value != null) {
                boolean secret = name.equals("serverName")
                        ? !value.equals(getServerName())
                        : Options.named(name).filter(Option::isSecret).isPresent();
                reference.add(secret ? new SecretAddress(name, value) : new StringRefAddr(name, value));
            }
        });
        return reference;
    }

    /**
     * Refuses to lose the SSLContext.
     *
     * @param out the stream
     * @throws IOException if there is an SSLContext
     */
    private void writeObject(ObjectOutputStream out) throws IOException {
        if (sslContext != null) {
            throw new NotSerializableException(CONTEXT_CANNOT_BE_STORED);
        }
        out.defaultWriteObject();
    }

    @Override
    public String toString() {
        return "data source for " + getURL();
    }

    /** Containers log references. */
    private static final class SecretAddress extends StringRefAddr {
        private static final long serialVersionUID = 1L;

        SecretAddress(String name, String secret) {
            super(name, secret);
        }

        @Override
        public String toString() {
            return "Type: " + getType() + "\nContent: (hidden)\n";
        }
    }
}
