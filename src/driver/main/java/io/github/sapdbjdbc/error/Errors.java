package io.github.sapdbjdbc.error;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTransientConnectionException;
import java.sql.SQLWarning;
import org.jspecify.annotations.Nullable;

/** Errors that the driver finds itself. Prefix and codes are the vendor driver's, which scripts search logs for. */
public final class Errors {
    public static final int DRIVER_CODE = -10899;
    private static final int OVERFLOW_VALUE_CODE = -10811;
    private static final String PREFIX = "SAP DBTech JDBC: ";

    private Errors() {}

    public static SQLException of(String state, String message) {
        return of(state, message, null);
    }

    public static SQLException of(String state, String message, @Nullable Throwable cause) {
        return of(state, DRIVER_CODE, message, cause);
    }

    public static SQLException of(String state, int code, String message, @Nullable Throwable cause) {
        return ExceptionClass.of(state).create(PREFIX + message, state, code, cause);
    }

    /** A failure to connect that may be gone at the next attempt. */
    public static SQLException tryAgainLater(int code, String message, Throwable cause) {
        return new SQLTransientConnectionException(PREFIX + message, SqlState.CANNOT_CONNECT, code, cause);
    }

    /** A value that does not fit or cannot be converted. */
    public static SQLException data(String state, String message) {
        return of(state, 0, message, null);
    }

    /** The same error, saying which column or parameter it is about. */
    public static SQLException about(String subject, SQLException e) {
        String message = String.valueOf(e.getMessage());
        if (!(e instanceof SQLDataException) || !message.startsWith(PREFIX)) {
            return e;
        }
        return of(
                String.valueOf(e.getSQLState()),
                e.getErrorCode(),
                subject + ": " + message.substring(PREFIX.length()),
                e.getCause());
    }

    public static SQLException overflowValue() {
        return of(
                SqlState.OUT_OF_RANGE,
                OVERFLOW_VALUE_CODE,
                "the value is the result of an overflow or a division by zero",
                null);
    }

    /** For a reply that is well framed, and so leaves the connection usable. */
    public static SQLException badDescription(String fault) {
        return of(
                SqlState.GENERAL,
                SqlCode.BAD_DESCRIPTION,
                "the kernel's description of the statement makes no sense: " + fault,
                null);
    }

    public static SQLException invalidArgument(String message) {
        return of(SqlState.INVALID_ARGUMENT, message);
    }

    public static SQLException closed(String what) {
        return of(SqlState.CALL_OUT_OF_ORDER, "the " + what + " is closed");
    }

    public static SQLFeatureNotSupportedException unsupported(String message) {
        return new SQLFeatureNotSupportedException(PREFIX + message, SqlState.NOT_SUPPORTED, DRIVER_CODE);
    }

    /** For a JDBC type or concept that the database does not have. */
    public static SQLFeatureNotSupportedException noSuchThing(String things) {
        return unsupported("SAP DB has no " + things);
    }

    public static SQLWarning warning(String state, String message) {
        return new SQLWarning(PREFIX + message, state);
    }
}
