package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Table;
import org.hsqldb.Row;
import org.hsqldb.Session;
import org.hsqldb.navigator.RowIterator;
import org.hsqldb.persist.PersistentStore;

/**
 * Puts rows into a table and takes them out, past all locks and constraints. It finds table and row anew each time,
 * since DDL makes HSQLDB replace both.
 */
final class StoredRows {
    private StoredRows() {}

    static void put(Session session, Table table, Object[] data) {
        PersistentStore store = stored(session, table).getRowStore(session);
        store.indexRow(session, (Row) store.getNewCachedObject(session, data, false));
    }

    static void remove(Session session, Table table, Object[] data) {
        org.hsqldb.Table stored = stored(session, table);
        PersistentStore store = stored.getRowStore(session);
        RowIterator found = stored.getPrimaryIndex().findFirstRow(session, store, data);
        if (found.next()) {
            store.delete(session, found.getCurrentRow());
        }
    }

    private static org.hsqldb.Table stored(Session session, Table table) {
        return session.database.schemaManager.getUserTable(table.storedName, "PUBLIC");
    }
}
