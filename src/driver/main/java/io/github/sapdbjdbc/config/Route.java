package io.github.sapdbjdbc.config;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A parsed route string: one or more SAProuters, and behind them the listener. */
public final class Route {
    /** The port of the listener for connections that come through a router. */
    public static final int LISTENER_PORT = 7269;

    private static final int ROUTER_PORT = 3299;
    /** Keeps the number of hops within a byte, and the route request within any send buffer. */
    private static final int MAX_LENGTH = 1000;

    private static final String FORM = "/H/router[/S/port][/W/password].../H/host[/S/port]";
    private static final Pattern HOP = Pattern.compile("/H/([^/]*)(?:/S/([^/]*))?(?:/W/([^/]*))?(?:/P/([^/]*))?");
    private static final Pattern HOST = Pattern.compile("[\\w.%:-]+");
    private static final Pattern SERVICE_NAME = Pattern.compile("[A-Za-z][\\w-]*");
    private static final Pattern PASSWORD = Pattern.compile("[ -~]*");

    /**
     * A router or the listener.
     *
     * @param service a port, or a name that the router before it looks up; empty for the listener's default
     * @param password empty if there is none
     */
    public record Hop(String host, String service, String password) {
        /** 0 unless the service is a number. */
        public int port() {
            return JdbcUrl.portOrZero(service);
        }

        @Override
        public String toString() {
            return "/H/" + host + (service.isEmpty() ? "" : "/S/" + service);
        }
    }

    private final List<Hop> hops;

    private Route(List<Hop> hops) {
        this.hops = List.copyOf(hops);
    }

    /** Whether the text that stands for a host is meant as a route, sound or not. */
    public static boolean isRoute(String host) {
        return host.startsWith("/H/") || host.startsWith("sapni:/");
    }

    /** Takes the route bare or between {@code sapni:} and {@code :inpas}. An error quotes none of it. */
    public static Route parse(String host) throws SQLException {
        String text = host.replaceFirst("(?s)^sapni:(.*):inpas$", "$1");
        if (text.startsWith("sapni:")) {
            throw malformed("sapni: needs :inpas behind the route");
        }
        if (text.length() > MAX_LENGTH) {
            throw malformed("it has more than " + MAX_LENGTH + " characters");
        }
        List<Hop> hops = new ArrayList<>();
        Matcher hop = HOP.matcher(text);
        for (int at = 0; at < text.length(); at = hop.end()) {
            if (!hop.region(at, text.length()).lookingAt()) {
                throw malformed("a hop has /H/, /S/ and /W/ in this order and in upper case, and a password has no /");
            }
            hops.add(hop(hop, hops.size(), hop.end() == text.length()));
            if (hop.group(4) != null) {
                moveOldPassword(hop.group(4), hops);
            }
        }
        if (hops.size() < 2) {
            throw malformed("it needs a router and the database host");
        }
        if (hops.get(0).port() == 0) {
            throw malformed("the port of the first router has to be a number");
        }
        if (!hops.stream().allMatch(each -> PASSWORD.matcher(each.password()).matches())) {
            throw malformed("a password has a character that is not printable ASCII");
        }
        return new Route(hops);
    }

    private static Hop hop(Matcher hop, int index, boolean last) throws SQLException {
        String host = hop.group(1).replaceFirst("^\\[(.*)]$", "$1");
        if (!HOST.matcher(host).matches() || host.matches("[^:]*:[^:]*")) {
            throw malformed("hop " + (index + 1) + " has no valid host");
        }
        String service = hop.group(2);
        if (service == null) {
            service = last ? "" : String.valueOf(ROUTER_PORT);
        } else if (JdbcUrl.portOrZero(service) == 0
                && !SERVICE_NAME.matcher(service).matches()) {
            throw malformed(
                    "the port of hop " + (index + 1) + " is neither a name nor a number from 1 to " + JdbcUrl.MAX_PORT);
        } else if (index == 0) {
            // Java cannot look up services, but SAP's names for routers follow a rule.
            service = service.replaceFirst("^sapdp([0-9]{2})$", "32$1");
        }
        return new Hop(host, service, hop.group(3) == null ? "" : hop.group(3));
    }

    /** The old form {@code /P/} stands one hop later than {@code /W/}. */
    private static void moveOldPassword(String password, List<Hop> hops) throws SQLException {
        int index = hops.size() - 2;
        if (index < 0 || !hops.get(index).password().isEmpty()) {
            throw malformed("/P/ gives the password of the hop before it, which has to be a router without /W/");
        }
        hops.set(index, new Hop(hops.get(index).host(), hops.get(index).service(), password));
    }

    private static SQLException malformed(String cause) {
        return Errors.of(SqlState.CANNOT_CONNECT, "malformed SAProuter route: " + cause + "; the form is " + FORM);
    }

    /** For a text that may hold a route and cannot be parsed: all before the first password. */
    public static String upToPassword(String text) {
        return text.replaceFirst("(?is)(\\bH/.*?)/[WP]/.*", "$1");
    }

    public List<Hop> hops() {
        return hops;
    }

    /** The one that the driver dials. */
    public Hop firstRouter() {
        return hops.get(0);
    }

    public Hop listener() {
        return hops.get(hops.size() - 1);
    }

    /** With that port for the listener, unless the route names one. */
    public Route withDefaultPort(int port) {
        Hop listener = listener();
        if (!listener.service().isEmpty()) {
            return this;
        }
        List<Hop> completed = new ArrayList<>(hops);
        completed.set(hops.size() - 1, new Hop(listener.host(), String.valueOf(port), listener.password()));
        return new Route(completed);
    }

    /** Whether one of the passwords occurs in the text, in any case. */
    public boolean isBetrayedBy(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        return hops.stream()
                .anyMatch(hop -> !hop.password().isEmpty()
                        && upper.contains(hop.password().toUpperCase(Locale.ROOT)));
    }

    /** The route string with its passwords, which is only for parsing it again. */
    public String withPasswords() {
        return hops.stream()
                .map(hop -> hop + (hop.password().isEmpty() ? "" : "/W/" + hop.password()))
                .collect(Collectors.joining());
    }

    /** The route string without its passwords. */
    @Override
    public String toString() {
        return hops.stream().map(Hop::toString).collect(Collectors.joining());
    }
}
