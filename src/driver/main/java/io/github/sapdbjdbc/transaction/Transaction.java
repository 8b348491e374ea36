package io.github.sapdbjdbc.transaction;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.SqlText;
import java.io.IOException;
import java.sql.SQLException;

/** Autocommit, and the ways in which a transaction ends. All but {@link #isAutoCommit} need the call lock. */
public final class Transaction {
    private final RequestPipeline pipeline;
    private final SqlMode sqlMode;
    private volatile boolean autoCommit;

    /** While no request has followed, there is nothing to end. */
    private long requestsAtLastEnd;

    public Transaction(RequestPipeline pipeline, SqlMode sqlMode, boolean autoCommit) {
        this.pipeline = pipeline;
        this.sqlMode = sqlMode;
        this.autoCommit = autoCommit;
    }

    public boolean isAutoCommit() {
        return autoCommit;
    }

    public void setAutoCommit(boolean on) throws SQLException, IOException {
        if (on && !autoCommit) {
            commit();
        }
        autoCommit = on;
    }

    /**
     * Whether a call ends with a COMMIT of its own, and not by a flag. A request that fails with the flag rolls back,
     * which in ANSI and DB2 mode closes every cursor.
     */
    boolean commitsSeparately() {
        return autoCommit && sqlMode.isStandard();
    }

    /** Whether a call in autocommit mode has work left to commit or undo. */
    boolean isLeftOpen() {
        return autoCommit
                && pipeline.isTransactionOpen()
                && !pipeline.connection().isClosed();
    }

    public boolean isCommittedBy(SqlText sql) {
        return sql.commits(sqlMode == SqlMode.ORACLE);
    }

    /** In ORACLE mode even the check of DDL would end it. */
    public boolean isAtRiskFromDdl() {
        return sqlMode == SqlMode.ORACLE && !autoCommit && pipeline.isTransactionOpen();
    }

    /** In ORACLE mode DDL commits first; but if its grammar is wrong, the kernel rolls back instead and does not say so. */
    public void commitBeforeDdl(SqlText sql) throws SQLException, IOException {
        if (sqlMode == SqlMode.ORACLE && sql.isDdl() && pipeline.isTransactionOpen()) {
            commitNow();
        }
    }

    public void commit() throws SQLException, IOException {
        if (pipeline.requestCount() != requestsAtLastEnd) {
            commitNow();
        }
    }

    public void commitNow() throws SQLException, IOException {
        // In INTERNAL mode a commit closes no cursor, whatever the mode of its query.
        pipeline.command(
                "COMMIT WORK",
                SegmentMode.INTERNAL,
                0,
                pipeline.isTransactionOpen() ? TransactionEffect.COMMIT : TransactionEffect.END);
        requestsAtLastEnd = pipeline.requestCount();
    }

    public void rollback() throws SQLException, IOException {
        if (pipeline.requestCount() != requestsAtLastEnd) {
            undo("ROLLBACK WORK", SegmentMode.SESSION);
            requestsAtLastEnd = pipeline.requestCount();
        }
    }

    public void rollbackKeepingCursors() throws SQLException, IOException {
        undo("ROLLBACK WORK", SegmentMode.ORACLE);
    }

    /** Ends the session too. */
    void rollbackAndRelease() throws SQLException, IOException {
        pipeline.deferred().clear();
        undo("ROLLBACK WORK RELEASE", SegmentMode.INTERNAL);
        pipeline.connection().release();
    }

    private void undo(String command, int segmentMode) throws SQLException, IOException {
        pipeline.discardPrefetchError();
        pipeline.command(command, segmentMode, 0, TransactionEffect.END);
    }

    /**
     * Undoes a call whose LONG input has failed, which the kernel takes for the end of the value. The work must not
     * commit. An error of the kernel's own leaves things as the procedure has left them.
     */
    public <T> T undoIfInputFails(Work<T> work) throws SQLException, IOException {
        Subtransaction.BEGIN.send(pipeline);
        boolean undo = true;
        try {
            T result = work.run();
            undo = false;
            return result;
        } catch (SQLException e) {
            undo = !(e instanceof SapDbError);
            throw e;
        } catch (IOException e) {
            undo = false;
            throw e;
        } finally {
            if (undo && !pipeline.connection().isClosed()) {
                Subtransaction.ROLLBACK.send(pipeline);
            } else {
                Subtransaction.END.defer(pipeline);
            }
        }
    }
}
