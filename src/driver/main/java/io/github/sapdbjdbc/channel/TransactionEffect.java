package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.sql.Verb;

/** What a request does to the transaction, which decides what may be said and done if the connection fails under it. */
public enum TransactionEffect {
    /** Holds nothing that a new session would miss. */
    NONE,
    /** Is part of a transaction that goes on. */
    WORK,
    /** A statement of the application's that may commit by itself, such as a typed COMMIT. */
    WORK_OR_COMMIT,
    /** Ends the transaction, and has no change to make lasting. */
    END,
    /** Makes changes lasting. */
    COMMIT;

    /** Of a FETCH or GETVAL with that commit flag. */
    public static TransactionEffect ofRead(int commitFlag) {
        return commitFlag == 0 ? WORK : END;
    }

    public static TransactionEffect of(Verb verb, int commitFlag) {
        if (commitFlag != 0) {
            return verb.isQuery() ? END : COMMIT;
        }
        return verb.isQuery() || verb.changesRows() ? WORK : WORK_OR_COMMIT;
    }

    boolean mayCommit() {
        return this == COMMIT || this == WORK_OR_COMMIT;
    }

    boolean endsTransaction() {
        return this == COMMIT || this == END;
    }
}
