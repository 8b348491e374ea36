package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.SegmentMode;
import java.io.IOException;
import java.sql.SQLException;

/** Autocommit, and the ways in which a transaction ends. All but {@link #isAutoCommit} need the session's lock. */
final class Transaction {
    private final Session session;
    private final Conversation conversation;
    private volatile boolean autoCommit;
    /** While no request has followed, there is nothing to end. */
    private long requestsAtLastEnd;

    Transaction(Session session, Conversation conversation, boolean autoCommit) {
        this.session = session;
        this.conversation = conversation;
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
        return autoCommit && conversation.isTransactionOpen() && !conversation.isClosed();
    }

    void commit() throws SQLException, IOException {
        if (conversation.requestCount() != requestsAtLastEnd) {
            commitNow();
        }
    }

    void commitNow() throws SQLException, IOException {
        // In INTERNAL mode a commit closes no cursor, whatever the mode of its query.
        session.command(
                "COMMIT WORK", SegmentMode.INTERNAL, 0, conversation.isTransactionOpen() ? Stake.COMMIT : Stake.END);
        requestsAtLastEnd = conversation.requestCount();
    }

    void rollback() throws SQLException, IOException {
        if (conversation.requestCount() != requestsAtLastEnd) {
            undo("ROLLBACK WORK", SegmentMode.SESSION);
            requestsAtLastEnd = conversation.requestCount();
        }
    }

    void rollbackKeepingCursors() throws SQLException, IOException {
        undo("ROLLBACK WORK", SegmentMode.ORACLE);
    }

    /** Ends the session too. */
    void rollbackAndRelease() throws SQLException, IOException {
        conversation.riders().clear();
        undo("ROLLBACK WORK RELEASE", SegmentMode.INTERNAL);
        conversation.release();
    }

    private void undo(String command, int segmentMode) throws SQLException, IOException {
        conversation.forgivePrefetch(session.self());
        session.command(command, segmentMode, 0, Stake.END);
    }
}
