package io.github.sapdbjdbc.reliability;

import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a table of its own and a proxy, whose closing ends every connection through it. */
abstract class ProxiedTest {
    Ledger ledger;
    FaultProxy proxy;

    @BeforeAll
    static void createSharedTables() throws SQLException {
        Ledger.createShared();
    }

    @BeforeEach
    final void open() throws Exception {
        ledger = new Ledger();
        proxy = new FaultProxy();
    }

    @AfterEach
    final void close() throws Exception {
        try {
            proxy.close();
        } finally {
            ledger.close();
        }
    }

    /** Starts the work, and returns once its first request has reached the proxy, where it meets the fault. */
    final <T> Future<T> startMeeting(Fault fault, Callable<T> work) {
        proxy.onTurn(0, fault);
        Future<T> running = Threads.start(work);
        Threads.await("the request is sent").until(() -> proxy.turns() > 0);
        return running;
    }

    final void lockTheLedger() throws SQLException {
        ledger.observer.setAutoCommit(false);
        Sql.execute(ledger.observer, ledger.increment());
    }

    final void assertUsable(Connection connection) throws SQLException {
        Job.QUERY.run(connection, ledger.table, statement -> {});
    }
}
