package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.hsqldb.DatabaseManager;
import org.hsqldb.Session;
import org.hsqldb.persist.HsqlProperties;
import org.hsqldb.result.Result;

/** One database: its catalog, and its rows in an in-memory HSQLDB of its own. */
public final class Database implements AutoCloseable {
    public final Catalog catalog;
    public final Callbacks callbacks = new Callbacks();
    public final LongStore longs = new LongStore();

    final Locks locks = new Locks();
    final PendingDeletes pendingDeletes = new PendingDeletes();
    /** Queries share it; whatever changes rows or the catalog has it alone, for one statement. */
    final ReentrantReadWriteLock latch = new ReentrantReadWriteLock();
    /** Counts the DDL statements that HSQLDB has run, each of which outdates all compiled statements. */
    long definitions;

    private final org.hsqldb.Database stored;
    private final RowChanges changes;

    static {
        Internals.allowCalls(Callbacks.class);
    }

    public Database(Catalog catalog) {
        this.catalog = catalog;
        stored = DatabaseManager.getDatabase("mem:", "sapdb-" + UUID.randomUUID(), administrator());
        Session session = newSession();
        for (List<String> statements :
                List.of(List.of("SET DATABASE SQL CHARACTER LITERAL FALSE"), Callbacks.declarations())) {
            for (String sql : statements) {
                Result result = session.executeDirectStatement(sql);
                if (result.isError()) {
                    throw result.getException();
                }
            }
        }
        session.close();
        changes = new RowChanges(stored);
        changes.setSystemChangeNumber(stored.txManager.getSystemChangeNumber());
        stored.txManager = changes;
    }

    private static HsqlProperties administrator() {
        HsqlProperties properties = new HsqlProperties();
        properties.setProperty("user", "SA");
        properties.setProperty("password", "");
        return properties;
    }

    Session newSession() {
        return stored.getSessionManager()
                .newSession(stored, stored.getUserManager().get("SA"), false, false, TimeZone.getTimeZone("UTC"));
    }

    Map<String, Table> storedTables() {
        return changes.tablesByStoredName();
    }

    @Override
    public void close() {
        longs.clear();
        stored.close(org.hsqldb.Database.CLOSEMODE_IMMEDIATELY);
    }
}
