package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.error.SqlState;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A cancel has to end the statement in the kernel, and to spare the transaction. */
final class CancelChecks {
    private static final String GROUP = "Cancel";
    private static final int CANCELLED_BY_KERNEL = -102;
    private static final int ROWS = 8000;
    private static final Duration PAUSE = Duration.ofMillis(100);

    private CancelChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "a running query", db -> survives(db, CancelChecks::cancel)),
                new Check(GROUP, "a query timeout", db -> survives(db, CancelChecks::timeOut)));
    }

    private interface Ending {
        Optional<SQLException> end(PreparedStatement slow) throws Exception;
    }

    private static Optional<SQLException> cancel(PreparedStatement slow) throws Exception {
        return Canceller.during(slow, PAUSE, () -> Workspace.column(slow.executeQuery()));
    }

    private static Optional<SQLException> timeOut(PreparedStatement slow) throws Exception {
        slow.setQueryTimeout(1);
        return Optional.of(Expect.error("a slow query", SqlState.TIMEOUT, () -> Workspace.column(slow.executeQuery())));
    }

    private static void survives(Workspace db, Ending ending) throws Exception {
        // If the cancel fails, a join of two ends by itself, stores no rows between, and a TEMP table blocks no DROP.
        Numbered large = new Numbered(
                db.table(db.storage().nextName(), Storage.Kind.TEMPORARY, Numbered.columns(Numbered.NARROW)),
                ROWS,
                Numbered.NARROW);
        large.insert(db, Numbered.range(1, ROWS)).executeBatch();
        Numbered changed = Numbered.create(db, 1, Numbered.NARROW);
        db.connection().setAutoCommit(false);
        changed.insert(db, List.of(2)).executeBatch();
        PreparedStatement slow = db.prepare(
                "SELECT COUNT(*) FROM " + large.table() + " A, " + large.table() + " B WHERE A.ID + B.ID < 0");
        SQLException e = ending.end(slow).orElseThrow(() -> Verdict.failed("the query has run to its end"));
        // The driver also throws for a query that has finished in spite of the cancel.
        Expect.equal("the kernel's code", CANCELLED_BY_KERNEL, e.getErrorCode());
        db.connection().commit();
        Expect.equal("the transaction's rows", List.of(1, 2), changed.keys(db));
    }
}
