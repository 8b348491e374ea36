package io.github.sapdbjdbc.api;

/** What the kernel took a statement to be. */
public enum StatementKind {
    /** A SELECT, or another statement that opens a cursor. */
    QUERY,
    /** A SELECT INTO or a function call: one row of output parameters. */
    SELECT_INTO,
    /** An INSERT. */
    INSERT,
    /** An UPDATE. */
    UPDATE,
    /** A DELETE. */
    DELETE,
    /** A call of a procedure. */
    CALL,
    /** An EXPLAIN. */
    EXPLAIN,
    /** A commit, rollback or savepoint. */
    TRANSACTION,
    /** DDL, session settings and all else. */
    OTHER
}
