package io.github.sapdbjdbc.api;

import java.util.List;

/**
 * The inputs and outputs of a statement.
 *
 * @param kind what the kernel takes the statement to be
 * @param parameters in the order of their JDBC indexes
 * @param columns those of its result; empty if it has none, or if they are known only once it has run, as for EXPLAIN
 *     and the cursor of a procedure
 */
public record StatementDescription(StatementKind kind, List<Field> parameters, List<Field> columns) {
    /** Copies the lists, which keeps a description immutable. */
    public StatementDescription {
        parameters = List.copyOf(parameters);
        columns = List.copyOf(columns);
    }
}
