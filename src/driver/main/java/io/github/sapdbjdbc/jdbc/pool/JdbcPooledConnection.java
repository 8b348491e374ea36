package io.github.sapdbjdbc.jdbc.pool;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.jdbc.JdbcConnection;
import io.github.sapdbjdbc.jdbc.JdbcStatement;
import io.github.sapdbjdbc.jdbc.Lease;
import io.github.sapdbjdbc.session.Session;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.ConnectionEvent;
import javax.sql.ConnectionEventListener;
import javax.sql.PooledConnection;
import javax.sql.StatementEvent;
import javax.sql.StatementEventListener;
import org.jspecify.annotations.Nullable;

/** A session that is lent to one borrower after the other. Each gets a connection object of its own, under a lease. */
public final class JdbcPooledConnection implements PooledConnection {
    /** As long as the close of a plain connection waits. */
    private static final int RESTORE_SECONDS = 10;

    private final Session session;
    private final List<ConnectionEventListener> connectionListeners = new CopyOnWriteArrayList<>();
    private final List<StatementEventListener> statementListeners = new CopyOnWriteArrayList<>();
    private final AtomicReference<@Nullable PoolLease> current = new AtomicReference<>();
    /** Whether the pool knows that the session has ended. */
    private final AtomicBoolean ended = new AtomicBoolean();

    /** Keeps the next borrower out until the last one's work is rolled back. */
    private final ReentrantLock handover = new ReentrantLock();

    private final @Nullable String firstSchema;

    private JdbcPooledConnection(Session session) throws SQLException {
        this.session = session;
        firstSchema = session.settings().find(Options.SCHEMA).isPresent() ? session.schema() : null;
    }

    public static PooledConnection open(Settings settings) throws SQLException {
        JdbcPooledConnection pooled = new JdbcPooledConnection(Session.open(settings));
        pooled.session.onLoss(pooled::lost);
        return pooled;
    }

    /** Takes the session from a borrower who still has it. As JDBC says, that is not reported as a close. */
    @Override
    public Connection getConnection() throws SQLException {
        PoolLease lease = new PoolLease();
        handover.lock();
        try {
            PoolLease previous = current.get();
            if (previous != null) {
                previous.end();
            }
            current.set(lease);
        } finally {
            handover.unlock();
        }
        try {
            session.checkOpen();
        } catch (SQLException e) {
            lost(e);
            throw e;
        }
        return JdbcConnection.leased(session, lease);
    }

    /** A session that cannot be put back as it was must not reach the next borrower. */
    private void restore() {
        Settings settings = session.settings();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(RESTORE_SECONDS);
        try {
            if (!session.isAutoCommit()) {
                limitedTo(deadline).rollback();
            }
            // In autocommit mode the next two leave no transaction open.
            limitedTo(deadline).setAutoCommit(true);
            limitedTo(deadline).setIsolation(settings.get(Options.ISOLATION));
            limitedTo(deadline).setSchema(firstSchema);
            session.setAutoCommit(settings.get(Options.AUTOCOMMIT));
            session.setNetworkTimeoutMillis(settings.get(Options.NETWORK_TIMEOUT));
            session.ownContext().clearWarnings();
        } catch (SQLException e) {
            session.abort();
            lost(e);
        }
    }

    private Session limitedTo(long deadlineNanos) {
        int left = (int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime()));
        int usual = session.settings().get(Options.NETWORK_TIMEOUT);
        session.setNetworkTimeoutMillis(usual == 0 ? left : Math.min(usual, left));
        return session;
    }

    private void lost(SQLException cause) {
        if (ended.compareAndSet(false, true)) {
            PoolLease lease = current.get();
            if (lease != null) {
                lease.failStatements(cause);
            }
            ConnectionEvent event = new ConnectionEvent(this, cause);
            connectionListeners.forEach(listener -> listener.connectionErrorOccurred(event));
        }
    }

    /** Without a cause, the statement was closed. */
    private void tell(Statement statement, @Nullable SQLException cause) {
        if (statement instanceof PreparedStatement prepared) {
            StatementEvent event = new StatementEvent(this, prepared, cause);
            for (StatementEventListener listener : statementListeners) {
                if (cause == null) {
                    listener.statementClosed(event);
                } else {
                    listener.statementErrorOccurred(event);
                }
            }
        }
    }

    @Override
    public void close() {
        ended.set(true);
        PoolLease lease = current.getAndSet(null);
        session.close();
        if (lease != null) {
            if (session.isBusy()) {
                lease.abandonStatements();
            } else {
                lease.closeStatements();
            }
        }
    }

    @Override
    public void addConnectionEventListener(ConnectionEventListener listener) {
        connectionListeners.add(Objects.requireNonNull(listener, "the listener is null"));
    }

    @Override
    public void removeConnectionEventListener(ConnectionEventListener listener) {
        connectionListeners.remove(listener);
    }

    @Override
    public void addStatementEventListener(StatementEventListener listener) {
        statementListeners.add(Objects.requireNonNull(listener, "the listener is null"));
    }

    @Override
    public void removeStatementEventListener(StatementEventListener listener) {
        statementListeners.remove(listener);
    }

    @Override
    public String toString() {
        return "pooled connection to " + session.settings().url();
    }

    private final class PoolLease implements Lease {
        private final Set<JdbcStatement> statements = ConcurrentHashMap.newKeySet();

        @Override
        public boolean isOver() {
            return !equals(current.get());
        }

        @Override
        public void statementOpened(JdbcStatement statement) {
            statements.add(statement);
        }

        @Override
        public void statementClosed(JdbcStatement statement) {
            if (statements.remove(statement)) {
                tell(statement, null);
            }
        }

        private void failStatements(SQLException cause) {
            statements.forEach(statement -> tell(statement, cause));
        }

        private void closeStatements() {
            statements.forEach(JdbcStatement::close);
        }

        /** For a session that has ended, which makes them closed. Their own close would wait for the running call. */
        private void abandonStatements() {
            statements.forEach(this::statementClosed);
        }

        /** Says whether this call was the one that ended it. */
        private boolean end() {
            handover.lock();
            try {
                if (!current.compareAndSet(this, null)) {
                    return false;
                }
                // First, so that a call which is just starting is either seen running or refused.
                statements.forEach(JdbcStatement::retire);
                if (session.isBusy()) {
                    session.abort();
                    abandonStatements();
                    lost(Errors.of(SqlState.CONNECTION_CLOSED, "the connection was closed while it was in use"));
                } else {
                    closeStatements();
                    restore();
                }
                return true;
            } finally {
                handover.unlock();
            }
        }

        /** If the session has ended, the pool hears of that before it hears of the close. */
        @Override
        public void giveBack() {
            if (end()) {
                ConnectionEvent event = new ConnectionEvent(JdbcPooledConnection.this);
                connectionListeners.forEach(listener -> listener.connectionClosed(event));
            }
        }

        @Override
        public void aborted() {
            lost(Errors.of(SqlState.CONNECTION_CLOSED, "the connection was aborted"));
        }
    }
}
