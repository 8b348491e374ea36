package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hsqldb.HsqlException;

/**
 * The rows whose deletion is not committed. They are put back for the time of another transaction's statement, so that
 * it meets their locks. All methods but {@link #concern} need the latch for writing.
 */
final class PendingDeletes {
    private record Deletion(Table table, Runnable restore, Runnable remove) {}

    private final Map<Transaction, List<Deletion>> byTransaction = new ConcurrentHashMap<>();
    private final List<Deletion> restored = new ArrayList<>();

    void add(Transaction owner, Table table, Runnable restore, Runnable remove) {
        List<Deletion> own = byTransaction.computeIfAbsent(owner, first -> {
            owner.onCommit(() -> byTransaction.remove(owner));
            return new ArrayList<>();
        });
        own.add(new Deletion(table, restore, remove));
        owner.onRollback(() -> {
            own.remove(own.size() - 1);
            if (own.isEmpty()) {
                byTransaction.remove(owner);
            }
        });
    }

    boolean concern(Transaction reader) {
        return reader.isolation > 0 && byTransaction.size() > (byTransaction.containsKey(reader) ? 1 : 0);
    }

    void restore(Transaction reader, Table table) {
        if (restored.stream().noneMatch(deletion -> deletion.table().equals(table))) {
            byTransaction.forEach((owner, deletions) -> {
                if (!owner.equals(reader)) {
                    deletions.stream()
                            .filter(deletion -> deletion.table().equals(table))
                            .forEach(this::restore);
                }
            });
        }
    }

    private void restore(Deletion deletion) {
        try {
            deletion.restore().run();
            restored.add(deletion);
        } catch (HsqlException keyInUse) {
            // The owner has inserted the key again, and that row is locked too.
        }
    }

    void removeRestored() {
        restored.forEach(deletion -> deletion.remove().run());
        restored.clear();
    }
}
