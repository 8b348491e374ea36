package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hsqldb.HsqlException;

/** Turns HSQLDB's errors into the kernel's. */
final class EngineErrors {
    private EngineErrors() {}

    static RuntimeException translate(HsqlException failure, Map<String, Table> tables) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof KernelError || cause instanceof Locks.Conflict) {
                return (RuntimeException) cause;
            }
        }
        String message = Objects.toString(failure.getMessage());
        String state = failure.getSQLState();
        if (state.startsWith("23")) {
            return violation(state, Arrays.asList(message.split("\\W+")), tables);
        }
        return switch (state) {
            case "21000" -> Problem.MORE_THAN_ONE_ROW.error();
            case "22001" -> Problem.ASSIGNMENT_TOO_LONG.error();
            case "22003" -> Problem.INVALID_EXPONENT.error();
            case "22019", "22025" -> Problem.INVALID_PATTERN.error();
            case "2201W", "2201X" -> Problem.INVALID_INTEGER.error();
            case "40502" -> Problem.CANCELLED.error();
            case "42572", "42573", "42574", "42576" -> Problem.NOT_GROUPED.error();
            case "42528", "42529" -> Problem.REFERENCE_NOT_ALLOWED.error();
            case "42561", "42562", "42563" -> Problem.INCOMPATIBLE_TYPES.error();
            default -> Problem.NOT_IMPLEMENTED.error(message);
        };
    }

    /** The message names the stored table, and the stored constraint or column. */
    private static KernelError violation(String state, List<String> words, Map<String, Table> tables) {
        Table table = words.stream()
                .map(tables::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (table != null) {
            String schema = table.name.schema();
            for (Table.Index index : table.indexes) {
                if (words.contains(index.storedName())) {
                    return Problem.DUPLICATE_SECONDARY_KEY.error(index.name());
                }
            }
            for (Table.Check check : table.checks) {
                if (words.contains(check.storedName())) {
                    return Problem.INTEGRITY.error(String.join(",", check.name(), table.name.name(), schema));
                }
            }
            for (Table.ForeignKey key : table.foreignKeys) {
                if (words.contains(key.storedName())) {
                    return Problem.REFERENTIAL_INTEGRITY.error(String.join(",", key.name(), schema, table.name.name()));
                }
            }
            for (Column column : table.columns) {
                if (words.contains(column.storedName)) {
                    return Problem.MISSING_VALUE.error(column.name);
                }
            }
        }
        return switch (state) {
            case "23505" ->
                (words.stream().anyMatch(word -> word.startsWith("KEY_"))
                                ? Problem.DUPLICATE_KEY
                                : Problem.DUPLICATE_SECONDARY_KEY)
                        .error();
            case "23502" -> Problem.NULL_NOT_ALLOWED.error();
            case "23503", "23504" -> Problem.REFERENTIAL_INTEGRITY.error();
            default -> Problem.INTEGRITY.error();
        };
    }
}
