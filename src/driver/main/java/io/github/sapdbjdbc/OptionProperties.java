package io.github.sapdbjdbc;

import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import java.io.Serializable;
import java.sql.SQLException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A bean property for each connection option. Those that are strings in the vendor's data sources are strings here. */
abstract class OptionProperties implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The options that were set, by name; each has been checked. */
    final ConcurrentHashMap<String, String> options = new ConcurrentHashMap<>();

    /** Null restores the default. */
    final void set(Option<?> option, @Nullable Object value) {
        if (value == null) {
            options.remove(option.name());
        } else {
            parse(option, value.toString());
            options.put(option.name(), value.toString());
        }
    }

    final @Nullable String text(Option<?> option) {
        return options.getOrDefault(option.name(), option.defaultText());
    }

    final <T> T value(Option<T> option, T otherwise) {
        String text = text(option);
        return text == null ? otherwise : parse(option, text);
    }

    /** The vendor's setters declare no SQLException, so code that calls them could not handle one. */
    private static <T> T parse(Option<T> option, String text) {
        try {
            return option.parse(text);
        } catch (SQLException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** {@return the option {@code user}, or null} */
    public @Nullable String getUser() {
        return text(Options.USER);
    }

    /**
     * The user; in upper case unless it is in double quotes.
     *
     * @param value the option {@code user}
     */
    public void setUser(@Nullable String value) {
        set(Options.USER, value);
    }

    /** {@return the option {@code password}, or null} */
    public @Nullable String getPassword() {
        return text(Options.PASSWORD);
    }

    /**
     * The password; in upper case unless it is in double quotes.
     *
     * @param value the option {@code password}
     */
    public void setPassword(@Nullable String value) {
        set(Options.PASSWORD, value);
    }

    /** {@return the option {@code schema}, or null} */
    public @Nullable String getSchema() {
        return text(Options.SCHEMA);
    }

    /**
     * The first current schema. Without it, the user's own.
     *
     * @param value the option {@code schema}
     */
    public void setSchema(@Nullable String value) {
        set(Options.SCHEMA, value);
    }

    /** {@return the option {@code sqlmode}} */
    public @Nullable String getSqlMode() {
        return text(Options.SQL_MODE);
    }

    /**
     * The SQL dialect.
     *
     * @param value the option {@code sqlmode}
     */
    public void setSqlMode(@Nullable String value) {
        set(Options.SQL_MODE, value);
    }

    /** {@return the option {@code isolation}} */
    public @Nullable String getIsolation() {
        return text(Options.ISOLATION);
    }

    /**
     * The first isolation level, by its name or value in java.sql.Connection.
     *
     * @param value the option {@code isolation}
     */
    public void setIsolation(@Nullable String value) {
        set(Options.ISOLATION, value);
    }

    /** {@return the option {@code autocommit}} */
    public boolean isAutoCommit() {
        return value(Options.AUTOCOMMIT, false);
    }

    /**
     * Whether a new connection is in autocommit mode.
     *
     * @param value the option {@code autocommit}
     */
    public void setAutoCommit(boolean value) {
        set(Options.AUTOCOMMIT, value);
    }

    /** {@return the option {@code spaceoption}} */
    public @Nullable String getSpaceOption() {
        return text(Options.SPACE_OPTION);
    }

    /**
     * Text of nothing but blanks counts, and is read, as one blank.
     *
     * @param value the option {@code spaceoption}
     */
    public void setSpaceOption(@Nullable String value) {
        set(Options.SPACE_OPTION, value);
    }

    /** {@return the option {@code charset}} */
    public @Nullable String getCharset() {
        return text(Options.CHARSET);
    }

    /**
     * The 8-bit character set of ASCII columns.
     *
     * @param value the option {@code charset}
     */
    public void setCharset(@Nullable String value) {
        set(Options.CHARSET, value);
    }

    /** {@return the option {@code floatAsDecimal}} */
    public boolean isFloatAsDecimal() {
        return value(Options.FLOAT_AS_DECIMAL, false);
    }

    /**
     * Reads FLOAT columns as BigDecimal, with all their digits, instead of Double.
     *
     * @param value the option {@code floatAsDecimal}
     */
    public void setFloatAsDecimal(boolean value) {
        set(Options.FLOAT_AS_DECIMAL, value);
    }

    /** {@return the option {@code sqlStates}} */
    public @Nullable String getSqlStates() {
        return text(Options.SQL_STATES);
    }

    /**
     * Whose SQLSTATE an exception shows.
     *
     * @param value the option {@code sqlStates}
     */
    public void setSqlStates(@Nullable String value) {
        set(Options.SQL_STATES, value);
    }

    /** {@return the option {@code useDefaultValueForUpdatableRS}} */
    public boolean isUseDefaultValueForUpdatableRS() {
        return value(Options.INSERT_ROW_DEFAULTS, false);
    }

    /**
     * Columns left unset on the insert row get their default instead of NULL.
     *
     * @param value the option {@code useDefaultValueForUpdatableRS}
     */
    public void setUseDefaultValueForUpdatableRS(boolean value) {
        set(Options.INSERT_ROW_DEFAULTS, value);
    }

    /** {@return the option {@code cache}} */
    public @Nullable String getCache() {
        return text(Options.CACHE);
    }

    /**
     * The statements whose parse ids outlive them: all, none, or letters for select, insert, update, delete, call.
     *
     * @param value the option {@code cache}
     */
    public void setCache(@Nullable String value) {
        set(Options.CACHE, value);
    }

    /** {@return the option {@code cachesize}} */
    public @Nullable String getCacheSize() {
        return text(Options.CACHE_SIZE);
    }

    /**
     * The most parse ids that a connection keeps.
     *
     * @param value the option {@code cachesize}
     */
    public void setCacheSize(@Nullable String value) {
        set(Options.CACHE_SIZE, value);
    }

    /** {@return the option {@code writeLiterals}} */
    public boolean isWriteLiterals() {
        return value(Options.WRITE_LITERALS, false);
    }

    /**
     * Writes a parameter into the text where the kernel mishandles markers. If false, such a value is refused.
     *
     * @param value the option {@code writeLiterals}
     */
    public void setWriteLiterals(boolean value) {
        set(Options.WRITE_LITERALS, value);
    }

    /** {@return the option {@code prefetch}} */
    public boolean isPrefetch() {
        return value(Options.PREFETCH, false);
    }

    /**
     * Sends requests ahead: for the next rows, the next piece of a LONG, and the next part of a batch.
     *
     * @param value the option {@code prefetch}
     */
    public void setPrefetch(boolean value) {
        set(Options.PREFETCH, value);
    }

    /** {@return the option {@code maxBytesInFlight}} */
    public int getMaxBytesInFlight() {
        return value(Options.MAX_BYTES_IN_FLIGHT, 0);
    }

    /**
     * Bounds the requests in flight, each of which counts as a packet. With 0 a request waits for the last reply.
     *
     * @param value the option {@code maxBytesInFlight}
     */
    public void setMaxBytesInFlight(int value) {
        set(Options.MAX_BYTES_IN_FLIGHT, value);
    }

    /** {@return the option {@code communicationtimeout}} */
    public int getCommunicationTimeout() {
        return value(Options.NETWORK_TIMEOUT, 0);
    }

    /**
     * Milliseconds to wait for a reply before the connection is given up, 0 for no limit.
     *
     * @param value the option {@code communicationtimeout}
     */
    public void setCommunicationTimeout(int value) {
        set(Options.NETWORK_TIMEOUT, value);
    }

    /** {@return the option {@code cancelTimeout}} */
    public int getCancelTimeout() {
        return value(Options.CANCEL_TIMEOUT, 0);
    }

    /**
     * Seconds that a cancel or query timeout may take before the connection is given up, 0 for no limit.
     *
     * @param value the option {@code cancelTimeout}
     */
    public void setCancelTimeout(int value) {
        set(Options.CANCEL_TIMEOUT, value);
    }

    /** {@return the option {@code timeout}; 0 if it is not set} */
    public int getTimeout() {
        return value(Options.IDLE_TIMEOUT, 0);
    }

    /**
     * Idle seconds after which the kernel drops the session, 0 for never. Without it, the kernel's setting.
     *
     * @param value the option {@code timeout}
     */
    public void setTimeout(int value) {
        set(Options.IDLE_TIMEOUT, value);
    }

    /** {@return the option {@code reconnect}} */
    public @Nullable String getReconnect() {
        return text(Options.RECONNECT);
    }

    /**
     * Logs on again after the kernel has dropped an idle session, if no transaction was open.
     *
     * @param value the option {@code reconnect}
     */
    public void setReconnect(@Nullable String value) {
        set(Options.RECONNECT, value);
    }

    /** {@return the option {@code transport}} */
    public @Nullable String getTransport() {
        return text(Options.TRANSPORT);
    }

    /**
     * secure means TLS; native is the same as socket.
     *
     * @param value the option {@code transport}
     */
    public void setTransport(@Nullable String value) {
        set(Options.TRANSPORT, value);
    }

    /** {@return the option {@code encryption}} */
    public boolean isEncryption() {
        return value(Options.ENCRYPTION, false);
    }

    /**
     * The same as transport=secure.
     *
     * @param value the option {@code encryption}
     */
    public void setEncryption(boolean value) {
        set(Options.ENCRYPTION, value);
    }

    /** {@return the option {@code trustStore}, or null} */
    public @Nullable String getTrustStore() {
        return text(Options.TRUST_STORE);
    }

    /**
     * A PKCS12, JKS or PEM file with the certificates to trust. Without it, those of the JVM.
     *
     * @param value the option {@code trustStore}
     */
    public void setTrustStore(@Nullable String value) {
        set(Options.TRUST_STORE, value);
    }

    /** {@return the option {@code trustStorePassword}, or null} */
    public @Nullable String getTrustStorePassword() {
        return text(Options.TRUST_STORE_PASSWORD);
    }

    /**
     * The password of the trust store.
     *
     * @param value the option {@code trustStorePassword}
     */
    public void setTrustStorePassword(@Nullable String value) {
        set(Options.TRUST_STORE_PASSWORD, value);
    }

    /** {@return the option {@code ignoreHostNameInCert}} */
    public boolean isIgnoreHostNameInCert() {
        return value(Options.IGNORE_HOST_NAME, false);
    }

    /**
     * Accepts a trusted certificate that was made for another host.
     *
     * @param value the option {@code ignoreHostNameInCert}
     */
    public void setIgnoreHostNameInCert(boolean value) {
        set(Options.IGNORE_HOST_NAME, value);
    }

    /** {@return the option {@code acceptServerCertAlways}} */
    public boolean isAcceptServerCertAlways() {
        return value(Options.TRUST_ANY, false);
    }

    /**
     * Accepts any certificate, so that anyone can pose as the server.
     *
     * @param value the option {@code acceptServerCertAlways}
     */
    public void setAcceptServerCertAlways(boolean value) {
        set(Options.TRUST_ANY, value);
    }

    /** {@return the option {@code authentication}} */
    public boolean isAuthentication() {
        return value(Options.REQUIRE_SCRAM, false);
    }

    /**
     * Refuses to log on with the crypted password, which a listener on the network can reverse.
     *
     * @param value the option {@code authentication}
     */
    public void setAuthentication(boolean value) {
        set(Options.REQUIRE_SCRAM, value);
    }

    /** {@return the option {@code connecttype}} */
    public @Nullable String getConnectType() {
        return text(Options.CONNECT_TYPE);
    }

    /**
     * The kind of user task to ask for.
     *
     * @param value the option {@code connecttype}
     */
    public void setConnectType(@Nullable String value) {
        set(Options.CONNECT_TYPE, value);
    }

    /** {@return the option {@code application}} */
    public @Nullable String getApplication() {
        return text(Options.APPLICATION);
    }

    /**
     * The client id that the kernel is told.
     *
     * @param value the option {@code application}
     */
    public void setApplication(@Nullable String value) {
        set(Options.APPLICATION, value);
    }

    /** {@return the option {@code appversion}} */
    public @Nullable String getAppVersion() {
        return text(Options.APPLICATION_VERSION);
    }

    /**
     * The client version that the kernel is told.
     *
     * @param value the option {@code appversion}
     */
    public void setAppVersion(@Nullable String value) {
        set(Options.APPLICATION_VERSION, value);
    }

    /** {@return the option {@code cachelimit}; 0 if it is not set} */
    public int getCacheLimit() {
        return value(Options.CACHE_LIMIT, 0);
    }

    /**
     * Passed to CONNECT; obsolete.
     *
     * @param value the option {@code cachelimit}
     */
    public void setCacheLimit(int value) {
        set(Options.CACHE_LIMIT, value);
    }

    /** {@return the option {@code unicode}} */
    public @Nullable String getUnicode() {
        return text(Options.UNICODE);
    }

    /**
     * Has no effect: the driver finds out whether the database is Unicode.
     *
     * @param value the option {@code unicode}
     */
    public void setUnicode(@Nullable String value) {
        set(Options.UNICODE, value);
    }

    /** {@return the option {@code niconnect}} */
    public boolean isNiConnect() {
        return value(Options.SAPROUTER, false);
    }

    /**
     * Insists that the host is a SAProuter route. A route works without it.
     *
     * @param value the option {@code niconnect}
     */
    public void setNiConnect(boolean value) {
        set(Options.SAPROUTER, value);
    }
}
