package io.github.sapdbjdbc.api;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;

/** What every statement of this driver unwraps to. */
public interface SapDbStatement extends Statement {

    /**
     * {@return the status of the last execution that the kernel answered, or nothing before the first}
     *
     * @throws SQLException if the statement is closed
     */
    Optional<StatementStatus> getStatus() throws SQLException;
}
