package io.github.sapdbjdbc.hibernate;

import jakarta.persistence.Timeout;
import org.hibernate.Timeouts;
import org.hibernate.dialect.lock.PessimisticLockStyle;
import org.hibernate.dialect.lock.internal.LockingSupportSimple;
import org.hibernate.dialect.lock.spi.ConnectionLockTimeoutStrategy;
import org.hibernate.dialect.lock.spi.LockTimeoutType;
import org.hibernate.dialect.lock.spi.LockingSupport;
import org.hibernate.dialect.lock.spi.OuterJoinLockingType;
import org.hibernate.sql.exec.spi.JdbcParameterBinder;

/** Pessimistic locks. FOR UPDATE would be refused for a join. */
final class Locks {
    static final String CLAUSE = " with lock";
    static final String SKIP_LOCKED = " (ignore)";

    static final LockingSupport SUPPORT = new LockingSupportSimple(
            PessimisticLockStyle.CLAUSE,
            LockTimeoutType.QUERY,
            OuterJoinLockingType.FULL,
            ConnectionLockTimeoutStrategy.NONE);

    private Locks() {}

    static String clause(Timeout timeout, boolean exclusive) {
        String waiting = switch (timeout.milliseconds()) {
            case Timeouts.NO_WAIT_MILLI -> " (nowait)";
            case Timeouts.SKIP_LOCKED_MILLI -> SKIP_LOCKED;
            default -> "";
        };
        return CLAUSE + waiting + (exclusive ? " exclusive" : "");
    }

    /** The kernel has no time limit for one lock, so the statement gets it. It binds nothing, and so has to come last. */
    static JdbcParameterBinder timeLimit() {
        return (statement, position, bindings, context) -> {
            Timeout timeout = context.getQueryOptions().getLockOptions().getTimeout();
            if (Timeouts.isRealTimeout(timeout)) {
                int seconds = (timeout.milliseconds() - 1) / 1000 + 1;
                statement.setQueryTimeout(
                        statement.getQueryTimeout() == 0 ? seconds : Math.min(seconds, statement.getQueryTimeout()));
            }
        };
    }
}
