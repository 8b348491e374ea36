package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.LongValue;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The LONG values of a database. Rows hold only their ids; a value goes when nothing refers to it any more. */
public final class LongStore {
    private record Entry(LongValue value, int references) {}

    private final Map<Long, Entry> entries = new HashMap<>();
    /** The id of the value that an UPDATE has put in the place of another. */
    private final Map<Long, Long> successors = new HashMap<>();

    public synchronized @Nullable LongValue find(long id) {
        Entry entry = entries.get(id);
        return entry == null ? null : entry.value();
    }

    /** What a descriptor names. The kernel overwrites a value under its id, and GETVAL sees that before any commit. */
    public synchronized @Nullable LongValue findCurrent(long id) {
        long current = id;
        for (Long next = successors.get(current); next != null; next = successors.get(current)) {
            current = next;
        }
        return find(current);
    }

    /** Notes that an UPDATE has replaced a value, and returns what undoes that. */
    synchronized Runnable replace(long old, long successor) {
        Entry entry = entries.get(old);
        // Rows that were copied from each other share a value, and the others must not see the change.
        if (old == successor || entry == null || entry.references() > 1 || successors.containsKey(successor)) {
            return () -> {};
        }
        successors.put(old, successor);
        return () -> restore(old);
    }

    private synchronized void restore(long id) {
        successors.remove(id);
    }

    public synchronized void retain(LongValue value) {
        entries.putIfAbsent(value.id(), new Entry(value, 0));
        retain(value.id());
    }

    synchronized void retain(long id) {
        entries.computeIfPresent(id, (key, entry) -> new Entry(entry.value(), entry.references() + 1));
    }

    public synchronized void release(long id) {
        Entry entry = entries.remove(id);
        if (entry != null && entry.references() > 1) {
            entries.put(id, new Entry(entry.value(), entry.references() - 1));
        } else if (entry != null) {
            entry.value().discard();
        }
    }

    synchronized void clear() {
        entries.values().forEach(entry -> entry.value().discard());
        entries.clear();
        successors.clear();
    }
}
