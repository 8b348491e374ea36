package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.transport.Deadline;
import java.io.IOException;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which channel a connection has at present, and whether and why it has ended. Any thread may use it. */
public final class ConnectionState {
    private static final Logger LOG = LoggerFactory.getLogger(ConnectionState.class);

    private volatile PacketChannel channel;
    private volatile ServerCapabilities kernel;
    private volatile boolean closed;
    private volatile @Nullable SQLException endedBy;
    private volatile Consumer<SQLException> lossListener = reason -> {};

    public ConnectionState(PacketChannel channel, ServerCapabilities kernel) {
        this.channel = channel;
        this.kernel = kernel;
    }

    PacketChannel channel() {
        return channel;
    }

    ServerCapabilities kernel() {
        return kernel;
    }

    void replace(PacketChannel next, ServerCapabilities itsKernel) {
        channel.close();
        channel = next;
        kernel = itsKernel;
        if (closed) {
            next.close();
        }
    }

    /** The one listener hears of the error that ends the connection before it is thrown, and not of close or abort. */
    public void onLoss(Consumer<SQLException> listener) {
        lossListener = listener;
    }

    public void checkOpen() throws SQLException {
        if (closed) {
            throw Errors.of(SqlState.CONNECTION_CLOSED, "the connection is closed", endedBy);
        }
    }

    public boolean isClosed() {
        return closed;
    }

    void end(SQLException reason) {
        LOG.debug("The connection has ended", reason);
        boolean first = !closed;
        if (first) {
            endedBy = reason;
        }
        abort();
        if (first) {
            lossListener.accept(reason);
        }
    }

    /** The kernel rolls back when it sees the socket close. */
    public void abort() {
        closed = true;
        channel.close();
    }

    /** For a session that the kernel has already ended. */
    public void release() {
        try {
            channel.transport().release();
        } catch (IOException e) {
            LOG.debug("The listener had already closed the socket", e);
        }
        abort();
    }

    /** Stops the statement's running call, if it has one. */
    public void cancel(StatementContext context, Deadline deadline) throws SQLException {
        context.cancel();
        try {
            channel.cancelFor(context, deadline);
        } catch (IOException e) {
            if (!closed) {
                throw Errors.of(SqlState.GENERAL, "the cancel could not be delivered: " + e.getMessage(), e);
            }
        }
    }
}
