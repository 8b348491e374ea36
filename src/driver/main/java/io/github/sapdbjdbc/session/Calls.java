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
final class Calls {
    private static final Logger LOG = LoggerFactory.getLogger(Calls.class);
    private static final int CLOSE_SECONDS = 10;

    private final ReentrantLock lock = new ReentrantLock();
    private final Session session;
    private final Conversation conversation;
    private final Transaction transaction;
    private final Queue<Runnable> deferred = new ConcurrentLinkedQueue<>();
    private boolean streaming;

    Calls(Session session, Conversation conversation, Transaction transaction) {
        this.session = session;
        this.conversation = conversation;
        this.transaction = transaction;
    }

    <T> T run(Caller caller, Session.Work<T> work) throws SQLException {
        lock.lock();
        caller.enter();
        try {
            conversation.checkOpen();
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
            return isNested() ? work.run() : runAndComplete(caller, work);
        } catch (IOException e) {
            throw conversation.fail(e);
        } finally {
            caller.leave();
            lock.unlock();
        }
    }

    private <T> T runAndComplete(Caller caller, Session.Work<T> work) throws SQLException, IOException {
        T result;
        try {
            result = runOrRenew(caller, work);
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
            SQLException lost = conversation.fail(e);
            if (failure instanceof Error) {
                failure.addSuppressed(lost);
                return;
            }
            lost.addSuppressed(failure);
            throw lost;
        }
    }

    private <T> T runOrRenew(Caller caller, Session.Work<T> work) throws SQLException, IOException {
        conversation.startCall(caller);
        try {
            return work.run();
        } catch (Conversation.IdleDrop e) {
            if (!session.settings().get(Options.RECONNECT) || !conversation.isCallRepeatable()) {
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
        if (conversation.isClosed() || lock.isHeldByCurrentThread()) {
            return !conversation.isClosed();
        }
        Deadline deadline = Deadline.inSeconds(seconds);
        try {
            if (!lock.tryLock() && !lock.tryLock(seconds == 0 ? Long.MAX_VALUE : seconds, TimeUnit.SECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        try {
            conversation.limitTo(deadline);
            return runOrRenew(session.self(), () -> conversation.ping(session.self()));
        } catch (IOException e) {
            LOG.debug("The connection is not valid", conversation.fail(e));
            return false;
        } catch (SQLException e) {
            LOG.debug("The connection is not valid", e);
            return false;
        } finally {
            conversation.limitTo(Deadline.NEVER);
            lock.unlock();
        }
    }

    void close() {
        try {
            if (!conversation.isClosed() && !lock.isHeldByCurrentThread() && lock.tryLock()) {
                try {
                    conversation.onLoss(reason -> {});
                    conversation.startCall(session.self());
                    conversation.limitTo(conversation.callLimit().orEarlier(Deadline.inSeconds(CLOSE_SECONDS)));
                    transaction.rollbackAndRelease();
                } finally {
                    lock.unlock();
                }
            }
        } catch (IOException | SQLException e) {
            LOG.debug("The session could not be released; closing the socket does the same", e);
        } finally {
            conversation.abort();
        }
    }
}
