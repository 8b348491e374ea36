package io.github.sapdbjdbc.error;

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
import org.jspecify.annotations.Nullable;

/** The JDBC subclass that goes with a state. Frameworks sort errors by it before they look at the state. */
enum ExceptionClass {
    CONNECTION(SQLNonTransientConnectionException::new),
    RECOVERABLE(SQLRecoverableException::new),
    DATA(SQLDataException::new),
    INTEGRITY(SQLIntegrityConstraintViolationException::new),
    AUTHORIZATION(SQLInvalidAuthorizationSpecException::new),
    ROLLBACK(SQLTransactionRollbackException::new),
    SYNTAX(SQLSyntaxErrorException::new),
    TIMEOUT(SQLTimeoutException::new),
    UNSUPPORTED(SQLFeatureNotSupportedException::new),
    GENERAL(SQLException::new);

    private interface Constructor {
        SQLException create(String message, String state, int code, @Nullable Throwable cause);
    }

    @SuppressWarnings("ImmutableEnumChecker") // a constructor reference has no state
    private final Constructor constructor;

    ExceptionClass(Constructor constructor) {
        this.constructor = constructor;
    }

    static ExceptionClass of(String state) {
        return switch (state) {
            case SqlState.CONNECTION_LOST -> RECOVERABLE;
            case SqlState.TIMEOUT -> TIMEOUT;
            case SqlState.NOT_SUPPORTED -> UNSUPPORTED;
            default ->
                switch (state.substring(0, 2)) {
                    case "08" -> CONNECTION;
                    case "22" -> DATA;
                    case "23", "44" -> INTEGRITY;
                    case "28" -> AUTHORIZATION;
                    case "40" -> ROLLBACK;
                    case "42", "3F" -> SYNTAX;
                    default -> GENERAL;
                };
        };
    }

    SQLException create(String message, String state, int code, @Nullable Throwable cause) {
        return constructor.create(message, state, code, cause);
    }
}
