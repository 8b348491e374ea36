package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.sql.SqlText;
import java.lang.ref.WeakReference;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The open results of a connection whose cursor name the application knows, and may write into WHERE CURRENT OF. */
final class NamedResults {
    private final Map<String, WeakReference<JdbcResultSet>> byName = new ConcurrentHashMap<>();

    void add(String name, JdbcResultSet result) {
        byName.values().removeIf(reference -> {
            JdbcResultSet known = reference.get();
            return known == null || known.isClosed();
        });
        byName.put(name, new WeakReference<>(result));
    }

    /** A positioned statement acts on the row that the kernel has sent last, which need not be the one shown. */
    void align(SqlText sql) throws SQLException {
        String name = sql.currentOf();
        WeakReference<JdbcResultSet> reference = name == null ? null : byName.get(name);
        JdbcResultSet result = reference == null ? null : reference.get();
        if (result != null && !result.isClosed()) {
            result.alignKernel();
        }
    }
}
