package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The locks of one database, on rows, key values and tables. Nobody waits while holding the database's latch. */
public final class Locks {
    /** A lock goes only with others of its own mode, and an exclusive one with none. */
    public enum Mode {
        SHARE,
        /** On a table: some of its rows are locked exclusively. */
        WRITE_ROWS,
        EXCLUSIVE
    }

    /** Ends a statement that met another's lock. It is undone, and repeated when that lock is gone. */
    public static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Object target;
        private final transient Transaction holder;

        private Conflict(Object target, Transaction holder) {
            super(null, null, false, false);
            this.target = target;
            this.holder = holder;
        }
    }

    private record Holding(
            Transaction holder, Mode mode, @Nullable Holding next) {}

    private final Map<Object, Holding> holdings = new HashMap<>();
    private final Map<Transaction, List<Object>> targets = new HashMap<>();
    private final Map<Transaction, Conflict> waits = new HashMap<>();

    /** Throws the conflict that a lock of this mode would meet. A null mode meets only exclusive locks. */
    synchronized void check(Transaction asker, Object target, @Nullable Mode mode) {
        for (Holding held = holdings.get(target); held != null; held = held.next()) {
            if (held.holder() != asker && (held.mode() == Mode.EXCLUSIVE || (mode != null && held.mode() != mode))) {
                throw new Conflict(target, held.holder());
            }
        }
    }

    synchronized void take(Transaction asker, Object target, Mode mode) {
        check(asker, target, mode);
        if (!holds(asker, target, mode)) {
            holdings.put(target, new Holding(asker, mode, holdings.get(target)));
            targets.computeIfAbsent(asker, t -> new ArrayList<>()).add(target);
        }
    }

    /** Whether the transaction has a lock of this mode, or with null of any. */
    synchronized boolean holds(Transaction holder, Object target, @Nullable Mode mode) {
        for (Holding held = holdings.get(target); held != null; held = held.next()) {
            if (held.holder() == holder && (mode == null || held.mode() == mode)) {
                return true;
            }
        }
        return false;
    }

    synchronized boolean othersWrite(Transaction asker, Object table) {
        for (Holding held = holdings.get(table); held != null; held = held.next()) {
            if (held.holder() != asker && held.mode() != Mode.SHARE) {
                return true;
            }
        }
        return false;
    }

    synchronized void releaseAll(Transaction holder) {
        List<Object> held = targets.remove(holder);
        if (held != null) {
            held.forEach(target -> holdings.compute(target, (t, chain) -> without(chain, holder)));
            waits.values().removeIf(conflict -> conflict.holder == holder);
            notifyAll();
        }
    }

    private static @Nullable Holding without(@Nullable Holding chain, Transaction holder) {
        if (chain == null) {
            return null;
        }
        Holding rest = without(chain.next(), holder);
        return chain.holder() == holder ? rest : new Holding(chain.holder(), chain.mode(), rest);
    }

    /** Waits until the holder's transaction ends. Whoever would close a cycle is the deadlock's victim. */
    synchronized void await(Transaction waiter, Conflict conflict) {
        if (!holds(conflict.holder, conflict.target, null)) {
            return;
        }
        for (Conflict link = conflict; link != null; link = waits.get(link.holder)) {
            if (link.holder == waiter) {
                throw Problem.DEADLOCK.error();
            }
        }
        waits.put(waiter, conflict);
        try {
            while (waits.containsKey(waiter)) {
                waiter.checkCancel();
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.CANCELLED.error();
        } finally {
            waits.remove(waiter);
        }
    }

    synchronized void wakeWaiters() {
        notifyAll();
    }
}
