package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.trace.FlightRecording;
import io.github.sapdbjdbc.trace.StatementEvent;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A call of the session that executes a statement, and that the flight recorder therefore hears of. */
final class StatementEvents {
    private StatementEvents() {}

    /** @param batchSize 0 for a statement that is executed alone */
    static <T> T call(
            Session session,
            @Nullable String schema,
            StatementContext context,
            SqlText sql,
            int batchSize,
            Session.Work<T> work)
            throws SQLException {
        StatementEvent event = FlightRecording.isPossible()
                ? StatementEvent.start(session.settings().url().toString(), sql, batchSize)
                : null;
        if (event == null) {
            return session.callIn(schema, context, work);
        }
        long requestsBefore = session.pipeline.requestCount();
        try {
            T result = session.callIn(schema, context, work);
            StatementStatus status = context.status();
            event.finish(
                    status == null ? SqlCode.OK : status.sqlCode(),
                    status == null ? ResultCount.NONE : status.rowsProcessed(),
                    status != null && status.warnings().contains(WarningFlag.TABLE_SCAN_OR_SORT),
                    session.pipeline.requestCount() - requestsBefore);
            return result;
        } catch (SQLException e) {
            event.finish(e.getErrorCode(), ResultCount.NONE, false, session.pipeline.requestCount() - requestsBefore);
            throw e;
        }
    }
}
