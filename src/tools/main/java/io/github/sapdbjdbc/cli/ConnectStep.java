package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.transport.RouteFailure;
import io.github.sapdbjdbc.transport.ServerHangUp;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import javax.net.ssl.SSLException;

/** The steps on the way to a session, and what to look at when one fails. */
enum ConnectStep {
    HOST("looking up the host", "the spelling of the host, and the name service of this machine"),
    SOCKET("reaching the listener", "the port, that x_server runs on that host, and any firewall in between"),
    ROUTER(
            "getting through the SAProuter",
            "the host, port and password of each hop, and that every router permits a native connection to the next"),
    TLS("the TLS handshake", "that the port speaks TLS, and that the option trustStore holds the server's certificate"),
    LISTENER(
            "talking to the listener",
            "that this is the port of x_server, and whether it expects TLS (encryption=true)"),
    DATABASE("opening the database", "the name of the database, that it is online, and that it has a free user task"),
    CREDENTIALS("logging on", "user and password; both count as upper case unless they are in double quotes"),
    SESSION("setting up the session", "the options in the URL, and whether the user may have another session");

    final String task;
    final String advice;

    ConnectStep(String task, String advice) {
        this.task = task;
        this.advice = advice;
    }

    static ConnectStep thatFailed(SQLException e, boolean routed) {
        String state = e instanceof SapDbError error ? error.getStatus().sqlState() : e.getSQLState();
        if (SqlState.NOT_AUTHORIZED.equals(state)) {
            return CREDENTIALS;
        }
        for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownHostException) {
                return HOST;
            } else if (cause instanceof RouteFailure) {
                return ROUTER;
            } else if (cause instanceof SSLException || cause instanceof GeneralSecurityException) {
                return TLS;
            } else if (cause instanceof ServerHangUp) {
                return DATABASE;
            } else if (cause instanceof ConnectException
                    || cause instanceof NoRouteToHostException
                    || cause instanceof SocketTimeoutException) {
                return routed ? ROUTER : SOCKET;
            }
        }
        return SqlState.CANNOT_CONNECT.equals(state) ? LISTENER : SESSION;
    }
}
