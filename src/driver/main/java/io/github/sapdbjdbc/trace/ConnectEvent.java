package io.github.sapdbjdbc.trace;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/** One attempt to open a socket and log on. */
@Name("sapdb.Connect")
@Label("Connect")
@Description("Opening a socket and logging on")
@Category(FlightRecording.CATEGORY)
public final class ConnectEvent extends Event {
    @Label("URL")
    String url = "";

    @Label("Succeeded")
    boolean succeeded;

    @Label("Logon Method")
    @Nullable
    String logonMethod;

    public static ConnectEvent start(String url) {
        ConnectEvent event = new ConnectEvent();
        event.url = url;
        event.begin();
        return event;
    }

    /** The method is null if the attempt has failed. */
    public void finish(@Nullable String method) {
        succeeded = method != null;
        logonMethod = method;
        commit();
    }
}
