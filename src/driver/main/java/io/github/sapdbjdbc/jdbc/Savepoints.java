package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.Names;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The savepoints of the open transaction. */
final class Savepoints {
    private static final String PREFIX = "JDBC_SP_";

    private final Session session;
    private final List<Point> active = new ArrayList<>();
    private int count;

    private record Point(int id, @Nullable String name, String sqlName, Savepoints owner) implements Savepoint {
        @Override
        public int getSavepointId() throws SQLException {
            if (name != null) {
                throw Errors.of(SqlState.INVALID_SAVEPOINT, "a named savepoint has no id");
            }
            return id;
        }

        @Override
        public String getSavepointName() throws SQLException {
            if (name == null) {
                throw Errors.of(SqlState.INVALID_SAVEPOINT, "the savepoint has no name");
            }
            return name;
        }
    }

    Savepoints(Session session) {
        this.session = session;
    }

    Savepoint set(@Nullable String name) throws SQLException {
        checkManualCommit();
        // A plain name is used as it would be typed, so that SQL text can refer to it; unless it would replace another.
        String typed = name != null && name.matches("[A-Za-z]\\w{0,31}") ? Names.upperCase(name) : "";
        boolean usable = !typed.isEmpty()
                && !typed.startsWith(PREFIX)
                && active.stream().noneMatch(point -> point.sqlName().equals(typed));
        Point point = new Point(++count, name, usable ? typed : PREFIX + count, this);
        session.savepointCommand("SAVEPOINT " + Names.quote(point.sqlName()));
        active.add(point);
        return point;
    }

    void rollbackTo(@Nullable Savepoint savepoint) throws SQLException {
        checkManualCommit();
        int index = indexOf(savepoint);
        session.savepointCommand(
                "ROLLBACK TO SAVEPOINT " + Names.quote(active.get(index).sqlName()));
        active.subList(index + 1, active.size()).clear();
    }

    void release(@Nullable Savepoint savepoint) throws SQLException {
        int index = indexOf(savepoint);
        try {
            session.savepointCommand(
                    "RELEASE SAVEPOINT " + Names.quote(active.get(index).sqlName()));
        } catch (SQLException e) {
            // A kernel that cannot release one frees it with the transaction.
            if (e.getErrorCode() != SqlCode.UNKNOWN_STATEMENT) {
                throw e;
            }
        }
        active.subList(index, active.size()).clear();
    }

    void forgetAll() {
        active.clear();
    }

    private int indexOf(@Nullable Savepoint savepoint) throws SQLException {
        session.checkOpen();
        int index = active.indexOf(savepoint);
        if (index < 0) {
            throw Errors.of(
                    SqlState.INVALID_SAVEPOINT,
                    "the savepoint has been released, or belongs to another transaction or connection");
        }
        return index;
    }

    private void checkManualCommit() throws SQLException {
        session.checkOpen();
        if (session.isAutoCommit()) {
            throw Errors.of(SqlState.INVALID_TRANSACTION_STATE, "there are no savepoints in autocommit mode");
        }
    }
}
