package io.github.sapdbjdbc.statement;

import java.util.LinkedHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map that forgets what was used longest ago, once it holds too many entries or too much text. */
final class Lru<K, V> {
    private static final long MAX_CHARACTERS = 4 << 20;

    private final LinkedHashMap<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int maxEntries;
    private final Function<K, String> text;
    private final Consumer<V> onRemoval;
    private long characters;

    Lru(int maxEntries, Function<K, String> text, Consumer<V> onRemoval) {
        this.maxEntries = maxEntries;
        this.text = text;
        this.onRemoval = onRemoval;
    }

    @Nullable
    V get(K key) {
        return entries.get(key);
    }

    void put(K key, V value) {
        remove(key);
        entries.put(key, value);
        characters += text.apply(key).length();
        while (entries.size() > 1 && (entries.size() > maxEntries || characters > MAX_CHARACTERS)) {
            remove(entries.keySet().iterator().next());
        }
    }

    void remove(K key) {
        V removed = entries.remove(key);
        if (removed != null) {
            characters -= text.apply(key).length();
            onRemoval.accept(removed);
        }
    }

    void clear() {
        entries.values().forEach(onRemoval);
        entries.clear();
        characters = 0;
    }
}
