package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.SegmentMode;
import java.io.IOException;
import java.sql.SQLException;

/** Autocommit, and the ways in which a transaction ends. All but {@link #isAutoCommit} need the session's lock. */
final class Transaction {
    private final Session session;
    private final RequestPipeline pipeline;
    private volatile boolean autoCommit;
    /** While no request has followed, there is nothing to end. */
    private long requestsAtLastEnd;

    Transaction(Session session, RequestPipeline pipeline, boolean autoCommit) {
        this.session = session;
        this.pipeline = pipeline;
        this.autoCommit = autoCommit;
    }

    boolean isAutoCommit() {
        return autoCommit;
    }

    void setAutoCommit(boolean on) throws SQLException, IOException {
        if (on && !autoCommit) {
            commit();
        }
        autoCommit = on;
    }

    /** Whether a call in autocommit mode has work left to commit or undo. */
    boolean isLeftOpen() {
        return autoCommit && pipeline.isTransactionOpen() && !pipeline.isClosed();
    }

    void commit() throws SQLException, IOException {
        if (pipeline.requestCount() != requestsAtLastEnd) {
            commitNow();
        }
    }

    void commitNow() throws SQLException, IOException {
        // In INTERNAL mode a commit closes no cursor, whatever the mode of its query.
        session.command(
                "COMMIT WORK",
                SegmentMode.INTERNAL,
                0,
                pipeline.isTransactionOpen() ? TransactionEffect.COMMIT : TransactionEffect.END);
        requestsAtLastEnd = pipeline.requestCount();
    }

    void rollback() throws SQLException, IOException {
        if (pipeline.requestCount() != requestsAtLastEnd) {
            undo("ROLLBACK WORK", SegmentMode.SESSION);
            requestsAtLastEnd = pipeline.requestCount();
        }
    }

    void rollbackKeepingCursors() throws SQLException, IOException {
        undo("ROLLBACK WORK", SegmentMode.ORACLE);
    }

    /** Ends the session too. */
    void rollbackAndRelease() throws SQLException, IOException {
        pipeline.deferred().clear();
        undo("ROLLBACK WORK RELEASE", SegmentMode.INTERNAL);
        pipeline.release();
    }

    private void undo(String command, int segmentMode) throws SQLException, IOException {
        pipeline.forgivePrefetch(session.self());
        session.command(command, segmentMode, 0, TransactionEffect.END);
    }
}
