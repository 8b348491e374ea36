package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.transport.Deadline;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.jspecify.annotations.Nullable;

/** On whose behalf requests are made: one statement's timeout, cancel flag, warnings and status. */
public final class Caller {
    private static final int MAX_WARNINGS = 100;

    private volatile boolean active;
    private volatile boolean cancelled;
    private boolean timedOut;
    private int timeoutSeconds;
    private Deadline deadline = Deadline.NEVER;
    private int depth;
    private @Nullable SQLWarning warnings;
    private int warningCount;
    private @Nullable StatementStatus status;

    /** Starts a call of the application, to which the timeout applies anew. */
    void enter() {
        if (depth++ == 0) {
            cancelled = false;
            timedOut = false;
            deadline = Deadline.inSeconds(timeoutSeconds);
            active = true;
        }
    }

    void leave() {
        active = --depth > 0;
    }

    /** Says whether there was a call to cancel. */
    boolean cancel() {
        if (active) {
            cancelled = true;
        }
        return active;
    }

    boolean isInterrupted() {
        return cancelled || timedOut;
    }

    void markTimedOut() {
        timedOut = true;
    }

    boolean hasTimedOut() {
        return timedOut;
    }

    Deadline deadline() {
        return deadline;
    }

    /** Stops a call of several requests between two of them. */
    void checkNotInterrupted() throws SQLException {
        if (cancelled) {
            throw Errors.of(SqlState.CANCELLED, SqlCode.CANCELLED, "the statement was cancelled", null);
        }
        if (timedOut || deadline.hasPassed()) {
            throw Errors.of(
                    SqlState.TIMEOUT,
                    SqlCode.CANCELLED,
                    "the query timeout of " + timeoutSeconds + " s has passed",
                    null);
        }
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

    void setStatus(StatementStatus status) {
        this.status = status;
    }
}
