package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.LongValue;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The LONG values of a database. Rows hold only their ids; a value goes when nothing refers to it any more. */
public final class LongStore {
    private record Entry(LongValue value, int references) {}

    private final Map<Long, Entry> entries = new HashMap<>();

    public synchronized @Nullable LongValue find(long id) {
        Entry entry = entries.get(id);
        return entry == null ? null : entry.value();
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
    }
}
