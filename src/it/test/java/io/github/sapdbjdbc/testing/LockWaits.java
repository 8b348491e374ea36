package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.sandbox.engine.Locks;
import java.sql.Connection;
import java.sql.SQLException;

/** Lets a test go on only when its other threads have run into their locks. */
public final class LockWaits {
    private static final String WAITERS =
            "SELECT DISTINCT R_TERMID || R_PROCESS FROM DOMAIN.LOCK_WAITS WHERE TABLENAME = ?";

    private LockWaits() {}

    /** Until so many sessions of the {@link TestServer} wait. A kernel is asked only about that table. */
    public static void await(int sessions, String table) throws SQLException {
        if (TestServer.isSandbox()) {
            awaitInSandbox(sessions);
            return;
        }
        try (Connection observer = TestServer.connect()) {
            Threads.await(sessions + " sessions wait for a lock on " + table)
                    .until(() -> Sql.column(observer, WAITERS, table).size() >= sessions);
        }
    }

    /** A sandbox has no view of its locks, but its sessions are threads of this JVM. */
    public static void awaitInSandbox(int sessions) {
        Threads.await(sessions + " sessions wait for a lock")
                .until(() -> Threads.parkedIn(Locks.class.getName()) >= sessions);
    }
}
