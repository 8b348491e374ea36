package io.github.sapdbjdbc.trace;

import jdk.jfr.FlightRecorder;

/** Guards the event classes, which a runtime without the module jdk.jfr cannot load. */
public final class FlightRecording {
    static final String CATEGORY = "SAP DB JDBC";

    private static final boolean SUPPORTED = isSupported();

    private FlightRecording() {}

    /** Ask this before touching an event class. It is false until somebody starts the recorder. */
    public static boolean isPossible() {
        return SUPPORTED && FlightRecorder.isInitialized();
    }

    private static boolean isSupported() {
        try {
            return FlightRecorder.class.getModule().isNamed();
        } catch (LinkageError e) {
            return false;
        }
    }
}
