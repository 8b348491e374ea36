package io.github.sapdbjdbc.jdbc;

/** One borrower's right to a session that outlives the connection object, and the statements that end with it. */
public interface Lease {
    boolean isOver();

    void statementOpened(JdbcStatement statement);

    void statementClosed(JdbcStatement statement);

    /** The borrower has closed the connection. */
    void giveBack();

    /** The borrower has aborted the connection, and the session with it. */
    void aborted();
}
