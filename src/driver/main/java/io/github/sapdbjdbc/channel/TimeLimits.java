package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import org.jspecify.annotations.Nullable;

/** The limits of a connection on waiting for the kernel, beside a statement's own timeout. */
public final class TimeLimits {
    private final Clock clock;
    private final int cancelSeconds;
    private volatile int networkTimeoutMillis;
    private Deadline callLimit = Deadline.NEVER;

    /** Whose call is running. The driver's own requests within it are bounded by its timeout too. */
    private StatementContext owner = new StatementContext();

    public TimeLimits(Settings settings, Clock clock) {
        this.clock = clock;
        networkTimeoutMillis = settings.get(Options.NETWORK_TIMEOUT);
        cancelSeconds = settings.get(Options.CANCEL_TIMEOUT);
    }

    public Clock clock() {
        return clock;
    }

    public int networkTimeoutMillis() {
        return networkTimeoutMillis;
    }

    public void setNetworkTimeoutMillis(int millis) {
        networkTimeoutMillis = millis;
    }

    /** Bounds all waiting from now on, on top of the network timeout. */
    public void limitTo(Deadline deadline) {
        callLimit = deadline;
    }

    public Deadline callLimit() {
        return callLimit;
    }

    /** For the delivery of a cancel that starts now. */
    public Deadline cancelDeadline() {
        return Deadline.inSeconds(clock, cancelSeconds).orEarlier(Deadline.inMillis(clock, networkTimeoutMillis));
    }

    void startCall(StatementContext context) {
        owner = context;
    }

    /** For a wait that starts now. */
    RequestTimer newTimer(
            PacketChannel channel, @Nullable Request request, StatementContext context, Withdrawal withdrawal) {
        Deadline limit = callLimit.orEarlier(Deadline.inMillis(clock, networkTimeoutMillis));
        return new RequestTimer(clock, channel, request, context, owner, limit, withdrawal, cancelSeconds);
    }
}
