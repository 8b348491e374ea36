package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** On whose behalf requests are made: one statement's timeout, cancel flag, warnings and status. */
public final class StatementContext {
    private static final int MAX_WARNINGS = 100;

    private enum State {
        IDLE,
        RUNNING,
        CANCELLED
    }

    private final AtomicReference<State> state = new AtomicReference<>(State.IDLE);
    private volatile boolean retired;
    private boolean timedOut;
    private boolean wantsKeys;
    private int timeoutSeconds;
    private Deadline deadline = Deadline.NEVER;
    private int depth;
    private @Nullable SQLWarning warnings;
    private int warningCount;
    private @Nullable StatementStatus status;

    /** Starts a call of the application, to which the timeout applies anew. */
    public void enter(Clock clock) {
        if (depth++ == 0) {
            timedOut = false;
            deadline = Deadline.inSeconds(clock, timeoutSeconds);
            state.set(State.RUNNING);
        }
    }

    public void leave() {
        if (--depth == 0) {
            state.set(State.IDLE);
        }
    }

    /** From any thread. It marks the call that is running, if there is one, and never a later one. */
    void cancel() {
        state.compareAndSet(State.RUNNING, State.CANCELLED);
    }

    /** From any thread. No request is made for it from now on. */
    public void retire() {
        retired = true;
    }

    boolean isCancelled() {
        return state.get() == State.CANCELLED;
    }

    /** Whether the call has been cancelled, or was found to be out of time. */
    boolean isInterrupted() {
        return isCancelled() || timedOut;
    }

    /** Like {@link #isInterrupted}, after a look at the clock. */
    boolean mustStop() {
        timedOut = timedOut || (!isCancelled() && deadline.hasPassed());
        return isInterrupted();
    }

    /** Whether {@link #checkNotInterrupted} would throw. */
    public boolean refusesRequests() {
        return retired || mustStop();
    }

    boolean hasTimedOut() {
        return timedOut;
    }

    Deadline deadline() {
        return deadline;
    }

    /** Stops a call of several requests between two of them. */
    public void checkNotInterrupted() throws SQLException {
        SQLException interruption = interruption();
        if (interruption != null) {
            throw interruption;
        }
    }

    /** Why the call has to stop; null if it may go on. */
    public @Nullable SQLException interruption() {
        if (retired) {
            return Errors.of(SqlState.CONNECTION_CLOSED, "the connection is closed");
        }
        if (isCancelled()) {
            return Errors.of(SqlState.CANCELLED, SqlCode.CANCELLED, "the statement was cancelled", null);
        }
        if (mustStop()) {
            return Errors.of(
                    SqlState.TIMEOUT,
                    SqlCode.CANCELLED,
                    "the query timeout of " + timeoutSeconds + " s has passed",
                    null);
        }
        return null;
    }

    public boolean wantsKeys() {
        return wantsKeys;
    }

    /** Whether generated keys are worth further requests. */
    public void setWantsKeys(boolean wanted) {
        wantsKeys = wanted;
    }

    public int timeoutSeconds() {
        return timeoutSeconds;
    }

    public void setTimeoutSeconds(int seconds) {
        timeoutSeconds = seconds;
    }

    public void warn(SQLWarning warning) {
        if (warnings == null) {
            warnings = warning;
        } else if (++warningCount < MAX_WARNINGS) {
            warnings.setNextWarning(warning);
        }
    }

    public @Nullable SQLWarning warnings() {
        return warnings;
    }

    public void clearWarnings() {
        warnings = null;
        warningCount = 0;
    }

    public @Nullable StatementStatus status() {
        return status;
    }

    public void setStatus(StatementStatus status) {
        this.status = status;
    }
}
