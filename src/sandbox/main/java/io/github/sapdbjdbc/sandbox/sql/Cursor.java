package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Locks.Conflict;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open result table. Rows are numbered from 1. */
public final class Cursor {
    /** The ways to FETCH, with their function codes. */
    public enum Move {
        FIRST(206),
        LAST(207),
        NEXT(208),
        PREV(209),
        ABSOLUTE(210),
        SAME(211),
        RELATIVE(247);

        public final int function;

        Move(int function) {
            this.function = function;
        }
    }

    /** The rows of one FETCH, and the row number to report. */
    public record Block(List<Object[]> rows, int rowNumber, boolean reachedEnd) {}

    public final String name;
    public final List<Field> columns;
    public boolean scrollable;
    /** A built result is a copy. Otherwise the cursor searches its table, and meets others' changes and locks. */
    public boolean built = true;

    public boolean forReuse;
    public boolean forUpdate;
    /** Opened in the way that makes the 7.6.00.37 kernel fail at the first FETCH. */
    public boolean damaged;
    /** The table whose row identity follows the columns in each row. */
    public @Nullable Table table;
    /** The rows that LIMIT skipped, where a fault of the kernel counts them in row numbers. */
    public int offset;

    /** Whether it is the result of an EXPLAIN. */
    boolean explains;

    SqlMode mode = SqlMode.INTERNAL;
    boolean withHold;
    long openedAt;
    BooleanSupplier outdated = () -> false;

    private final Transaction transaction;
    private final Supplier<Transaction.Scan> search;
    private Transaction.Scan found = new Transaction.Scan(List.of(), null);
    private int first;
    private int last;
    private boolean singleRow;

    Cursor(String name, List<Field> columns, Transaction transaction, Supplier<Transaction.Scan> search) {
        this.name = name;
        this.columns = columns;
        this.transaction = transaction;
        this.search = search;
    }

    Cursor open() {
        found = search.get();
        reach(1);
        return this;
    }

    /** Waits for the locks that stand between the search and this row. */
    private void reach(long row) {
        while (found.rows().size() < row) {
            Conflict conflict = found.blockedBy();
            if (conflict == null) {
                return;
            }
            transaction.await(conflict);
            found = search.get();
        }
    }

    List<Object[]> rows() {
        return found.rows();
    }

    public boolean isEmpty() {
        return found.rows().isEmpty();
    }

    /** The number of rows, or -1 while only "at least one" is known. */
    public int size() {
        return built ? found.rows().size() : -1;
    }

    /** Moves to a block of up to so many rows; one without rows means that there are none in that place. */
    public Block fetch(Move move, int distance, int wanted) {
        boolean fromEnd = move == Move.LAST || (move == Move.ABSOLUTE && distance < 0);
        if (move != Move.NEXT
                && (!scrollable || (offset > 0 && (fromEnd || move == Move.PREV || move == Move.RELATIVE)))) {
            throw Problem.FORWARD_ONLY.error();
        }
        if (damaged) {
            throw Problem.ROOT_CHECK.error();
        }
        if ((move == Move.FIRST || move == Move.LAST || move == Move.ABSOLUTE) && outdated.getAsBoolean()) {
            found = search.get();
        }
        reach(fromEnd ? Long.MAX_VALUE : 0);
        long start = switch (move) {
            case FIRST -> 1;
            case NEXT -> last + 1L;
            case SAME -> first;
            case LAST -> found.rows().size() - wanted + 1L;
            case PREV -> first - (long) wanted;
            case ABSOLUTE -> distance < 0 ? found.rows().size() + 1L + distance : distance - (long) offset;
            case RELATIVE -> (distance > 0 ? last : first) + (long) distance;
        };
        long end = start + wanted - 1;
        reach(end);
        int size = found.rows().size();
        boolean backwards = move == Move.LAST || move == Move.PREV;
        long anchor = backwards ? end : start;
        if (anchor < 1 || anchor > size) {
            first = anchor < 1 ? 0 : size + 1;
            last = first;
            singleRow = false;
            return new Block(List.of(), 0, true);
        }
        first = (int) Math.max(start, 1);
        last = (int) Math.min(end, size);
        singleRow = wanted == 1;
        return new Block(
                found.rows().subList(first - 1, last),
                fromEnd && !built ? -1 : offset + last,
                last - first + 1 < wanted);
    }

    /** The row that WHERE CURRENT OF means. */
    Object[] currentRow() {
        if (!singleRow || last > found.rows().size()) {
            throw Problem.NO_CURRENT_ROW.error();
        }
        return found.rows().get(last - 1);
    }
}
