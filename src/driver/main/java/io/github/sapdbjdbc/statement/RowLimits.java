package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Paging;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.Argument;
import java.sql.SQLDataException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The numbers of a statement's row limit, for one execution. */
final class RowLimits {
    private RowLimits() {}

    /** What is written for that marker. Hibernate asks for an offset alone with the highest int as the count. */
    static long valueOf(Marker marker, SqlText sql, Argument[] arguments) throws SQLException {
        Paging paging = sql.paging();
        boolean isCount = paging != null && paging.count().parameter() == marker.parameter();
        long offset = paging != null && isCount ? valueOf(paging.offset(), arguments) : 0;
        return Math.min(rows(arguments[marker.parameter()]), Paging.maxCount(offset));
    }

    /** Bounds the cursor by the clause's own count, since the kernel lets it reach rows outside of the clause. */
    static CursorOptions bound(CursorOptions options, @Nullable Paging paging, Argument[] arguments)
            throws SQLException {
        if (paging == null) {
            return options;
        }
        long count = valueOf(paging.count(), arguments);
        long maxRows = options.maxRows() == 0 ? count : Math.min(options.maxRows(), count);
        return new CursorOptions(
                options.scrollable(),
                options.fetchSize(),
                count == 0 ? CursorOptions.NO_ROWS : maxRows,
                options.name(),
                valueOf(paging.offset(), arguments),
                options.rowByRow());
    }

    private static long valueOf(Paging.Operand operand, Argument[] arguments) throws SQLException {
        if (operand.parameter() < 0 || operand.parameter() >= arguments.length) {
            return operand.literal();
        }
        try {
            return rows(arguments[operand.parameter()]);
        } catch (SQLException e) {
            throw Errors.about("parameter " + (operand.parameter() + 1), e);
        }
    }

    private static long rows(Argument argument) throws SQLException {
        long rows;
        try {
            rows = Math.round(argument.toBigDecimal().doubleValue());
        } catch (SQLDataException quotesTheValue) {
            throw Errors.data(SqlState.NOT_CONVERTIBLE, "the value is no number of rows");
        }
        if (rows < 0) {
            throw Errors.data(SqlState.OUT_OF_RANGE, "a number of rows cannot be negative");
        }
        return Math.min(rows, Integer.MAX_VALUE);
    }
}
