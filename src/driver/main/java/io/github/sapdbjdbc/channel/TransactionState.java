package io.github.sapdbjdbc.channel;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What the replies so far say of the kernel's transaction. */
final class TransactionState {
    private boolean open;
    private boolean callMayHaveCommitted;
    private long rollbackCount;

    /** The error with which a prefetch has lost the transaction, until the application has been told. */
    private @Nullable SQLException untoldRollback;

    void startCall() {
        callMayHaveCommitted = false;
    }

    void answered(TransactionEffect effect) {
        open = effect == TransactionEffect.NONE ? open : !effect.endsTransaction();
        callMayHaveCommitted |= effect.mayCommit();
    }

    boolean isOpen() {
        return open;
    }

    boolean callMayHaveCommitted() {
        return callMayHaveCommitted;
    }

    void noteRollback() {
        rollbackCount++;
    }

    long rollbackCount() {
        return rollbackCount;
    }

    void setUntoldRollback(@Nullable SQLException error) {
        untoldRollback = error;
    }

    /** The application must not go on, or commit, as if its transaction were still there. */
    void throwUntoldRollback() throws SQLException {
        SQLException rollback = untoldRollback;
        if (rollback != null) {
            untoldRollback = null;
            throw rollback;
        }
    }
}
