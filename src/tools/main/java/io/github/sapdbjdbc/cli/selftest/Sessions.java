package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.config.Option;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs work in a session of its own, within a time limit. One is open at a time, as an EXCLUSIVE user requires. */
final class Sessions {
    /** The checks are written for these values. */
    static final Map<Option<?>, String> FIXED_OPTIONS = Map.of(
            Options.SQL_MODE, "INTERNAL",
            Options.AUTOCOMMIT, "true",
            Options.SPACE_OPTION, "false",
            Options.CHARSET, "ISO-8859-1",
            Options.SQL_STATES, "driver",
            Options.LOGIN_TIMEOUT, "30");

    /** The kernel takes up to 5 s for a cancel. */
    private static final Duration CANCEL_WAIT = Duration.ofSeconds(6);

    private static final Duration LOGON_PAUSE = Duration.ofSeconds(1);

    /** How work has ended early, and the newest statement at that time. */
    record Failure(Throwable cause, String sql) {}

    private final SelfTest.Connector connector;
    private final Storage storage;
    private final Duration limit;
    private boolean loggedOnBefore;

    Sessions(SelfTest.Connector connector, Storage storage, Duration limit) {
        this.connector = connector;
        this.storage = storage;
        this.limit = limit;
    }

    /** For work that Ctrl-C must not cut short. */
    Optional<Failure> run(Work work) throws SQLException {
        return run(work, new CompletableFuture<>());
    }

    /**
     * Ends the work early when {@code stop} completes.
     *
     * @throws SQLException if no session comes about
     */
    Optional<Failure> run(Work work, CompletableFuture<?> stop) throws SQLException {
        try (SapDbConnection connection = connect(stop)) {
            Workspace db = new Workspace(connection, storage);
            CompletableFuture<Optional<Throwable>> done = start(() -> work.run(db));
            await(CompletableFuture.anyOf(done, stop), limit);
            if (done.isDone()) {
                return done.join().map(cause -> new Failure(cause, db.lastSql()));
            }
            // After a mere close the kernel would work on, and keep the locks that a DROP needs.
            await(CompletableFuture.allOf(start(db::stop), done), CANCEL_WAIT);
            return Optional.of(new Failure(Verdict.failed("no end within " + limit.toSeconds() + " s"), db.lastSql()));
        }
    }

    /** Tries again, since the kernel keeps a lost session for a while. A wrong password is never repeated. */
    private SapDbConnection connect(CompletableFuture<?> stop) throws SQLException {
        String options = FIXED_OPTIONS.entrySet().stream()
                .map(option -> option.getKey().name() + "=" + option.getValue())
                .collect(Collectors.joining("&"));
        long end = System.nanoTime() + limit.toNanos();
        while (true) {
            try {
                SapDbConnection connection = connector.connect(options);
                loggedOnBefore = true;
                return connection;
            } catch (SQLException e) {
                if (!loggedOnBefore
                        || SqlState.NOT_AUTHORIZED.equals(e.getSQLState())
                        || System.nanoTime() + LOGON_PAUSE.toNanos() - end > 0
                        || await(stop, LOGON_PAUSE)) {
                    throw e;
                }
            }
        }
    }

    /** Gives what the call has thrown. Its thread does not keep the JVM alive. */
    static CompletableFuture<Optional<Throwable>> start(Expect.Call call) {
        CompletableFuture<Optional<Throwable>> done = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        call.run();
                        done.complete(Optional.empty());
                    } catch (Throwable e) {
                        done.complete(Optional.of(e));
                    }
                },
                "selftest");
        thread.setDaemon(true);
        thread.start();
        return done;
    }

    /** Whether the event has come in time. */
    static boolean await(CompletableFuture<?> event, Duration time) {
        return event.handle((value, error) -> true)
                .completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
