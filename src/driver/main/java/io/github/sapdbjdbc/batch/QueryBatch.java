package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.cursor.CopiedRows;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.CursorFactory;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.cursor.Rows;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.PreparedExecutor;
import io.github.sapdbjdbc.statement.PreparedQuery;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentRows;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;

/**
 * Many parameter sets for one query, read as one result. A run of sets that can be bound goes as one mass command, and
 * any other set alone. Unless one run is the whole batch, the results are copied.
 */
public final class QueryBatch {
    private final PreparedExecutor executor;
    private final CursorFactory cursors;
    private final PreparedQuery prepared;
    private final ArgumentRows rows;
    private final MassQuery mass;
    private int next;

    public QueryBatch(
            PreparedExecutor executor,
            CursorFactory cursors,
            MassQuery mass,
            PreparedQuery prepared,
            ArgumentRows rows) {
        this.executor = executor;
        this.cursors = cursors;
        this.mass = mass;
        this.prepared = prepared;
        this.rows = rows;
    }

    public Rows run(CursorOptions options, int commitFlag) throws SQLException, IOException {
        Cursor first = open(options, commitFlag);
        if (next == rows.size()) {
            return first;
        }
        CopiedRows copy = cursors.newCopy(prepared.context(), first.columns());
        try {
            try (first) {
                copy.append(first);
            }
            long maxRows = options.maxRows();
            while (next < rows.size() && (maxRows == 0 || copy.count() < maxRows)) {
                try (Cursor cursor = open(
                        new CursorOptions(false, 0, maxRows == 0 ? 0 : maxRows - copy.count(), options.name()),
                        commitFlag)) {
                    copy.append(cursor);
                }
            }
            return copy;
        } catch (SQLException | IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** Runs the next set, or as many as can go together. */
    private Cursor open(CursorOptions options, int commitFlag) throws SQLException, IOException {
        int end = mass.endOfRun(next);
        Outcome outcome = end > next + 1 ? mass.run(next, end, options) : null;
        if (outcome == null) {
            Argument[] arguments = Argument.array(prepared.parameterCount());
            rows.read(next, arguments);
            outcome = executor.run(prepared, arguments, options, commitFlag);
            end = next + 1;
        }
        next = end;
        return Objects.requireNonNull(outcome.cursor());
    }
}
