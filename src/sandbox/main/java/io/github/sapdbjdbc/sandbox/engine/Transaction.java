package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.engine.Locks.Conflict;
import io.github.sapdbjdbc.sandbox.engine.Locks.Mode;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Trigger;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.hsqldb.Session;
import org.hsqldb.result.Result;
import org.jspecify.annotations.Nullable;

/** A session's access to its database, one transaction after another. Only {@link #cancel} is for other threads. */
public final class Transaction {
    private static final ThreadLocal<Transaction> CURRENT = new ThreadLocal<>();

    /** A point that the transaction can be rolled back to. */
    public record Mark(int undone, int deferred) {
        public static final Mark START = new Mark(0, 0);
    }

    /** The rows that a scan found before it met a lock, if it met one. */
    public record Scan(List<Object[]> rows, @Nullable Conflict blockedBy) {}

    /** What a scan does at a row that another transaction has locked. */
    public enum AtLock {
        FAIL,
        STOP,
        SKIP
    }

    public final Database database;
    /** The SERIAL values of the rows inserted since the caller last cleared it. */
    public final List<BigDecimal> serials = new ArrayList<>();
    /** The last SERIAL value that was drawn for each table, even if its INSERT failed or was rolled back. */
    public final Map<Table, BigDecimal> drawnSerials = new HashMap<>();

    /** The rows that statements have changed in tables with triggers, until those have run. */
    public final List<Trigger.Firing> firings = new ArrayList<>();

    public int isolation = 1;

    private final Executor executor;
    private final List<Runnable> undo = new ArrayList<>();
    private final List<Runnable> deferred = new ArrayList<>();
    private volatile boolean cancelled;
    private boolean shielded;
    private AtLock atLock = AtLock.FAIL;
    private @Nullable Conflict blockedBy;

    public Transaction(Database database) {
        this.database = database;
        this.executor = new Executor(database);
    }

    static Transaction current() {
        return CURRENT.get();
    }

    /** Runs work that sees a steady database and takes effect entirely or not at all, repeating it after lock waits. */
    public <T> T atomically(boolean writes, boolean waits, Supplier<T> work) {
        boolean nested = database.latch.getReadHoldCount() > 0 || database.latch.isWriteLockedByCurrentThread();
        if (nested && writes && !database.latch.isWriteLockedByCurrentThread()) {
            throw Problem.NOT_IMPLEMENTED.error("a function that changes data");
        }
        while (true) {
            checkCancel();
            Mark mark = mark();
            int serialsBefore = serials.size();
            Conflict conflict;
            Lock latch = latch(writes, true);
            if (!writes && !nested && database.pendingDeletes.concern(this)) {
                latch.unlock();
                latch = latch(true, true);
            }
            try {
                return work.get();
            } catch (RuntimeException | Error e) {
                rollbackTo(mark);
                if (nested || !(e instanceof Conflict met)) {
                    throw e;
                }
                conflict = met;
                serials.subList(Math.min(serialsBefore, serials.size()), serials.size())
                        .clear();
            } finally {
                if (!nested && database.latch.isWriteLockedByCurrentThread()) {
                    database.pendingDeletes.removeRestored();
                }
                latch.unlock();
            }
            if (!waits) {
                throw Problem.LOCK_COLLISION.error();
            }
            await(conflict);
        }
    }

    private Lock latch(boolean writes, boolean cancellable) {
        CURRENT.set(this);
        Lock latch = writes ? database.latch.writeLock() : database.latch.readLock();
        try {
            while (!latch.tryLock(20, TimeUnit.MILLISECONDS)) {
                if (cancellable) {
                    checkCancel();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.CANCELLED.error();
        }
        return latch;
    }

    public void await(Conflict conflict) {
        database.locks.await(this, conflict);
    }

    Session session() {
        return executor.session();
    }

    public void compile(Program program) {
        executor.compile(program);
    }

    /** HSQLDB's own account of how it would run the program. */
    public String describe(Program program) {
        return executor.describe(program);
    }

    public List<Object[]> query(Program program, @Nullable Object[] markers) {
        return scan(program, markers, AtLock.FAIL).rows();
    }

    public Scan scan(Program program, @Nullable Object[] markers, AtLock choice) {
        AtLock outerChoice = atLock;
        Conflict outerBlock = blockedBy;
        atLock = choice;
        blockedBy = null;
        try {
            return new Scan(Executor.rows(run(program, markers)), blockedBy);
        } finally {
            atLock = outerChoice;
            blockedBy = outerBlock;
        }
    }

    public int update(Program program, @Nullable Object[] markers) {
        return run(program, markers).getUpdateCount();
    }

    /** Runs DDL in HSQLDB, which no rollback undoes. */
    public void define(String sql) {
        try {
            run(new Program(sql, List.of()), new Object[0]);
        } finally {
            database.definitions++;
        }
    }

    private Result run(Program program, @Nullable Object[] markers) {
        Mark mark = mark();
        while (true) {
            try {
                return executor.run(program, markers);
            } catch (KernelError e) {
                // HSQLDB remembers an abort that came too late for the statement that it was meant for.
                if (!e.is(Problem.CANCELLED) || (cancelled && !shielded)) {
                    throw e;
                }
                rollbackTo(mark);
            }
        }
    }

    /** Whether an aggregate has skipped NULL values since the last call. */
    public boolean takeSkippedNulls() {
        return executor.takeSkippedNulls();
    }

    public void lock(Object target, Mode mode) {
        database.locks.take(this, target, mode);
    }

    /** Takes or respects the table locks that the isolation level demands of a reader. */
    public void beginReading(Collection<Table> tables) {
        for (Table table : tables) {
            if (isolation == 3 || isolation == 30) {
                lock(table, Mode.SHARE);
            } else if (isolation > 0) {
                database.locks.check(this, table, isolation == 1 || isolation == 10 ? null : Mode.SHARE);
            }
            if (database.pendingDeletes.concern(this) && database.latch.isWriteLockedByCurrentThread()) {
                database.pendingDeletes.restore(this, table);
            }
        }
    }

    /** Whether a reader can skip the look at each row's lock. */
    public boolean ignoresRowLocks(Table table) {
        return isolation == 0 || (!keepsReadLocks() && !database.locks.othersWrite(this, table));
    }

    private boolean keepsReadLocks() {
        return isolation == 2 || isolation == 20;
    }

    boolean mayRead(Long rowId) {
        try {
            if (keepsReadLocks()) {
                lock(rowId, Mode.SHARE);
            } else if (blockedBy == null) {
                database.locks.check(this, rowId, null);
            }
        } catch (Conflict conflict) {
            if (atLock == AtLock.FAIL) {
                throw conflict;
            }
            if (atLock == AtLock.SKIP) {
                return false;
            }
            blockedBy = conflict;
        }
        return blockedBy == null;
    }

    public void onRollback(Runnable action) {
        undo.add(action);
    }

    public void onCommit(Runnable action) {
        deferred.add(action);
    }

    public Mark mark() {
        return new Mark(undo.size(), deferred.size());
    }

    public void rollbackTo(Mark mark) {
        if (deferred.size() > mark.deferred()) {
            deferred.subList(mark.deferred(), deferred.size()).clear();
        }
        if (undo.size() > mark.undone()) {
            exclusively(() -> {
                while (undo.size() > mark.undone()) {
                    undo.remove(undo.size() - 1).run();
                }
            });
        }
    }

    public void commit() {
        undo.clear();
        if (!deferred.isEmpty()) {
            List<Runnable> actions = List.copyOf(deferred);
            deferred.clear();
            exclusively(() -> actions.forEach(Runnable::run));
        }
        database.locks.releaseAll(this);
    }

    public void rollback() {
        rollbackTo(Mark.START);
        database.locks.releaseAll(this);
    }

    /** Runs work that must not be cancelled half way. */
    public void exclusively(Runnable work) {
        Lock latch = latch(true, false);
        boolean wasShielded = shielded;
        shielded = true;
        try {
            work.run();
        } finally {
            shielded = wasShielded;
            latch.unlock();
        }
    }

    public void cancel() {
        cancelled = true;
        executor.abort();
        database.locks.wakeWaiters();
    }

    public void clearCancel() {
        cancelled = false;
    }

    public void checkCancel() {
        if (cancelled) {
            throw Problem.CANCELLED.error();
        }
    }

    public void close() {
        rollback();
        executor.close();
        CURRENT.remove();
    }
}
