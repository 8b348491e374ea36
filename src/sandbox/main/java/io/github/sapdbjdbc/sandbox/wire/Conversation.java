package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.sandbox.engine.Database;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One session's life: logon, requests and replies, timeout and release. */
final class Conversation {
    private static final Logger LOG = LoggerFactory.getLogger(Conversation.class);
    private static final int TIMED_OUT = 3;
    private static final long ABANDON_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Server server;
    private final Link link;
    private final Logon logon;
    private final boolean faulty;
    /** Held while a request is being worked on. */
    private final ReentrantLock busy = new ReentrantLock();

    private volatile @Nullable Services services;
    private volatile long lastActive = System.nanoTime();
    private boolean timedOut;
    private boolean over;

    Conversation(Server server, Link link, Database database, int task) {
        this.server = server;
        this.link = link;
        this.logon = new Logon(server, link, database, task);
        this.faulty = database.catalog.faulty;
    }

    @Nullable
    Services services() {
        return services;
    }

    void run() throws IOException {
        try {
            while (!over) {
                Link.Frame frame = link.read();
                if (frame.kind() != Link.DATA) {
                    return;
                }
                byte[] reply;
                busy.lock();
                try {
                    lastActive = System.nanoTime();
                    reply = timedOut ? null : answer(frame);
                    lastActive = System.nanoTime();
                } finally {
                    busy.unlock();
                }
                over |= reply == null;
                link.treatEarlyRequests();
                link.write(
                        reply == null ? Link.RELEASE : Link.DATA_REPLY,
                        reply == null ? TIMED_OUT : 0,
                        reply == null ? new byte[0] : reply);
            }
        } finally {
            end();
        }
    }

    private byte[] answer(Link.Frame frame) throws IOException {
        Message message = Request.message(frame);
        ReplyMessage replies = new ReplyMessage(
                message, server.settings.maxReplyLength(frame.body().capacity()));
        Services open = services;
        if (open != null) {
            open.session.transaction.clearCancel();
        }
        for (int i = 0; i < message.segments().size() && !over; i++) {
            Services known = services;
            Request request = new Request(
                    message.segments().get(i), known == null ? SqlMode.INTERNAL : known.session.mode, faulty);
            Reply reply = replies.next();
            attempt(request, reply, known);
            if (known != null) {
                known.finish(request, reply);
            }
            over = known == null ? reply.failure() != null : reply.endsSession();
            replies.add(reply, request.mode());
        }
        if (over) {
            end();
        }
        return replies.bytes();
    }

    private void attempt(Request request, Reply reply, @Nullable Services known) throws IOException {
        try {
            logon.checkCode(request.segment().message());
            if (known == null) {
                services = logon.serve(request, reply);
            } else {
                known.serve(request, reply);
            }
        } catch (KernelError e) {
            reply.fail(e);
        } catch (ProtocolException | IndexOutOfBoundsException | BufferUnderflowException e) {
            LOG.debug("A malformed request", e);
            reply.fail(Problem.MALFORMED_REQUEST.error());
        } catch (StackOverflowError e) {
            reply.fail(Problem.TOO_COMPLICATED.error());
        } catch (RuntimeException e) {
            LOG.warn("The sandbox failed on a request", e);
            reply.fail(Problem.NOT_IMPLEMENTED.error(e.toString()));
        }
    }

    private void end() {
        busy.lock();
        try {
            Services open = services;
            if (open != null) {
                open.session.close();
                services = null;
            }
        } finally {
            busy.unlock();
        }
    }

    void cancel() {
        Services open = services;
        if (open != null) {
            open.session.transaction.cancel();
        }
    }

    /** Applies the session's timeout, and stops work that its client has walked away from. */
    void watch() {
        Services open = services;
        if (busy.isLocked()) {
            if (System.nanoTime() - lastActive > ABANDON_CHECK_NANOS && link.isAbandoned()) {
                cancel();
            }
        } else if (open != null && open.session.timeoutSeconds > 0) {
            Duration limit = Duration.ofSeconds(open.session.timeoutSeconds);
            if (System.nanoTime() - lastActive >= limit.toNanos()) {
                // The rollback waits for running queries, and the caller has to go on accepting their cancels.
                Server.daemon("sapdb-sandbox-timeout", () -> dropIfIdle(limit)).start();
            }
        }
    }

    void dropIfIdle(Duration limit) {
        if (System.nanoTime() - lastActive >= limit.toNanos() && busy.tryLock()) {
            try {
                timedOut |= services != null;
                end();
            } finally {
                busy.unlock();
            }
        }
    }
}
