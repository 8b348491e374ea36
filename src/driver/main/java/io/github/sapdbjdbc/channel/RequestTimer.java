package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.WaitPolicy;
import java.io.IOException;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the time while a thread waits for the kernel: cancels the request when it must stop, and gives up when that or
 * the network takes too long. The waiting thread does all of it itself, so that timeouts need no thread of ours.
 */
final class RequestTimer implements WaitPolicy {
    private static final Logger LOG = LoggerFactory.getLogger(RequestTimer.class);
    /** Nothing but closing the socket wakes a read, so a cancel from another thread is noticed by looking. */
    private static final int LOOK_MILLIS = 200;

    private final Clock clock;
    private final PacketChannel channel;
    private final @Nullable Request request;
    private final StatementContext context;
    private final StatementContext owner;
    private final Deadline limit;
    private final int repeatMillis;
    private final int cancelSeconds;

    private Deadline withdrawAt;
    private boolean stopping;
    private Deadline giveUp = Deadline.NEVER;
    private Deadline nextCancel = Deadline.NEVER;

    /**
     * @param request whose reply is waited for; null before one is sent
     * @param owner of the call that the request serves. If that is not the caller, the request is one that must not be
     *     cancelled, such as a rollback, and the owner's timeout only limits the wait
     * @param limit after which the connection is given up
     * @param withdrawal when the request is cancelled, whatever the caller's timeout
     */
    RequestTimer(
            Clock clock,
            PacketChannel channel,
            @Nullable Request request,
            StatementContext context,
            StatementContext owner,
            Deadline limit,
            Withdrawal withdrawal,
            int cancelSeconds) {
        this.clock = clock;
        this.channel = channel;
        this.request = request;
        this.context = context;
        this.owner = owner;
        this.limit = limit;
        this.cancelSeconds = cancelSeconds;
        withdrawAt = Deadline.inMillis(clock, withdrawal.afterMillis());
        repeatMillis = withdrawal.repeatMillis();
    }

    /** A reply that is slow to travel is no reason to cancel. */
    @Override
    public void noteArrival() {
        withdrawAt = Deadline.NEVER;
    }

    @Override
    public int millis() throws IOException {
        limit.millis();
        if (giveUp.hasPassed()) {
            throw new SocketTimeoutException(
                    "no answer within " + cancelSeconds + " s after a cancel or timeout (option cancelTimeout)");
        }
        boolean cancelling = context.mustStop() || withdrawAt.hasPassed();
        if (!stopping && (cancelling || owner.mustStop())) {
            stopping = true;
            giveUp = Deadline.inSeconds(clock, cancelSeconds);
        }
        if (cancelling && request != null) {
            cancelIfDue(request);
        }
        Deadline next = stopping ? giveUp.orEarlier(nextCancel) : context.deadline();
        int remaining = limit.orEarlier(next).remainingMillis();
        return remaining == 0 ? LOOK_MILLIS : Math.min(remaining, LOOK_MILLIS);
    }

    private void cancelIfDue(Request awaited) {
        if (nextCancel.equals(Deadline.NEVER)) {
            // The reply may be here already.
            nextCancel = Deadline.inMillis(clock, channel.mayBeCancelled(awaited) ? LOOK_MILLIS : 1);
        } else if (nextCancel.hasPassed()) {
            try {
                channel.cancel(limit.orEarlier(giveUp));
            } catch (IOException e) {
                LOG.debug("A cancel could not be delivered", e);
            }
            nextCancel = Deadline.inMillis(clock, repeatMillis);
        }
    }
}
