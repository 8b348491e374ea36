package io.github.sapdbjdbc.config;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A parsed URL. Nothing is percent-decoded, since passwords written for the vendor's driver may hold % and +. */
public final class JdbcUrl {
    public static final String PREFIX = "jdbc:sapdb:";

    private static final String FORM = "jdbc:sapdb://host[:port]/DATABASE[?name=value&...]";
    private static final Pattern ADDRESS =
            Pattern.compile("(?://(\\[[0-9A-Fa-f:.%\\w]+]|[^\\s:/@\\[\\];=]*)(?::([^/@]*))?/)?([^/]*)");
    private static final Pattern DATABASE = Pattern.compile("[\\w$#.-]{1,8}");
    public static final int MAX_PORT = 65535;

    private static final Pattern BARE_HOPS = Pattern.compile(PREFIX + "//(?:/[HS]/[^/?]*+|/[WP]/[^/]*+)++");
    private static final String ROUTE_START = "sapni:";
    private static final String ROUTE_END = ":inpas";

    private final String address;
    private final String host;
    private final int port;
    private final @Nullable Route route;
    private final String database;
    private final Map<String, String> options = new LinkedHashMap<>();

    private JdbcUrl(String address, String host, int port, @Nullable Route route, String database) {
        this.address = address;
        this.host = host;
        this.port = port;
        this.route = route;
        this.database = database;
    }

    public static boolean accepts(String url) {
        return url.startsWith(PREFIX);
    }

    /** An error never quotes the URL, in which a misplaced password could stand anywhere. */
    public static JdbcUrl parse(String url) throws SQLException {
        if (!accepts(url)) {
            throw malformed("it does not start with " + PREFIX);
        }
        String query = query(url);
        String address = url.substring(0, url.length() - query.length());
        JdbcUrl parsed = isRouted(address) ? routed(address) : direct(address);
        for (String piece : query.substring(Math.min(1, query.length())).split("&", -1)) {
            int equals = piece.indexOf('=');
            if (equals > 0) {
                parsed.options.put(piece.substring(0, equals), piece.substring(equals + 1));
            }
        }
        return parsed;
    }

    /** The options with their question mark, also of a URL that is not complete. A route's password may hold one too. */
    public static String query(String url) {
        Matcher hops = BARE_HOPS.matcher(url);
        int start = url.indexOf('?', !isRouted(url) ? 0 : hops.lookingAt() ? hops.end() : url.indexOf(ROUTE_END + "/"));
        return start < 0 ? "" : url.substring(start);
    }

    /** The URL of a database behind that route string. */
    public static String through(String route, String database) {
        return PREFIX + "//" + ROUTE_START + route + ROUTE_END + "/" + database;
    }

    private static boolean isRouted(String url) {
        return url.startsWith(PREFIX + "//") && Route.isRoute(url.substring(PREFIX.length() + 2));
    }

    private static JdbcUrl direct(String address) throws SQLException {
        Matcher m = ADDRESS.matcher(address).region(PREFIX.length(), address.length());
        if (!m.matches()) {
            throw malformed("host, port and database cannot be told apart");
        }
        String database = database(m.group(3));
        String host = m.group(1) == null || m.group(1).isEmpty() ? "localhost" : m.group(1);
        return new JdbcUrl(address, host.replaceAll("[\\[\\]]", ""), port(m.group(2)), null, database);
    }

    private static JdbcUrl routed(String address) throws SQLException {
        int slash = address.endsWith(ROUTE_END) ? address.length() : address.lastIndexOf('/');
        Route route = Route.parse(address.substring(PREFIX.length() + 2, slash));
        String name = address.substring(Math.min(slash + 1, address.length()));
        Route.Hop listener = route.listener();
        return new JdbcUrl(through(route.toString(), name), listener.host(), listener.port(), route, database(name));
    }

    private static String database(String name) throws SQLException {
        if (!DATABASE.matcher(name).matches()) {
            throw malformed(
                    name.isEmpty()
                            ? "the database name is missing"
                            : "a database name has at most 8 letters and digits, and options follow a question mark");
        }
        return name.toUpperCase(Locale.ROOT);
    }

    private static int port(@Nullable String text) throws SQLException {
        if (text == null) {
            return 0;
        }
        int port = portOrZero(text);
        if (port == 0) {
            throw malformed("the port is not a number from 1 to " + MAX_PORT);
        }
        return port;
    }

    static int portOrZero(String text) {
        int port = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
        return port <= MAX_PORT ? port : 0;
    }

    private static SQLException malformed(String cause) {
        return Errors.of(SqlState.CANNOT_CONNECT, "malformed URL: " + cause + "; the form is " + FORM);
    }

    /** The listener's, also behind a route. */
    public String host() {
        return host;
    }

    /** 0 if the URL has none. */
    public int port() {
        return port;
    }

    public Optional<Route> route() {
        return Optional.ofNullable(route);
    }

    public String database() {
        return database;
    }

    public Map<String, String> options() {
        return Collections.unmodifiableMap(options);
    }

    /** The URL without its options and the passwords of its route. */
    @Override
    public String toString() {
        return address;
    }
}
