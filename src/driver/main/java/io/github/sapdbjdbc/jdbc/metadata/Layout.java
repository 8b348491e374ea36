package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import io.github.sapdbjdbc.message.DataType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns of a catalog call's result, each with the way to its value, and the order of the rows. */
final class Layout<T> {

    interface Value<T, V> {
        @Nullable
        V of(T entry);
    }

    private final List<MemoryRows.Column> columns = new ArrayList<>();
    private final List<Value<T, ?>> values = new ArrayList<>();
    private final List<Comparator<T>> sortKeys = new ArrayList<>();

    Layout<T> text(String name, Value<T, String> value) {
        return add(name, DataType.VARCHAR_UNICODE, value);
    }

    Layout<T> smallint(String name, Value<T, Integer> value) {
        return add(name, DataType.SMALLINT, value);
    }

    Layout<T> integer(String name, Value<T, Integer> value) {
        return add(name, DataType.INTEGER, value);
    }

    Layout<T> bigint(String name, Value<T, Long> value) {
        return add(name, DataType.FIXED, value);
    }

    Layout<T> bool(String name, Value<T, Boolean> value) {
        return add(name, DataType.BOOLEAN, value);
    }

    /** A column that is always NULL. */
    Layout<T> text(String name) {
        return text(name, entry -> null);
    }

    Layout<T> smallint(String name) {
        return smallint(name, entry -> null);
    }

    Layout<T> integer(String name) {
        return integer(name, entry -> null);
    }

    /** The columns _CAT, _SCHEM and _NAME with that prefix. */
    Layout<T> qualifiedName(String prefix, Function<T, QualifiedName> name) {
        return text(prefix + "_CAT", entry -> Catalog.NO_CATALOG)
                .text(prefix + "_SCHEM", entry -> name.apply(entry).schema())
                .text(prefix + "_NAME", entry -> name.apply(entry).name());
    }

    /** Adds a sort key. Entries that all keys leave equal keep their order. */
    <K extends Comparable<K>> Layout<T> orderBy(Function<T, K> key) {
        sortKeys.add(Comparator.comparing(key));
        return this;
    }

    private Layout<T> add(String name, DataType type, Value<T, ?> value) {
        columns.add(new MemoryRows.Column(name, type));
        values.add(value);
        return this;
    }

    MemoryRows rows(List<T> entries) {
        List<@Nullable Object[]> rows = new ArrayList<>(entries.size());
        List<T> sorted = new ArrayList<>(entries);
        sortKeys.stream().reduce(Comparator::thenComparing).ifPresent(sorted::sort);
        for (T entry : sorted) {
            @Nullable Object[] row = new Object[values.size()];
            for (int i = 0; i < row.length; i++) {
                row[i] = values.get(i).of(entry);
            }
            rows.add(row);
        }
        return MemoryRows.of(columns, rows);
    }
}
