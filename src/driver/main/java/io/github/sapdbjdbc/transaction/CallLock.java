package io.github.sapdbjdbc.transaction;

import io.github.sapdbjdbc.channel.ConnectionState;
import io.github.sapdbjdbc.channel.IdleDrop;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TimeLimits;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.transport.Deadline;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The lock of a connection, and what surrounds every call of the application: autocommit, a new session, and failure. */
public final class CallLock {
    private static final Logger LOG = LoggerFactory.getLogger(CallLock.class);
    private static final int CLOSE_SECONDS = 10;

    /** Replaces a session that the kernel has dropped, or throws the drop. */
    public interface Renewal {
        void renew(IdleDrop drop) throws SQLException, IOException;
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final RequestPipeline pipeline;
    private final ConnectionState connection;
    private final TimeLimits limits;
    private final Transaction transaction;
    private final Renewal renewal;
    private final Runnable beforeCall;
    private final Queue<Runnable> postponed = new ConcurrentLinkedQueue<>();
    private boolean streaming;

    /** @param beforeCall runs under the lock at the start of every call */
    public CallLock(RequestPipeline pipeline, Transaction transaction, Renewal renewal, Runnable beforeCall) {
        this.pipeline = pipeline;
        this.transaction = transaction;
        this.renewal = renewal;
        this.beforeCall = beforeCall;
        connection = pipeline.connection();
        limits = pipeline.limits();
    }

    /** Runs one call of the application under the lock. In autocommit mode it leaves no transaction open. */
    public <T> T run(StatementContext context, Work<T> work) throws SQLException {
        lock.lock();
        context.enter(limits.clock());
        try {
            connection.checkOpen();
            if (streaming) {
                throw Errors.of(
                        SqlState.CALL_OUT_OF_ORDER,
                        "a stream parameter used its own connection while it was being sent");
            }
            if (!isNested()) {
                for (Runnable action = postponed.poll(); action != null; action = postponed.poll()) {
                    action.run();
                }
            }
            beforeCall.run();
            return isNested() ? work.run() : runAndComplete(context, work);
        } catch (IOException e) {
            throw pipeline.fail(e);
        } finally {
            context.leave();
            lock.unlock();
        }
    }

    private <T> T runAndComplete(StatementContext context, Work<T> work) throws SQLException, IOException {
        T result;
        try {
            result = runOrRenew(context, work);
        } catch (SQLException | RuntimeException | Error e) {
            // Or else the next statement would commit half of this one.
            if (transaction.isLeftOpen()) {
                undoAfter(e);
            }
            throw e;
        }
        if (transaction.isLeftOpen()) {
            transaction.commitNow();
        }
        return result;
    }

    private void undoAfter(Throwable failure) throws SQLException {
        try {
            transaction.rollbackKeepingCursors();
        } catch (IOException e) {
            SQLException lost = pipeline.fail(e);
            if (failure instanceof Error) {
                failure.addSuppressed(lost);
                return;
            }
            lost.addSuppressed(failure);
            throw lost;
        }
    }

    private <T> T runOrRenew(StatementContext context, Work<T> work) throws SQLException, IOException {
        pipeline.startCall(context);
        try {
            return work.run();
        } catch (IdleDrop e) {
            if (!pipeline.isCallRepeatable()) {
                throw e;
            }
            renewal.renew(e);
            return work.run();
        }
    }

    /** Whether the running call was made from within another, by a stream parameter for instance. */
    private boolean isNested() {
        return lock.getHoldCount() > 1;
    }

    /** The flag that commits a statement of the running call, or releases the locks of a FETCH or GETVAL. */
    public int commitFlag() {
        return isAutoCommit() && !isNested() && !transaction.commitsSeparately() ? SegmentFlags.COMMIT : 0;
    }

    public boolean isAutoCommit() {
        return transaction.isAutoCommit();
    }

    /** Whether a request can stay in flight when the call returns. A COMMIT behind it would wait for it. */
    public boolean canLeaveRequest() {
        return !transaction.commitsSeparately();
    }

    /** Runs something under the lock that needs no request. */
    public void locally(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    /** Like {@link #locally}, but leaves it to the next call if another thread has the lock. */
    public void whenFree(Runnable action) {
        if (lock.tryLock()) {
            try {
                action.run();
            } finally {
                lock.unlock();
            }
        } else {
            postponed.add(action);
        }
    }

    /** For a call that cannot undo its own part of the transaction alone. */
    public void loseTransaction() throws SQLException, IOException {
        transaction.rollbackKeepingCursors();
        pipeline.noteRollback();
    }

    public boolean isBusy() {
        return lock.isLocked();
    }

    /** While a LONG is being sent, the kernel takes no other request. */
    public void setStreaming(boolean streaming) {
        this.streaming = streaming;
    }

    public boolean isValid(int seconds) {
        if (connection.isClosed() || lock.isHeldByCurrentThread()) {
            return !connection.isClosed();
        }
        Deadline deadline = Deadline.inSeconds(limits.clock(), seconds);
        try {
            if (!lock.tryLock() && !lock.tryLock(seconds == 0 ? Long.MAX_VALUE : seconds, TimeUnit.SECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        try {
            limits.limitTo(deadline);
            return runOrRenew(pipeline.ownContext(), pipeline::ping);
        } catch (IOException e) {
            LOG.debug("The connection is not valid", pipeline.fail(e));
            return false;
        } catch (SQLException e) {
            LOG.debug("The connection is not valid", e);
            return false;
        } finally {
            limits.limitTo(Deadline.NEVER);
            lock.unlock();
        }
    }

    public void close() {
        try {
            if (!connection.isClosed() && !lock.isHeldByCurrentThread() && lock.tryLock()) {
                try {
                    connection.onLoss(reason -> {});
                    pipeline.startCall(pipeline.ownContext());
                    limits.limitTo(limits.callLimit().orEarlier(Deadline.inSeconds(limits.clock(), CLOSE_SECONDS)));
                    transaction.rollbackAndRelease();
                } finally {
                    lock.unlock();
                }
            }
        } catch (IOException | SQLException e) {
            LOG.debug("The session could not be released; closing the socket does the same", e);
        } finally {
            connection.abort();
        }
    }
}
