package io.github.sapdbjdbc;

import io.github.sapdbjdbc.config.DriverVersion;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The JDBC driver for SAP DB and MaxDB. It takes URLs of the form {@code jdbc:sapdb://host[:port]/DATABASE[?name=value&...]},
 * or {@code jdbc:sapdb://sapni:ROUTE:inpas/DATABASE} through a SAProuter, and {@link DriverManager} finds it without being told.
 */
public class SapDbDriver implements Driver {

    static {
        try {
            DriverManager.registerDriver(new SapDbDriver());
        } catch (SQLException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** Makes a driver; all instances behave alike. */
    public SapDbDriver() {}

    @Override
    public @Nullable Connection connect(String url, @Nullable Properties properties) throws SQLException {
        return acceptsURL(url) ? JdbcConnection.open(Settings.of(JdbcUrl.parse(url), properties)) : null;
    }

    @Override
    public boolean acceptsURL(@Nullable String url) throws SQLException {
        if (url == null) {
            throw Errors.invalidArgument("the URL is null");
        }
        return JdbcUrl.accepts(url);
    }

    /** Lists every option with its current value, but for passwords. Tools ask before the URL is complete. */
    @Override
    public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties properties)
            throws SQLException {
        String query = url == null ? "" : JdbcUrl.query(url);
        Map<Option<?>, String> given = Settings.given(JdbcUrl.parse(JdbcUrl.PREFIX + "ANY" + query), properties);
        return Options.all().stream()
                .map(option -> {
                    DriverPropertyInfo info = new DriverPropertyInfo(
                            option.name(), option.isSecret() ? null : given.getOrDefault(option, option.defaultText()));
                    info.description = option.description();
                    info.required = option.equals(Options.USER) || option.equals(Options.PASSWORD);
                    info.choices =
                            option.choices().isEmpty() ? null : option.choices().toArray(String[]::new);
                    return info;
                })
                .toArray(DriverPropertyInfo[]::new);
    }

    @Override
    public int getMajorVersion() {
        return DriverVersion.MAJOR;
    }

    @Override
    public int getMinorVersion() {
        return DriverVersion.MINOR;
    }

    /** Only a driver that has passed the compliance tests of JDBC may say yes. */
    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    /** The driver logs through slf4j; this is the logger that its messages reach if slf4j is bound to the JDK's logging. */
    @Override
    public java.util.logging.Logger getParentLogger() {
        return java.util.logging.Logger.getLogger(SapDbDriver.class.getPackageName());
    }
}
