package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.batch.GeneratedKeys;
import io.github.sapdbjdbc.cursor.MemoryRows;
import io.github.sapdbjdbc.jdbc.metadata.KeyColumns;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** What a statement's last execution has left: a result set or an update count, and generated keys. */
final class StatementResults {
    /** Those that have been handed out and are not closed. Another thread may close the statement at any time. */
    private final Queue<JdbcResultSet> open = new ConcurrentLinkedQueue<>();

    private volatile @Nullable JdbcResultSet current;
    private long updateCount = -1;
    private @Nullable GeneratedKeys keys;
    private @Nullable TableName keyTable;

    @Nullable
    JdbcResultSet current() {
        return current;
    }

    void setCurrent(JdbcResultSet result) {
        current = result;
    }

    long updateCount() {
        return updateCount;
    }

    void setUpdateCount(long count) {
        updateCount = count;
    }

    void opened(JdbcResultSet result) {
        open.add(result);
    }

    void closed(JdbcResultSet result) {
        open.remove(result);
    }

    boolean allClosed() {
        return open.isEmpty();
    }

    /** The schema is where the statement's names are read; null for the one that the session began in. */
    GeneratedKeys collectKeys(SqlText sql, @Nullable String schema) {
        GeneratedKeys collected = new GeneratedKeys(sql);
        keys = collected;
        TableName table = sql.insertTarget();
        keyTable = table == null ? null : table.in(schema);
        return collected;
    }

    MemoryRows keyRows(KeyColumns keyColumns) throws SQLException {
        if (keys != null && keyTable != null) {
            keyColumns.checkAreSure(keys, keyTable);
        }
        List<BigDecimal> values = keys == null ? List.of() : keys.values();
        MemoryRows.Column column = keyColumns.describeSerial(values.isEmpty() ? null : keyTable);
        List<@Nullable Object[]> rows = new ArrayList<>(values.size());
        values.forEach(key -> rows.add(new Object[] {key}));
        return MemoryRows.of(List.of(column), rows);
    }

    /** Takes the argument of {@link Statement#getMoreResults(int)}. No statement has more than one result. */
    void movePastCurrent(int closing) {
        JdbcResultSet last = current;
        if (closing == Statement.CLOSE_ALL_RESULTS) {
            closeAll();
        } else if (closing == Statement.CLOSE_CURRENT_RESULT && last != null && open.remove(last)) {
            last.release();
        }
        current = null;
        updateCount = -1;
    }

    void closeAll() {
        for (JdbcResultSet result = open.poll(); result != null; result = open.poll()) {
            result.release();
        }
        current = null;
    }

    /** Before the next execution. */
    void reset() {
        closeAll();
        updateCount = -1;
        keys = null;
    }
}
