package io.github.sapdbjdbc.config;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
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

    private final String address;
    private final String host;
    private final int port;
    private final String database;
    private final Map<String, String> options = new LinkedHashMap<>();

    private JdbcUrl(String address, String host, int port, String database) {
        this.address = address;
        this.host = host;
        this.port = port;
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
        int query = url.indexOf('?');
        String address = query < 0 ? url : url.substring(0, query);
        if (address.startsWith("//sapni:", PREFIX.length()) && address.contains(":inpas")) {
            throw noRouter();
        }
        Matcher m = ADDRESS.matcher(address).region(PREFIX.length(), address.length());
        if (!m.matches()) {
            throw malformed("host, port and database cannot be told apart");
        }
        if (!DATABASE.matcher(m.group(3)).matches()) {
            throw malformed(
                    m.group(3).isEmpty()
                            ? "the database name is missing"
                            : "a database name has at most 8 letters and digits, and options follow a question mark");
        }
        String host = m.group(1) == null || m.group(1).isEmpty() ? "localhost" : m.group(1);
        JdbcUrl parsed = new JdbcUrl(
                address,
                host.replaceAll("[\\[\\]]", ""),
                port(m.group(2)),
                m.group(3).toUpperCase(Locale.ROOT));
        for (String piece :
                url.substring(Math.min(address.length() + 1, url.length())).split("&", -1)) {
            int equals = piece.indexOf('=');
            if (equals > 0) {
                parsed.options.put(piece.substring(0, equals), piece.substring(equals + 1));
            }
        }
        return parsed;
    }

    private static int port(@Nullable String text) throws SQLException {
        if (text == null) {
            return 0;
        }
        int port = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
        if (port < 1 || port > MAX_PORT) {
            throw malformed("the port is not a number from 1 to " + MAX_PORT);
        }
        return port;
    }

    static SQLException noRouter() {
        return Errors.unsupported(
                "connecting through a SAProuter is not supported; use a direct route or a TCP tunnel to the database host");
    }

    private static SQLException malformed(String cause) {
        return Errors.of(SqlState.CANNOT_CONNECT, "malformed URL: " + cause + "; the form is " + FORM);
    }

    public String host() {
        return host;
    }

    /** 0 if the URL has none. */
    public int port() {
        return port;
    }

    public String database() {
        return database;
    }

    public Map<String, String> options() {
        return Collections.unmodifiableMap(options);
    }

    /** The URL without its options, and so without the password. */
    @Override
    public String toString() {
        return address;
    }
}
