package io.github.sapdbjdbc.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a statement ended, whether it succeeded or failed.
 *
 * @param sqlCode the kernel's SQL code: 0 for success, 100 for "no row", anything else for an error
 * @param sqlState the driver's SQLSTATE, derived from the SQL code
 * @param serverSqlState the SQLSTATE that the kernel sent
 * @param errorPosition where the kernel located an error, from 1, and 0 without an error. It counts characters of the
 *     text after escapes are translated, or for a batched INSERT the rows of a request. The kernel says 1 if it has
 *     nothing to point at.
 * @param rowsProcessed the rows changed or found; -1 if the kernel did not say
 * @param kind what the kernel took the statement to be
 * @param generatedKeys the serial values of an INSERT; null if the table has no serial column
 * @param warnings the warning flags that were set
 */
public record StatementStatus(
        int sqlCode,
        String sqlState,
        String serverSqlState,
        int errorPosition,
        long rowsProcessed,
        StatementKind kind,
        @Nullable KeyRange generatedKeys,
        Set<WarningFlag> warnings)
        implements Serializable {

    /** Copies the flags, which keeps a status immutable. */
    public StatementStatus {
        warnings = warnings.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(warnings));
    }
}
