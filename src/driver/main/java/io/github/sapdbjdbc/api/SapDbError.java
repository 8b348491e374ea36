package io.github.sapdbjdbc.api;

import java.sql.SQLException;

/** Implemented by every {@link SQLException} that reports an error of the kernel, whatever its JDBC subclass. */
public interface SapDbError {

    /** {@return the status of the statement that failed} */
    StatementStatus getStatus();
}
