package io.github.sapdbjdbc.error;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.api.StatementStatus;
import java.sql.BatchUpdateException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;

/** The JDBC subclasses once more, each carrying the status of the statement that failed. */
public final class KernelExceptions {

    private KernelExceptions() {}

    /** The class follows the driver's state even where the application has asked to see the server's. */
    public static SQLException create(String message, StatementStatus status, boolean showServerState) {
        String state = showServerState ? status.serverSqlState() : status.sqlState();
        return switch (ExceptionClass.of(status.sqlState())) {
            case CONNECTION -> new Refused(message, state, status);
            case RECOVERABLE -> new SessionEnded(message, state, status);
            case DATA -> new BadData(message, state, status);
            case INTEGRITY -> new IntegrityViolation(message, state, status);
            case AUTHORIZATION -> new NotAuthorized(message, state, status);
            case ROLLBACK -> new Conflict(message, state, status);
            case SYNTAX -> new BadSql(message, state, status);
            case TIMEOUT -> new TimedOut(message, state, status);
            case UNSUPPORTED -> new NotImplemented(message, state, status);
            case GENERAL -> new Failed(message, state, status);
        };
    }

    /** The failure is both cause and next exception, as frameworks look in either place. */
    public static BatchUpdateException batch(String message, long[] counts, SQLException failure) {
        BatchUpdateException e = failure instanceof SapDbError kernel
                ? new BatchFailed(message, counts, failure, kernel.getStatus())
                : new BatchUpdateException(message, failure.getSQLState(), failure.getErrorCode(), counts, failure);
        e.setNextException(failure);
        return e;
    }

    private static final class Refused extends SQLNonTransientConnectionException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        Refused(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class SessionEnded extends SQLRecoverableException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        SessionEnded(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class BadData extends SQLDataException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        BadData(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class IntegrityViolation extends SQLIntegrityConstraintViolationException
            implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        IntegrityViolation(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class NotAuthorized extends SQLInvalidAuthorizationSpecException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        NotAuthorized(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class Conflict extends SQLTransactionRollbackException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        Conflict(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class BadSql extends SQLSyntaxErrorException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        BadSql(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class TimedOut extends SQLTimeoutException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        TimedOut(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class NotImplemented extends SQLFeatureNotSupportedException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        NotImplemented(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class Failed extends SQLException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        Failed(String message, String state, StatementStatus status) {
            super(message, state, status.sqlCode());
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }

    private static final class BatchFailed extends BatchUpdateException implements SapDbError {
        private static final long serialVersionUID = 1;
        private final StatementStatus status;

        BatchFailed(String message, long[] counts, SQLException failure, StatementStatus status) {
            super(message, failure.getSQLState(), status.sqlCode(), counts, failure);
            this.status = status;
        }

        @Override
        public StatementStatus getStatus() {
            return status;
        }
    }
}
