package io.github.sapdbjdbc.transport;

import java.io.IOException;

/** The listener has ended the connection and said why. */
public final class ServerHangUp extends IOException {
    private static final long serialVersionUID = 1;

    public static final int LINE_DOWN_CODE = -708;
    public static final int UNKNOWN_HOST_CODE = -709;

    private final int returnCode;

    ServerHangUp(int returnCode) {
        super(meaning(returnCode) + " (return code " + returnCode + ")");
        this.returnCode = returnCode;
    }

    /** If so, the request that met it did not run. */
    public boolean isIdleTimeout() {
        return returnCode == 3;
    }

    public boolean isTemporary() {
        return returnCode == 2 || returnCode == 5 || returnCode == 6;
    }

    /** The codes that the vendor's driver reports. */
    public int sqlCode() {
        return switch (returnCode) {
            case 1, 10 -> -807;
            case 2 -> -9807;
            case 3 -> 700;
            case 4 -> 800;
            case 5 -> -813;
            case 13 -> UNKNOWN_HOST_CODE;
            default -> LINE_DOWN_CODE;
        };
    }

    private static String meaning(int returnCode) {
        return switch (returnCode) {
            case 0, 10 -> "the server released the session";
            case 1 -> "the database is unknown or not running";
            case 2 -> "the database has no free user task; see its parameter MAXUSERTASKS";
            case 3 -> "the session was idle for too long";
            case 4 -> "the kernel has crashed";
            case 5 -> "the database is not started, or still starting";
            case 6 -> "the database is shutting down";
            case 9 -> "a packet was too large";
            case 13 -> "the host or database is unknown";
            default -> "the line to the kernel is down";
        };
    }
}
