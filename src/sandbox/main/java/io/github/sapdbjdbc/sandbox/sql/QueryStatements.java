package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sandbox.engine.Locks.Conflict;
import io.github.sapdbjdbc.sandbox.engine.Locks.Mode;
import io.github.sapdbjdbc.sandbox.engine.Program;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.engine.Transaction.AtLock;
import io.github.sapdbjdbc.sandbox.engine.Transaction.Scan;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.sql.Plan.Invocation;
import io.github.sapdbjdbc.sandbox.sql.Plan.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A query as a statement: it opens a cursor, or with INTO yields one row. */
final class QueryStatements {
    private final Translation t;
    private final Transaction transaction;
    private final Queries.Result query;
    private final @Nullable String declaredName;
    private final boolean withHold;
    private final Program program;
    private final Runnable guard;
    private final List<Table> lockedByRow;
    private boolean skipsLocked;
    private boolean forUpdate;
    private boolean forReuse;
    private boolean waits = true;
    private @Nullable Mode rowLock;

    private QueryStatements(Translation t) {
        Tokens in = t.in;
        this.t = t;
        transaction = t.session.transaction;
        declaredName = in.accept("DECLARE") ? in.anyName() : null;
        if (declaredName != null) {
            in.expect("CURSOR");
        }
        withHold = declaredName != null && in.accept("WITH", "HOLD");
        if (declaredName != null) {
            in.expect("FOR");
        }
        query = Queries.query(t);
        if (in.mode.isStandard() && declaredName == null && query.into.isEmpty()) {
            throw Problem.INVALID_KEYWORD.error();
        }
        options();
        if (query.limit == null) {
            Queries.limit(t, query);
        }
        in.expectEnd();
        Table table = query.onlyTable();
        if (table != null && (isUpdatable() || rowLock != null)) {
            query.addRowIdentity(table);
        }
        lockedByRow = rowLock == null ? List.of() : table == null ? query.addRowIds() : List.of(table);
        for (int i = 0; i < query.into.size(); i++) {
            Marker target = query.into.get(i);
            Field column = query.fields().get(Math.min(i, query.fields().size() - 1));
            target.in = false;
            target.out = true;
            target.notNull = !column.nullable();
            target.type = target.type.isUnknown() ? describe(column).type() : target.type;
        }
        if (query.items.stream().anyMatch(item -> item.form == Expr.Form.LITERAL)
                || query.fields().stream().anyMatch(field -> field.type().isLong())) {
            t.rowLimits.forEach(marker -> marker.fault = "as a row limit, which garbles constants and LONG values");
        }
        program = t.program(query.sql());
        guard = t.guard();
    }

    static Plan query(Translation t) {
        return new QueryStatements(t).plan();
    }

    private static Field describe(Field column) {
        return column.type().isUnknown() ? new Field(column.name(), SqlType.chars(Code.ASCII, 1), true, "") : column;
    }

    private void options() {
        Tokens in = t.in;
        while (true) {
            if (in.mode != SqlMode.ANSI && in.at("FOR", "UPDATE")) {
                if (query.onlyTable() == null && !t.grammarOnly) {
                    throw in.fail(Problem.NOT_UPDATABLE);
                }
                in.expect("FOR", "UPDATE");
                if (in.mode == SqlMode.DB2 && !in.at("OF")) {
                    in.expect("OF");
                }
                if (in.accept("OF") && in.atName()) {
                    in.list(t::objectName);
                }
                waits = !in.accept("NOWAIT");
                forUpdate = true;
                rowLock = Mode.EXCLUSIVE;
            } else if (!in.mode.isStandard() && in.accept("FOR", "REUSE")) {
                forReuse = true;
            } else if (in.accept("WITH", "LOCK")) {
                waits = !in.accept("(", "NOWAIT", ")");
                skipsLocked = waits && in.accept("(", "IGNORE", ")");
                String kind = in.acceptOneOf("EXCLUSIVE", "OPTIMISTIC");
                boolean level = in.accept("ISOLATION", "LEVEL") && in.integer() >= 0;
                rowLock = kind.equals("EXCLUSIVE") ? Mode.EXCLUSIVE : kind.isEmpty() && !level ? Mode.SHARE : null;
            } else if (!in.mode.isStandard()
                    || !(in.accept("FOR", "READ", "ONLY") || in.accept("FOR", "FETCH", "ONLY"))) {
                return;
            }
        }
    }

    /** ANSI mode has no FOR UPDATE, and needs none. */
    private boolean isUpdatable() {
        return forUpdate || t.in.mode == SqlMode.ANSI;
    }

    private Plan plan() {
        boolean into = !query.into.isEmpty();
        List<Field> columns =
                query.fields().stream().map(QueryStatements::describe).toList();
        Plan plan = into
                ? new Plan(FunctionCode.SELECT_INTO, t.markers(), this::selectInto)
                : new Plan(FunctionCode.QUERY, t.markers(), invocation -> open(invocation, columns));
        plan.columns = into ? List.of() : columns;
        plan.outputNames = into ? columns.stream().map(Field::name).toList() : List.of();
        plan.repeatable = plan.markers.stream().anyMatch(marker -> marker.in) && (into || query.plain);
        plan.scans =
                query.sorted || (!t.grammarOnly && transaction.describe(program).contains("access=FULL SCAN"));
        plan.declaredName = declaredName;
        plan.limited = query.limit != null;
        plan.readsInKeyOrder = query.onlyTable() != null && !query.sortedApart;
        Table table = query.onlyTable();
        plan.baseTable = forUpdate && table != null ? table.name : null;
        return plan;
    }

    private Outcome selectInto(Invocation invocation) {
        List<Object[]> rows = search(invocation.rows(), true, false).rows();
        if (rows.size() > 1) {
            throw Problem.MORE_THAN_ONE_ROW.error();
        }
        Object[] outputs = new Object[invocation.values().length];
        for (int i = 0;
                !rows.isEmpty()
                        && i < Math.min(query.into.size(), query.fields().size());
                i++) {
            outputs[query.into.get(i).index] = rows.get(0)[i];
        }
        return new Outcome(rows.size(), null, outputs);
    }

    private Outcome open(Invocation invocation, List<Field> columns) {
        Table table = query.onlyTable();
        boolean searching =
                table != null && !query.sorted && !forReuse && invocation.rows().size() == 1;
        // Such a search ends at a locked row, and the FETCH that needs that row does the waiting.
        boolean stopsAtLock = searching && rowLock == null && waits && t.tablesRead.size() == 1;
        long[] changesSeen = {-1};
        Cursor cursor = new Cursor(invocation.cursorName(), columns, transaction, () -> {
            boolean first = changesSeen[0] < 0;
            changesSeen[0] = table == null ? 0 : table.changes;
            return search(invocation.rows(), first, stopsAtLock);
        });
        cursor.built = !searching;
        cursor.outdated = () -> searching && table != null && table.changes != changesSeen[0];
        cursor.scrollable = invocation.scrollable();
        cursor.forReuse = forReuse;
        cursor.table = isUpdatable() ? table : null;
        cursor.forUpdate = forUpdate;
        cursor.mode = t.in.mode;
        cursor.withHold = withHold;
        if (t.catalog.faulty
                && query.offset != null
                && query.offset.value(invocation.values()) instanceof Integer skipped) {
            cursor.offset = skipped;
        }
        return new Outcome(t.session.open(cursor).size(), cursor, null);
    }

    private Scan search(List<Object[]> markerRows, boolean first, boolean stopsAtLock) {
        return transaction.atomically(false, waits, () -> {
            try {
                guard.run();
            } catch (KernelError e) {
                throw first ? e : Problem.UNKNOWN_CURSOR.error();
            }
            List<Object[]> rows = new ArrayList<>();
            Conflict blockedBy = null;
            for (Object[] values : markerRows) {
                // For HSQLDB a limit of 0 is none. A fault of the kernel makes it so too, for a marker or in key order.
                boolean zeroIsNone = t.catalog.faulty
                        && (!t.rowLimits.isEmpty() || (query.ordered && !query.sorted && query.offset == null));
                if (query.limit == null || zeroIsNone || !Integer.valueOf(0).equals(query.limit.value(values))) {
                    Scan scan = transaction.scan(
                            program, values, skipsLocked ? AtLock.SKIP : stopsAtLock ? AtLock.STOP : AtLock.FAIL);
                    rows.addAll(scan.rows());
                    blockedBy = scan.blockedBy();
                }
            }
            lock(rows);
            resolveLongs(rows);
            return new Scan(rows, blockedBy);
        });
    }

    private void lock(List<Object[]> rows) {
        Mode mode = rowLock;
        if (mode == null) {
            return;
        }
        for (Table table : t.tablesRead) {
            if (mode == Mode.EXCLUSIVE) {
                transaction.lock(table, Mode.WRITE_ROWS);
            }
            if (!lockedByRow.contains(table) && query.onlyTable() == null) {
                Program all = new Program("SELECT " + Table.ROW_ID + " FROM " + table.storedName, List.of());
                transaction.query(all, new Object[0]).forEach(row -> lock(row[0], mode));
            }
        }
        int first = query.fields().size();
        rows.removeIf(row -> !Arrays.stream(row, first, first + lockedByRow.size())
                .filter(Objects::nonNull)
                .allMatch(id -> lock(id, mode)));
    }

    private boolean lock(Object rowId, Mode mode) {
        try {
            transaction.lock(rowId, mode);
            return true;
        } catch (Conflict conflict) {
            if (!skipsLocked) {
                throw conflict;
            }
            return false;
        }
    }

    @SuppressWarnings("NullAway") // a row holds NULL as null
    private void resolveLongs(List<Object[]> rows) {
        for (int i = 0; i < query.fields().size(); i++) {
            if (query.fields().get(i).type().isLong()) {
                for (Object[] row : rows) {
                    row[i] = row[i] instanceof Number id ? transaction.database.longs.find(id.longValue()) : row[i];
                }
            }
        }
    }
}
