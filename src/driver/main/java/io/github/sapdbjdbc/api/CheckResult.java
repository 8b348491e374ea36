package io.github.sapdbjdbc.api;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * What the check of one statement has found.
 *
 * @param sql the statement as it was given
 * @param level how far it was checked; only queries, DML and calls can be checked against the catalog
 * @param error what executing it would throw, a {@link SapDbError} if the kernel found it; null if it has passed
 */
public record CheckResult(
        String sql, CheckLevel level, @Nullable SQLException error) {
    /** {@return whether no error was found} */
    public boolean passed() {
        return error == null;
    }
}
