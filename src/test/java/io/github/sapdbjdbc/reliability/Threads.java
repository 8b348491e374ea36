package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.transport.Transport;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The other threads of a test. */
final class Threads {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(15);

    private Threads() {}

    static <T> Future<T> start(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        launch(task);
        return task;
    }

    /** For work whose end nobody waits for, and which a closed socket may end. */
    static void detach(Callable<?> work) {
        launch(new FutureTask<>(work));
    }

    private static void launch(Runnable task) {
        Thread thread = new Thread(task, "test background");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the work to fail with that state. */
    static SQLException failsLater(String state, Future<?> work) {
        return fails(state, () -> {
            try {
                work.get();
            } catch (ExecutionException e) {
                throw e.getCause();
            }
        });
    }

    static void await(String condition, BooleanSupplier holds) {
        for (long start = System.nanoTime(); !holds.getAsBoolean(); LockSupport.parkNanos(2_000_000)) {
            assertThat(System.nanoTime() - start)
                    .as("the wait until %s", condition)
                    .isLessThan(PATIENCE_NANOS);
        }
    }

    /** Those that the driver has started, and those that are stuck in it. */
    static List<Thread> ofDriver() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().startsWith("sapdb-jdbc")
                        || Stream.of(thread.getValue())
                                .anyMatch(call -> call.getClassName().startsWith(Transport.class.getPackageName())))
                .map(Map.Entry::getKey)
                .toList();
    }
}
