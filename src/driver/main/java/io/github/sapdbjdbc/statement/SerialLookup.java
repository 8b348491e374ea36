package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.api.KeyRange;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.sql.Literal;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.sql.Tokens;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the key of an INSERT that has an expression, for which the kernel reports none. The table's CURRVAL is the value
 * that this session drew last, so it is the row's key if the INSERT has changed it.
 */
final class SerialLookup {
    private static final String INSERT_TRIGGERS =
            "SELECT DEFINITION FROM DOMAIN.TRIGGERS WHERE \"INSERT\" = 'YES' AND TABLENAME = ";

    private final DirectExecutor direct;
    private final int commitFlag;
    private final SqlText sql;
    /** Null if no key is wanted, or the rows come from a query. */
    private final @Nullable TableName table;

    private boolean started;
    private @Nullable BigDecimal before;

    SerialLookup(DirectExecutor direct, StatementContext context, SqlText sql, int commitFlag) {
        this.direct = direct;
        this.commitFlag = commitFlag;
        this.sql = sql;
        table = context.wantsKeys() && sql.insertsValues() ? sql.insertTarget() : null;
    }

    /** Like {@link #start}, for the statement as the application wrote it. */
    int startUnlessPlain() throws SQLException, IOException {
        return sql.insertsPlainValues() && !started ? commitFlag : start();
    }

    /** Returns the commit flag for the INSERT, which must not be committed while the look-up can still fail. */
    int start() throws SQLException, IOException {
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
        if (after == null) {
            return outcome;
        }
        BigDecimal drawn = before == null ? null : after.subtract(before);
        // Where more than one value has gone, the last may be that of a row which a trigger has inserted.
        boolean sure = (drawn != null && drawn.compareTo(BigDecimal.ONE) == 0)
                || ((drawn == null || drawn.signum() != 0) && !hasTriggerOnItself(table));
        return sure ? new Outcome(null, 1, new KeyRange(after, after), outcome.outputs()) : outcome;
    }

    /** Whether an insert trigger of a table of that name inserts into such a table. */
    private boolean hasTriggerOnItself(TableName of) throws SQLException, IOException {
        try (Cursor triggers = direct.query(
                new StatementContext(), INSERT_TRIGGERS + Literal.of(of.table()).sql(), 0)) {
            for (int row = 1; triggers.moveTo(row); row++) {
                if (insertsInto(new Tokens(triggers.codecs()[0].getString(triggers.row())), of)) {
                    return true;
                }
            }
            return false;
        } catch (SQLSyntaxErrorException noCatalog) {
            return false;
        }
    }

    private static boolean insertsInto(Tokens body, TableName table) {
        for (int at = 0; at < body.size(); at++) {
            TableName target = body.get(at).is("INSERT")
                    ? TableName.read(body, body.get(at + 1).is("INTO") ? at + 2 : at + 1)
                    : null;
            if (target != null && target.table().equals(table.table())) {
                return true;
            }
        }
        return false;
    }

    /** Null if nothing has been drawn yet, or the table has no serial column, or is a view, a synonym or temporary. */
    private @Nullable BigDecimal current(TableName of) throws SQLException, IOException {
        try {
            return new BigDecimal(
                    direct.queryValue(new StatementContext(), "SELECT " + of.toSql() + ".CURRVAL FROM DUAL", 0));
        } catch (SQLException e) {
            if (!SqlCode.meansNoCurrval(e.getErrorCode())) {
                throw e;
            }
            return null;
        }
    }
}
