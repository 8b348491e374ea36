package io.github.sapdbjdbc.config;

import static io.github.sapdbjdbc.config.Syntaxes.COUNT;
import static io.github.sapdbjdbc.config.Syntaxes.SWITCH;
import static io.github.sapdbjdbc.config.Syntaxes.TEXT;
import static io.github.sapdbjdbc.config.Syntaxes.oneOf;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every connection option. URL parsing, validation and {@code getPropertyInfo} derive from this list. */
public final class Options {
    private static final List<Option<?>> ALL = new ArrayList<>();

    public static final Option<String> USER =
            declare("user", null, TEXT, "The user; in upper case unless it is in double quotes.");
    public static final Option<String> PASSWORD =
            declare("password", null, TEXT, "The password; in upper case unless it is in double quotes.");
    public static final Option<String> SCHEMA =
            declare("schema", null, TEXT, "The first current schema. Without it, the user's own.");
    public static final Option<SqlMode> SQL_MODE =
            declare("sqlmode", "INTERNAL", Syntaxes.SQL_MODE, "The SQL dialect.");
    public static final Option<Integer> ISOLATION = declare(
            "isolation",
            "TRANSACTION_READ_COMMITTED",
            Syntaxes.ISOLATION,
            "The first isolation level, by its name or value in java.sql.Connection.");
    public static final Option<Boolean> AUTOCOMMIT =
            declare("autocommit", "true", SWITCH, "Whether a new connection is in autocommit mode.");
    public static final Option<Boolean> SPACE_OPTION =
            declare("spaceoption", "false", SWITCH, "Text of nothing but blanks counts, and is read, as one blank.");
    public static final Option<Charset> CHARSET =
            declare("charset", "ISO-8859-1", Syntaxes.CODE_PAGE, "The 8-bit character set of ASCII columns.");
    public static final Option<Boolean> FLOAT_AS_DECIMAL = declare(
            "floatAsDecimal",
            "false",
            SWITCH,
            "Reads FLOAT columns as BigDecimal, with all their digits, instead of Double.");
    public static final Option<String> SQL_STATES =
            declare("sqlStates", "driver", oneOf("driver", "server"), "Whose SQLSTATE an exception shows.");
    public static final Option<Boolean> WRITE_LITERALS = declare(
            "writeLiterals",
            "true",
            SWITCH,
            "Writes a parameter into the text where the kernel mishandles markers. If false, such a value is refused.");
    public static final Option<Boolean> INSERT_ROW_DEFAULTS = declare(
            "useDefaultValueForUpdatableRS",
            "false",
            SWITCH,
            "Columns left unset on the insert row get their default instead of NULL.");

    public static final Option<String> CACHE = declare(
            "cache",
            "all",
            Syntaxes.CACHE,
            "The statements whose parse ids outlive them: all, none, or letters for select, insert, update, delete, call.");
    public static final Option<Integer> CACHE_SIZE =
            declare("cachesize", "1000", COUNT, "The most parse ids that a connection keeps.");
    public static final Option<Boolean> PREFETCH = declare(
            "prefetch",
            "true",
            SWITCH,
            "Sends requests ahead: for the next rows, the next piece of a LONG, and the next part of a batch.");
    public static final Option<Integer> MAX_BYTES_IN_FLIGHT = declare(
            "maxBytesInFlight",
            "4194304",
            COUNT,
            "Bounds the requests in flight, each of which counts as a packet. With 0 a request waits for the last reply.");

    public static final Option<Integer> LOGIN_TIMEOUT = declare(
            "loginTimeout",
            null,
            COUNT,
            "Seconds for connecting and logging on, 0 for no limit. Without it, that of DriverManager, or else 30.");
    public static final Option<Integer> NETWORK_TIMEOUT = declare(
            "communicationtimeout connectiontimeout",
            "0",
            COUNT,
            "Milliseconds to wait for a reply before the connection is given up, 0 for no limit.");
    public static final Option<Integer> CANCEL_TIMEOUT = declare(
            "cancelTimeout",
            "30",
            COUNT,
            "Seconds that a cancel or query timeout may take before the connection is given up, 0 for no limit.");
    public static final Option<Integer> IDLE_TIMEOUT = declare(
            "timeout",
            null,
            COUNT,
            "Idle seconds after which the kernel drops the session, 0 for never. Without it, the kernel's setting.");
    public static final Option<Boolean> RECONNECT = declare(
            "reconnect",
            "true",
            SWITCH,
            "Logs on again after the kernel has dropped an idle session, if no transaction was open.");

    public static final Option<String> TRANSPORT = declare(
            "transport",
            "socket",
            oneOf("socket", "secure", "native"),
            "secure means TLS; native is the same as socket.");
    public static final Option<Boolean> ENCRYPTION =
            declare("encryption", "false", SWITCH, "The same as transport=secure.");
    public static final Option<String> TRUST_STORE = declare(
            "trustStore",
            null,
            TEXT,
            "A PKCS12, JKS or PEM file with the certificates to trust. Without it, those of the JVM.");
    public static final Option<String> TRUST_STORE_PASSWORD =
            declare("trustStorePassword", null, TEXT, "The password of the trust store.");
    public static final Option<Boolean> IGNORE_HOST_NAME = declare(
            "ignoreHostNameInCert", "false", SWITCH, "Accepts a trusted certificate that was made for another host.");
    public static final Option<Boolean> TRUST_ANY = declare(
            "acceptServerCertAlways acceptServerCertificateAlways",
            "false",
            SWITCH,
            "Accepts any certificate, so that anyone can pose as the server.");
    public static final Option<Boolean> REQUIRE_SCRAM = declare(
            "authentication",
            "false",
            SWITCH,
            "Refuses to log on with the crypted password, which a listener on the network can reverse.");

    public static final Option<String> CONNECT_TYPE =
            declare("connecttype", "SQL", oneOf("SQL", "OLTP", "LIVECACHE"), "The kind of user task to ask for.");
    // Other ids change the date format and the descriptions of types.
    public static final Option<String> APPLICATION =
            declare("application", "ODB", oneOf("ODB", "JDB"), "The client id that the kernel is told.");
    public static final Option<String> APPLICATION_VERSION =
            declare("appversion", "70400", Syntaxes.CLIENT_VERSION, "The client version that the kernel is told.");
    public static final Option<Integer> CACHE_LIMIT =
            declare("cachelimit", null, COUNT, "Passed to CONNECT; obsolete.");
    public static final Option<Boolean> UNICODE =
            declare("unicode", "false", SWITCH, "Has no effect: the driver finds out whether the database is Unicode.");
    public static final Option<Boolean> SAPROUTER = declare(
            "niconnect", "false", SWITCH, "Insists that the host is a SAProuter route. A route works without it.");

    private Options() {}

    public static List<Option<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** Names are case-insensitive. */
    public static Optional<Option<?>> named(String name) {
        return ALL.stream().filter(option -> option.isCalled(name)).findFirst();
    }

    /** Further spellings follow the name, after blanks. */
    private static <T> Option<T> declare(
            String names, @Nullable String defaultText, Option.Syntax<T> syntax, String description) {
        Option<T> option = new Option<>(List.of(names.split(" ")), defaultText, syntax, description);
        ALL.add(option);
        return option;
    }
}
