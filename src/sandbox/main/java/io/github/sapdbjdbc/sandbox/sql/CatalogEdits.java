package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Locks.Mode;
import io.github.sapdbjdbc.sandbox.engine.TableSnapshot;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Changes to the catalog that a rollback undoes. */
final class CatalogEdits {
    private CatalogEdits() {}

    static <T extends SchemaObject> void add(Translation t, Map<Name, T> objects, T object, Problem duplicate) {
        Name name = object.name;
        if (!name.isTemporary() && !name.schema().equals(Catalog.PUBLIC)) {
            String owner = t.catalog.schemas.get(name.schema());
            if (owner == null || !owner.equals(t.user)) {
                throw owner == null
                        ? Problem.UNKNOWN_SCHEMA.error(name.schema())
                        : Problem.MISSING_PRIVILEGE.error("CREATEIN");
            }
        }
        lockName(t, name);
        if (objects.containsKey(name) || (object instanceof Table && t.catalog.sequences.containsKey(name))) {
            throw duplicate.error(name.name());
        }
        t.session.transaction.lock(object, Mode.EXCLUSIVE);
        put(t, objects, name, object);
        t.session.transaction.onRollback(object::invalidate);
    }

    static <T extends SchemaObject> void remove(Translation t, Map<Name, T> objects, T object) {
        lockName(t, object.name);
        t.session.transaction.lock(object, Mode.EXCLUSIVE);
        object.invalidate();
        put(t, objects, object.name, null);
    }

    /** Nobody may take a name that a rollback has to restore. */
    private static void lockName(Translation t, Name name) {
        if (!name.isTemporary()) {
            t.session.transaction.lock(name, Mode.EXCLUSIVE);
        }
    }

    /** Sets an entry, or with null removes it. */
    static <K, V> void put(Translation t, Map<K, V> map, K key, @Nullable V value) {
        V old = map.get(key);
        map.compute(key, (k, v) -> value);
        t.session.transaction.onRollback(() -> map.compute(key, (k, v) -> old));
    }

    static <T> void edit(Translation t, List<T> list, Consumer<List<T>> change) {
        List<T> old = List.copyOf(list);
        change.accept(list);
        t.session.transaction.onRollback(() -> {
            list.clear();
            list.addAll(old);
        });
    }

    static <T extends SchemaObject> T owned(Translation t, T object) {
        if (!object.owner.equals(t.user)) {
            throw Problem.MISSING_PRIVILEGE.error(object.name.name());
        }
        return object;
    }

    static Table alterable(Translation t, Name name) {
        Table table = owned(t, t.table(name));
        if (table.type != Table.Type.TABLE) {
            throw Problem.NOT_UPDATABLE.error();
        }
        return beginAltering(t, table);
    }

    /** Whatever is done to the table from here on, a rollback undoes. */
    static Table beginAltering(Translation t, Table table) {
        Transaction transaction = t.session.transaction;
        transaction.lock(table, Mode.EXCLUSIVE);
        transaction.onRollback(new TableSnapshot(transaction, table)::restore);
        table.invalidate();
        return table;
    }
}
