package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.config.Settings;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;

/** One run: says what it will create, runs the checks, and removes what it has created. */
public final class SelfTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    /** The second is for a connection that is lost during the first. */
    private static final int CLEANUP_ATTEMPTS = 2;

    /** Opens a session in which the options, {@code name=value&...}, override the user's. */
    public interface Connector {
        SapDbConnection connect(String options) throws SQLException;
    }

    public interface Output {
        void println(String line) throws IOException;
    }

    public enum Outcome {
        PASSED,
        FAILED,
        CONNECTION_LOST
    }

    private final Settings settings;
    private final Output out;
    private final boolean temporary;
    private final List<Check> checks;
    private final Storage storage = new Storage();
    private final Sessions sessions;
    private final Report report;
    private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    public SelfTest(Settings settings, Connector connector, Output out, boolean temporary) {
        this(settings, connector, out, temporary, Check.all(), LIMIT);
    }

    SelfTest(
            Settings settings, Connector connector, Output out, boolean temporary, List<Check> checks, Duration limit) {
        this.settings = settings;
        this.out = out;
        this.temporary = temporary;
        this.checks = checks;
        sessions = new Sessions(connector, storage, limit);
        report = new Report(out, storage.name());
    }

    /** Throws an SQLException if the first logon fails, when nothing has been created. */
    public Outcome run() throws IOException, SQLException {
        try {
            long start = System.nanoTime();
            describe();
            Outcome outcome;
            try {
                outcome = runChecks();
            } finally {
                cleanUp();
            }
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            report.line("Result", report.total(checks.size()) + ", in " + seconds + " s");
            return outcome == Outcome.PASSED && !storage.pendingDrops().isEmpty() ? Outcome.FAILED : outcome;
        } finally {
            ended.complete(true);
        }
    }

    /** Returns when {@link #run} has cleaned up. */
    public void stopAndWait() {
        stop.complete(true);
        ended.join();
    }

    private void describe() throws IOException, SQLException {
        AtomicReference<String> kernel = new AtomicReference<>("unknown");
        AtomicReference<String> features = new AtomicReference<>("unknown");
        // The build is in the catalog; the run goes on without it.
        sessions.run(
                db -> {
                    features.set(Environment.features(db.server()));
                    kernel.set(Environment.server(db.server(), ""));
                    kernel.set(Environment.server(
                            db.server(), db.connection().getMetaData().getDatabaseProductVersion()));
                },
                stop);
        String name = storage.name();
        if (temporary) {
            out.println("This creates temporary tables named " + name + "T..., which end with their sessions.");
        } else {
            out.println("This creates the schema " + name + " with tables of test data, and drops it at the end.");
            out.println("Where it cannot, it creates and drops tables named " + name
                    + "T... in the current schema, or else temporary ones.");
        }
        out.println("");
        report.line("Driver", Environment.client());
        report.line("Kernel", String.valueOf(kernel.get()));
        report.line("Features", String.valueOf(features.get()));
        report.line("Options", Environment.options(settings));
    }

    private Outcome runChecks() throws IOException {
        try {
            Optional<Sessions.Failure> failure =
                    temporary || stop.isDone() ? Optional.empty() : sessions.run(storage::choose);
            if (failure.isPresent()) {
                Throwable cause = failure.get().cause();
                report.line("Stopped", "no place for the tables: " + Symptom.of(cause));
                return Symptom.isConnectionLoss(cause) ? Outcome.CONNECTION_LOST : Outcome.FAILED;
            }
            report.line("Tables", storage.description());
            out.println("");
            for (String group : checks.stream().map(Check::group).distinct().toList()) {
                runGroup(group);
            }
        } catch (SQLException e) {
            report.line("Stopped", "no new session: " + Symptom.of(e));
            return Outcome.CONNECTION_LOST;
        }
        if (stop.isDone()) {
            report.line("Stopped", "interrupted");
        }
        return stop.isDone() || report.hasFailures() ? Outcome.FAILED : Outcome.PASSED;
    }

    private void runGroup(String group) throws IOException, SQLException {
        try {
            for (Check check : checks) {
                if (check.group().equals(group) && !stop.isDone()) {
                    Optional<Sessions.Failure> failure = sessions.run(check.work(), stop);
                    if (!stop.isDone()) {
                        report.add(check, failure);
                    }
                }
            }
        } finally {
            report.endGroup(group);
        }
    }

    /** Prints only when it is done, since the output may be what has failed. */
    private void cleanUp() throws IOException {
        String cause = "";
        try {
            for (int i = 0; i < CLEANUP_ATTEMPTS && !storage.pendingDrops().isEmpty(); i++) {
                cause = sessions.run(storage::remove)
                        .map(failure -> Symptom.of(failure.cause()))
                        .orElse("");
            }
        } catch (SQLException e) {
            cause = Symptom.of(e);
        }
        List<String> left = storage.pendingDrops();
        out.println("");
        report.line("Cleanup", left.isEmpty() ? "nothing is left" : "FAILED (" + cause + "). Run, with the same URL:");
        for (String drop : left) {
            report.line("", drop + ";");
        }
    }
}
