package io.github.sapdbjdbc.hibernate;

import java.sql.SQLException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.JDBCException;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.ConstraintViolationException.ConstraintKind;
import org.hibernate.exception.LockTimeoutException;
import org.jspecify.annotations.Nullable;

/** Sorts the errors that Hibernate would only know by their exception class. */
final class Errors {
    private static final int LOCK_COLLISION = 400;
    private static final int LOCK_TIMEOUT = 500;
    private static final int DEADLOCK = 600;

    private static final Map<Integer, ConstraintKind> CONSTRAINTS = Map.of(
            200, ConstraintKind.UNIQUE,
            250, ConstraintKind.UNIQUE,
            300, ConstraintKind.CHECK,
            350, ConstraintKind.FOREIGN_KEY);

    /** As in "[350]: Referential integrity violated:NAME,SCHEMA,TABLE". */
    private static final Pattern NAME = Pattern.compile("\\][^:]*: [^:]+:([^,\\s]+)");

    private Errors() {}

    static @Nullable JDBCException convert(SQLException e, String message, @Nullable String sql) {
        ConstraintKind kind =
                "23502".equals(e.getSQLState()) ? ConstraintKind.NOT_NULL : CONSTRAINTS.get(e.getErrorCode());
        if (kind != null) {
            return new ConstraintViolationException(message, e, sql, kind, constraintName(e));
        }
        boolean refused = "40001".equals(e.getSQLState())
                && (e.getErrorCode() == LOCK_COLLISION || e.getErrorCode() == LOCK_TIMEOUT);
        boolean waitedTooLong = e instanceof java.sql.SQLTimeoutException && sql != null && sql.contains(Locks.CLAUSE);
        return refused || waitedTooLong ? new LockTimeoutException(message, e, sql) : null;
    }

    static @Nullable String constraintName(SQLException e) {
        Matcher name = NAME.matcher(String.valueOf(e.getMessage()));
        return name.find() ? name.group(1) : null;
    }

    static boolean isDeadlock(SQLException e) {
        return e.getErrorCode() == DEADLOCK && "40001".equals(e.getSQLState());
    }
}
