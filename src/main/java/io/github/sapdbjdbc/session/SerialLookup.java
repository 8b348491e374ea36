package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.KeyRange;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the key of an INSERT that has an expression, for which the kernel reports none. The table's CURRVAL is the value
 * that this session drew last, so it is the row's key if the INSERT has changed it.
 */
final class SerialLookup {
    private final Session session;
    private final SqlText sql;
    /** Null if no key is wanted, or the rows come from a query. */
    private final @Nullable TableName table;

    private boolean started;
    private @Nullable BigDecimal before;

    SerialLookup(Session session, Caller caller, SqlText sql) {
        this.session = session;
        this.sql = sql;
        table = caller.wantsKeys() && sql.insertsValues() ? sql.insertTarget() : null;
    }

    /** Like {@link #start}, for the statement as the application wrote it. */
    int startUnlessPlain(int commitFlag) throws SQLException, IOException {
        return sql.insertsPlainValues() && !started ? commitFlag : start(commitFlag);
    }

    /** Returns the commit flag for the INSERT, which must not be committed while the look-up can still fail. */
    int start(int commitFlag) throws SQLException, IOException {
        if (table == null) {
            return commitFlag;
        }
        before = current(table);
        started = true;
        return 0;
    }

    Outcome complete(Outcome outcome) throws SQLException, IOException {
        if (table == null || !started || outcome.keys() != null || outcome.updateCount() != 1) {
            return outcome;
        }
        BigDecimal after = current(table);
        return after == null || (before != null && after.compareTo(before) == 0)
                ? outcome
                : new Outcome(null, 1, new KeyRange(after, after), outcome.outputs());
    }

    /** Null if nothing has been drawn yet, or the table has no serial column, or is a view, a synonym or temporary. */
    private @Nullable BigDecimal current(TableName of) throws SQLException, IOException {
        try {
            return new BigDecimal(
                    DirectStatement.queryText(session, new Caller(), "SELECT " + of.toSql() + ".CURRVAL FROM DUAL", 0));
        } catch (SQLException e) {
            if (!SqlCode.meansNoCurrval(e.getErrorCode())) {
                throw e;
            }
            return null;
        }
    }
}
