package io.github.sapdbjdbc.session;

/** What a request does to the transaction, which decides what may be said and done if the connection fails under it. */
enum TransactionEffect {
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

    boolean mayCommit() {
        return this == COMMIT || this == WORK_OR_COMMIT;
    }

    boolean endsTransaction() {
        return this == COMMIT || this == END;
    }
}
