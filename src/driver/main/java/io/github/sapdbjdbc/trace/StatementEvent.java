package io.github.sapdbjdbc.trace;

import io.github.sapdbjdbc.sql.SqlText;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/** One execution of a statement or a batch. It never holds the values of parameters. */
@Name("sapdb.Statement")
@Label("Statement")
@Description("Executing a statement or a batch, up to the first rows of its result")
@Category(FlightRecording.CATEGORY)
public final class StatementEvent extends Event {
    /** Answers whether the event is on, so that none is made while it is off. */
    private static final StatementEvent PROBE = new StatementEvent();

    @Label("URL")
    String url = "";

    @Label("SQL")
    String sql = "";

    @Label("Batch Size")
    int batchSize;

    @Label("SQL Code")
    int sqlCode;

    @Label("Rows")
    @Description("The rows changed or found; -1 if the kernel did not say")
    long rows;

    @Label("Table Scan or Sort")
    boolean tableScanOrSort;

    @Label("Round Trips")
    long roundTrips;

    /** Null while no recording asks for it. */
    public static @Nullable StatementEvent start(String url, SqlText sql, int batchSize) {
        if (!PROBE.isEnabled()) {
            return null;
        }
        StatementEvent event = new StatementEvent();
        event.url = url;
        // Unlike text(), this leaves passwords out.
        event.sql = sql.toString();
        event.batchSize = batchSize;
        event.begin();
        return event;
    }

    public void finish(int code, long rowsProcessed, boolean scannedOrSorted, long requests) {
        sqlCode = code;
        rows = rowsProcessed;
        tableScanOrSort = scannedOrSorted;
        roundTrips = requests;
        commit();
    }
}
