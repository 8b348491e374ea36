package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Name;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed statement: what it takes and gives, and how to run it. */
public final class Plan {
    /** One execution. Only a query takes more than one row of marker values. */
    public record Invocation(List<Object[]> rows, String cursorName, boolean scrollable) {
        Object[] values() {
            return rows.get(0);
        }
    }

    /** The count is -1 where there is none. The outputs are indexed like the markers. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Outcome(int count, @Nullable Cursor cursor, Object @Nullable [] outputs) {
        static final Outcome DONE = new Outcome(-1, null, null);
    }

    public final int function;
    public final List<Marker> markers;
    public List<Field> columns = List.of();
    /** The names of the formal parameters of a call, or of the columns of a SELECT INTO. */
    public List<String> outputNames = List.of();
    /** Whether a mass command can run it for many rows. */
    public boolean repeatable;
    /** Whether the query has TOP or LIMIT. */
    public boolean limited;
    /** Whether the query reads one table forwards or backwards along its key. */
    public boolean readsInKeyOrder;
    /** Whether the query scans a table or sorts. */
    public boolean scans;
    /** Whether a count of 0 is no reason for code 100. */
    public boolean findsNothingQuietly;
    /** The name that DECLARE gives the cursor. */
    public @Nullable String declaredName;

    /** The table of a query that is FOR UPDATE. */
    public @Nullable Name baseTable;

    /** Whether something that it uses has been altered. */
    public BooleanSupplier isOutdated = () -> false;

    private final Function<Invocation, Outcome> body;

    Plan(int function, List<Marker> markers, Function<Invocation, Outcome> body) {
        this.function = function;
        this.markers = markers;
        this.body = body;
    }

    static Plan of(int function, Runnable action) {
        return new Plan(function, List.of(), invocation -> {
            action.run();
            return Outcome.DONE;
        });
    }

    public Outcome run(Invocation invocation) {
        return body.apply(invocation);
    }
}
