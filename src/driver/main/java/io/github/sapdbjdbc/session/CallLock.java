package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.transport.Deadline;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The session's lock, and what surrounds every call of the application: autocommit, a new session, and failure. */
final class CallLock {
    private static final Logger LOG = LoggerFactory.getLogger(CallLock.class);
    private static final int CLOSE_SECONDS = 10;

    private final ReentrantLock lock = new ReentrantLock();
    private final Session session;
    private final RequestPipeline pipeline;
    private final Transaction transaction;
    private final Queue<Runnable> deferred = new ConcurrentLinkedQueue<>();
    private boolean streaming;

    CallLock(Session session, RequestPipeline pipeline, Transaction transaction) {
        this.session = session;
        this.pipeline = pipeline;
        this.transaction = transaction;
    }

    <T> T run(StatementContext context, Session.Work<T> work) throws SQLException {
        lock.lock();
        context.enter(pipeline.clock());
        try {
            pipeline.checkOpen();
            if (streaming) {
                throw Errors.of(
                        SqlState.CALL_OUT_OF_ORDER,
                        "a stream parameter used its own connection while it was being sent");
            }
            if (!isNested()) {
                for (Runnable action = deferred.poll(); action != null; action = deferred.poll()) {
                    action.run();
                }
            }
            session.cursors.closeAbandoned();
            return isNested() ? work.run() : runAndComplete(context, work);
        } catch (IOException e) {
            throw pipeline.fail(e);
        } finally {
            context.leave();
            lock.unlock();
        }
    }

    private <T> T runAndComplete(StatementContext context, Session.Work<T> work) throws SQLException, IOException {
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

    private <T> T runOrRenew(StatementContext context, Session.Work<T> work) throws SQLException, IOException {
        pipeline.startCall(context);
        try {
            return work.run();
        } catch (RequestPipeline.IdleDrop e) {
            if (!session.settings().get(Options.RECONNECT) || !pipeline.isCallRepeatable()) {
                throw e;
            }
            session.renew();
            return work.run();
        }
    }

    /** Whether the running call was made from within another, by a stream parameter for instance. */
    boolean isNested() {
        return lock.getHoldCount() > 1;
    }

    void locally(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    void whenFree(Runnable action) {
        if (lock.tryLock()) {
            try {
                action.run();
            } finally {
                lock.unlock();
            }
        } else {
            deferred.add(action);
        }
    }

    boolean isBusy() {
        return lock.isLocked();
    }

    void setStreaming(boolean streaming) {
        this.streaming = streaming;
    }

    boolean isValid(int seconds) {
        if (pipeline.isClosed() || lock.isHeldByCurrentThread()) {
            return !pipeline.isClosed();
        }
        Deadline deadline = Deadline.inSeconds(pipeline.clock(), seconds);
        try {
            if (!lock.tryLock() && !lock.tryLock(seconds == 0 ? Long.MAX_VALUE : seconds, TimeUnit.SECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        try {
            pipeline.limitTo(deadline);
            return runOrRenew(session.self(), () -> pipeline.ping(session.self()));
        } catch (IOException e) {
            LOG.debug("The connection is not valid", pipeline.fail(e));
            return false;
        } catch (SQLException e) {
            LOG.debug("The connection is not valid", e);
            return false;
        } finally {
            pipeline.limitTo(Deadline.NEVER);
            lock.unlock();
        }
    }

    void close() {
        try {
            if (!pipeline.isClosed() && !lock.isHeldByCurrentThread() && lock.tryLock()) {
                try {
                    pipeline.onLoss(reason -> {});
                    pipeline.startCall(session.self());
                    pipeline.limitTo(
                            pipeline.callLimit().orEarlier(Deadline.inSeconds(pipeline.clock(), CLOSE_SECONDS)));
                    transaction.rollbackAndRelease();
                } finally {
                    lock.unlock();
                }
            }
        } catch (IOException | SQLException e) {
            LOG.debug("The session could not be released; closing the socket does the same", e);
        } finally {
            pipeline.abort();
        }
    }
}
