package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.SapDbDriver;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.config.JdbcUrl;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say where to connect and as whom. */
final class Login {
    static final String PASSWORD_HELP =
            "%nThe password comes from the URL, else from SAPDB_PASSWORD, else from a prompt.";

    @Parameters(index = "0", paramLabel = "URL", description = "jdbc:sapdb://host[:port]/DATABASE[?name=value&...]")
    private String url = "";

    @Option(
            names = {"-u", "--user"},
            paramLabel = "NAME",
            description = "The user, if the URL names none. Default: SAPDB_USER.")
    private @Nullable String user;

    private final Properties credentials = new Properties();
    private boolean routed;

    /** Checks the URL, and finds the user and the password. */
    Settings complete(Terminal terminal) throws Exit, IOException {
        try {
            Settings settings = Settings.of(JdbcUrl.parse(url), null);
            String name = settings.find(Options.USER).orElse(user != null ? user : terminal.variable("SAPDB_USER"));
            if (name == null) {
                throw new Exit(
                        Exit.USAGE, "No user: put user=NAME into the URL, give --user, or set SAPDB_USER.", null);
            }
            String password = settings.find(Options.PASSWORD).orElse(terminal.variable("SAPDB_PASSWORD"));
            password = password != null ? password : terminal.askSecret("Password: ");
            if (password == null) {
                throw new Exit(
                        Exit.USAGE, "No password: set SAPDB_PASSWORD, or run on a terminal to be asked for it.", null);
            }
            credentials.setProperty(Options.USER.name(), name);
            credentials.setProperty(Options.PASSWORD.name(), password);
            routed = settings.route().isPresent();
            return settings;
        } catch (SQLException e) {
            throw new Exit(Exit.USAGE, Exit.describe(e), e);
        }
    }

    /** After {@link #complete}. */
    SapDbConnection connect() throws Exit {
        try {
            return open(url);
        } catch (SQLException e) {
            ConnectStep step = ConnectStep.thatFailed(e, routed);
            throw new Exit(
                    Exit.NO_CONNECTION,
                    "Failed: " + step.task + "\nCause:  " + Exit.describe(e) + "\nCheck:  " + step.advice,
                    e);
        }
    }

    /** After {@link #complete}. The options, {@code name=value&...}, override those of the URL. */
    SapDbConnection connectWith(String options) throws SQLException {
        return open(url + (JdbcUrl.query(url).isEmpty() ? "?" : "&") + options);
    }

    private SapDbConnection open(String address) throws SQLException {
        return Objects.requireNonNull(new SapDbDriver().connect(address, credentials))
                .unwrap(SapDbConnection.class);
    }
}
