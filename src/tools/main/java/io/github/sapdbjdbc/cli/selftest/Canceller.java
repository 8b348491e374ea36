package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Cancels a statement from another thread, again and again, since a cancel between two calls does nothing. */
final class Canceller {
    private Canceller() {}

    /** The error with which a cancel has ended the call; empty if the call has finished. Other errors are passed on. */
    static Optional<SQLException> during(Statement statement, Duration pause, Expect.Call call) throws Exception {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        CompletableFuture<Optional<Throwable>> cancels = Sessions.start(() -> {
            while (!Sessions.await(ended, pause)) {
                statement.cancel();
            }
        });
        Optional<SQLException> cancelled = Optional.empty();
        Optional<Throwable> failure;
        try {
            call.run();
        } catch (SQLException e) {
            if (!SqlState.CANCELLED.equals(e.getSQLState())) {
                throw e;
            }
            cancelled = Optional.of(e);
        } finally {
            ended.complete(true);
            failure = cancels.join();
        }
        if (failure.isPresent()) {
            throw Verdict.failed("cancel(): " + Symptom.of(failure.get()));
        }
        return cancelled;
    }
}
