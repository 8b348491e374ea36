package io.github.sapdbjdbc.transport;

import java.io.IOException;

/** The first SAProuter was reached, but has not set up the route. */
public final class RouteFailure extends IOException {
    private static final long serialVersionUID = 1;

    private static final int TIMEOUT = -5;
    private static final int SHUTDOWN = -98;
    private static final int TOO_MANY_CLIENTS = -100;

    private final boolean temporary;

    RouteFailure(String message, IOException cause) {
        super(message, cause);
        temporary = false;
    }

    /** @param text the router's own words; may be empty */
    RouteFailure(int returnCode, String text) {
        super(meaning(returnCode) + " (return code " + returnCode + (text.isEmpty() ? "" : ": " + text) + ")");
        temporary = returnCode == TIMEOUT || returnCode == SHUTDOWN || returnCode == TOO_MANY_CLIENTS;
    }

    public boolean isTemporary() {
        return temporary;
    }

    private static String meaning(int returnCode) {
        return switch (returnCode) {
            case -90 -> "a SAProuter does not know the next host";
            case -91 -> "a SAProuter does not know the name of the next port";
            case TIMEOUT, -92 -> "a SAProuter cannot reach the next hop";
            case -94 -> "a SAProuter does not permit the route, or its password is wrong";
            case SHUTDOWN -> "a SAProuter is shutting down";
            case TOO_MANY_CLIENTS -> "a SAProuter has too many clients";
            case -101 -> "a SAProuter does not permit native connections on this route";
            default -> "a SAProuter has refused the route";
        };
    }
}
