package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.trace.FlightRecording;
import io.github.sapdbjdbc.trace.StatementEvent;
import java.sql.SQLException;

/** Tells the flight recorder of each execution of a statement. */
final class StatementEvents {
    interface Execution<T> {
        T run() throws SQLException;
    }

    private final String url;
    private final RequestPipeline pipeline;

    StatementEvents(String url, RequestPipeline pipeline) {
        this.url = url;
        this.pipeline = pipeline;
    }

    /** @param batchSize 0 for a statement that is executed alone */
    <T> T around(StatementContext context, SqlText sql, int batchSize, Execution<T> execution) throws SQLException {
        StatementEvent event = FlightRecording.isPossible() ? StatementEvent.start(url, sql, batchSize) : null;
        if (event == null) {
            return execution.run();
        }
        long requestsBefore = pipeline.requestCount();
        try {
            T result = execution.run();
            StatementStatus status = context.status();
            event.finish(
                    status == null ? SqlCode.OK : status.sqlCode(),
                    status == null ? ResultCount.NONE : status.rowsProcessed(),
                    status != null && status.warnings().contains(WarningFlag.TABLE_SCAN_OR_SORT),
                    pipeline.requestCount() - requestsBefore);
            return result;
        } catch (SQLException e) {
            event.finish(e.getErrorCode(), ResultCount.NONE, false, pipeline.requestCount() - requestsBefore);
            throw e;
        }
    }
}
