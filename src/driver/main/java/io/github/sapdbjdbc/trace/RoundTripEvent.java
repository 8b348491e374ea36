package io.github.sapdbjdbc.trace;

import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/** One request and its reply. */
@Name("sapdb.RoundTrip")
@Label("Round Trip")
@Description("From sending a request until its reply has been read")
@Category(FlightRecording.CATEGORY)
@StackTrace(false)
public final class RoundTripEvent extends Event {
    /** Answers whether the event is on, so that none is made while it is off. */
    private static final RoundTripEvent PROBE = new RoundTripEvent();

    @Label("URL")
    String url = "";

    @Label("Request Size")
    @DataAmount
    int requestBytes;

    @Label("Reply Size")
    @DataAmount
    int replyBytes;

    /** Null while no recording asks for it. */
    public static @Nullable RoundTripEvent start(String url, int requestBytes) {
        if (!PROBE.isEnabled()) {
            return null;
        }
        RoundTripEvent event = new RoundTripEvent();
        event.url = url;
        event.requestBytes = requestBytes;
        event.begin();
        return event;
    }

    public void finish(int replyLength) {
        replyBytes = replyLength;
        commit();
    }
}
