package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.DeferredCommands;
import io.github.sapdbjdbc.sql.Names;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/** The cursors that the kernel holds. One that the application has let go of is closed once it has been collected. */
public final class OpenCursors {
    /** So many are open only if the application forgets to close them, and has the heap to spare. */
    private static final int SUSPICIOUS_COUNT = 5_000;

    private final DeferredCommands deferred;
    private final Map<String, Entry> byName = new HashMap<>();
    private final ReferenceQueue<ServerCursor> abandoned = new ReferenceQueue<>();
    private int collectAt = SUSPICIOUS_COUNT;

    private static final class Entry extends WeakReference<ServerCursor> {
        final String name;

        Entry(ServerCursor cursor, ReferenceQueue<ServerCursor> queue) {
            super(cursor, queue);
            name = cursor.name();
        }
    }

    OpenCursors(DeferredCommands deferred) {
        this.deferred = deferred;
    }

    boolean isOpen(String name) {
        return byName.containsKey(name);
    }

    /** The kernel has replaced any cursor of the same name. */
    void opened(ServerCursor cursor, boolean stillOpen) {
        Entry replaced =
                stillOpen ? byName.put(cursor.name(), new Entry(cursor, abandoned)) : byName.remove(cursor.name());
        if (replaced != null) {
            lose(replaced, "another query has taken its name");
        }
    }

    void forget(ServerCursor cursor) {
        Entry entry = byName.remove(cursor.name());
        if (entry != null) {
            entry.clear();
        }
    }

    void close(ServerCursor cursor) {
        forget(cursor);
        deferred.add("CLOSE " + Names.quote(cursor.name()));
    }

    /** For a cursor that the kernel may have opened, and that the application does not get. */
    public void closeUnread(String name) {
        Entry replaced = byName.remove(name);
        if (replaced != null) {
            lose(replaced, "another query has taken its name");
        }
        deferred.add("CLOSE " + Names.quote(name));
    }

    public void closeAbandoned() {
        for (Object collected = abandoned.poll(); collected != null; collected = abandoned.poll()) {
            closeCollected((Entry) collected);
        }
        if (byName.size() >= collectAt) {
            // As the JDK does when direct buffers run out: the collector cannot know that the kernel's room is running
            // out.
            System.gc();
            byName.values().stream()
                    .filter(entry -> entry.refersTo(null))
                    .toList()
                    .forEach(this::closeCollected);
            collectAt = Math.max(SUSPICIOUS_COUNT, 2 * byName.size());
        }
    }

    private void closeCollected(Entry entry) {
        if (byName.remove(entry.name, entry)) {
            deferred.add("CLOSE " + Names.quote(entry.name));
        }
    }

    public void loseAll() {
        byName.values().forEach(entry -> lose(entry, "the kernel has dropped the idle session"));
        byName.clear();
    }

    private static void lose(Entry entry, String reason) {
        ServerCursor cursor = entry.get();
        if (cursor != null) {
            cursor.lose(reason);
        }
        entry.clear();
    }
}
