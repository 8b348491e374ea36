package io.github.sapdbjdbc.testing;

import static io.github.sapdbjdbc.testing.Sql.fails;

import io.github.sapdbjdbc.transport.Transport;
import java.lang.management.ManagementFactory;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The other threads of a test. */
public final class Threads {
    /** Only ends a test that hangs, so it is far more than a busy machine needs. */
    public static final int HANG_SECONDS = 120;

    /** Less, so that the failure names the condition. */
    private static final Duration PATIENCE = Duration.ofSeconds(HANG_SECONDS / 2);

    private Threads() {}

    public static <T> Future<T> start(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        launch(task);
        return task;
    }

    /** For work whose end nobody waits for, and which a closed socket may end. */
    public static void detach(Callable<?> work) {
        launch(new FutureTask<>(work));
    }

    private static void launch(Runnable task) {
        Thread thread = new Thread(task, "test background");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the work to fail with that state. */
    public static SQLException failsLater(String state, Future<?> work) {
        return fails(state, () -> {
            try {
                work.get();
            } catch (ExecutionException e) {
                throw e.getCause();
            }
        });
    }

    /** Awaitility with no thread and no handler of its own, since tests count threads and run side by side. */
    public static ConditionFactory await(String condition) {
        return Awaitility.await(condition)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .atMost(PATIENCE);
    }

    /** How many threads are parked, with or without a time limit, within the class of that name. */
    public static long parkedIn(String className) {
        return Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
                .filter(thread -> thread.getThreadState() == Thread.State.WAITING
                        || thread.getThreadState() == Thread.State.TIMED_WAITING)
                .filter(thread -> Stream.of(thread.getStackTrace())
                        .anyMatch(call -> call.getClassName().equals(className)))
                .count();
    }

    /** Those that the driver has started, and those that are stuck in it. */
    public static List<Thread> ofDriver() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().startsWith("sapdb-jdbc")
                        || Stream.of(thread.getValue())
                                .anyMatch(call -> call.getClassName().startsWith(Transport.class.getPackageName())))
                .map(Map.Entry::getKey)
                .toList();
    }
}
