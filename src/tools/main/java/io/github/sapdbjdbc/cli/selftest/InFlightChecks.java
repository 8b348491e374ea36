package io.github.sapdbjdbc.cli.selftest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Work of many packets, for which the driver sends requests before the last is answered. */
final class InFlightChecks {
    private static final String GROUP = "In flight";
    private static final int PACKETS = 8;
    private static final int CANCEL_ROUNDS = 8;
    private static final Duration PAUSE = Duration.ofMillis(1);

    private InFlightChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "scans between other statements", InFlightChecks::scans),
                new Check(GROUP, "a failing batch", db -> BatchChecks.failingInsert(db, rows(db), Numbered.WIDE)),
                new Check(GROUP, "a LONG", InFlightChecks::largeValue),
                new Check(GROUP, "cancel of a scan", InFlightChecks::cancelScan),
                new Check(GROUP, "cancel of a batch", InFlightChecks::cancelBatch));
    }

    private static int rows(Workspace db) {
        return db.packets(PACKETS) / Numbered.WIDE;
    }

    private static void scans(Workspace db) throws SQLException {
        Numbered model = Numbered.create(db, rows(db), Numbered.WIDE);
        int half = model.count() / 2;
        ResultSet resumed = db.query(model.select());
        model.expectNext(resumed, 1, half);
        try (ResultSet abandoned = db.query(model.select())) {
            model.expectNext(abandoned, 1, half);
        }
        model.expectRow(db.row("SELECT ID, NAME FROM " + model.table() + " WHERE ID = ?", 7), 7);
        model.expectRest(resumed, half + 1);
    }

    private static void largeValue(Workspace db) throws SQLException, IOException {
        String table = db.table(LongChecks.COLUMNS);
        byte[] value = LongChecks.bytes(db.packets(PACKETS));
        PreparedStatement insert = db.prepare("INSERT INTO " + table + " VALUES (1, ?)");
        insert.setBinaryStream(1, new ByteArrayInputStream(value));
        insert.executeUpdate();
        int half = value.length / 2;
        InputStream stream = LongChecks.select(db, table, 1).getBinaryStream(1);
        Expect.equal("the first half", Arrays.copyOf(value, half), stream.readNBytes(half));
        Expect.equal("a query meanwhile", List.of(1), db.column("SELECT ID FROM " + table));
        Expect.equal("the second half", Arrays.copyOfRange(value, half, value.length), stream.readAllBytes());
    }

    /** No row may be wrong or missing before the error, and no cancel may reach the next statement. */
    private static void cancelScan(Workspace db) throws Exception {
        Numbered model = Numbered.create(db, rows(db), Numbered.WIDE);
        PreparedStatement scan = db.prepare(model.select());
        int start = model.count() / 3;
        for (int round = 0; round < CANCEL_ROUNDS; round++) {
            ResultSet rows = scan.executeQuery();
            model.expectNext(rows, 1, start);
            Optional<SQLException> cancelled = Canceller.during(scan, PAUSE, () -> model.expectRest(rows, start + 1));
            model.expectRest(db.query(model.select()), 1);
            if (cancelled.isPresent()) {
                return;
            }
        }
        throw Verdict.skipped("every scan was faster than its cancel");
    }

    private static void cancelBatch(Workspace db) throws Exception {
        Numbered model = Numbered.create(db, 0, Numbered.WIDE);
        db.connection().setAutoCommit(false);
        // The first round has no cancel. Each later one has it after half the time of the one before.
        Duration pause = Duration.ofHours(1);
        for (int round = 0; round < CANCEL_ROUNDS; round++) {
            PreparedStatement batch = model.insert(db, Numbered.range(1, rows(db)));
            long start = System.nanoTime();
            Optional<SQLException> cancelled = Canceller.during(batch, pause, batch::executeBatch);
            pause = Duration.ofNanos(Math.min(pause.toNanos(), System.nanoTime() - start) / 2)
                    .plus(PAUSE);
            int stored = cancelled.isPresent()
                    ? BatchChecks.countsOf(cancelled.get()).size()
                    : rows(db);
            Expect.equal("the keys that the counts promise", Numbered.range(1, stored), model.keys(db));
            db.connection().rollback();
            if (cancelled.isPresent()) {
                return;
            }
        }
        throw Verdict.skipped("every batch was faster than its cancel");
    }
}
