package io.github.sapdbjdbc.benchmark;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Runs loads with one driver, in a JVM of its own so that neither the JIT nor the collector sees another. It takes one
 * order a line: a step (before or run), a load, a number of connections, and a URL.
 */
public final class Worker {
    static final String FLOOR = "bare client";

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final @Nullable Driver driver;
    private final Map<String, Connection> connections = new HashMap<>();
    private final Map<String, Floor> floors = new HashMap<>();
    private final ExecutorService pool = Executors.newCachedThreadPool();

    private Worker(@Nullable Driver driver) {
        this.driver = driver;
    }

    /** Takes the driver's class name, or {@link #FLOOR}. */
    public static void main(String[] args) throws Exception {
        Worker worker = new Worker(
                args[0].equals(FLOOR)
                        ? null
                        : Class.forName(args[0])
                                .asSubclass(Driver.class)
                                .getConstructor()
                                .newInstance());
        Load.content();
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try {
            for (String line = orders.readLine(); line != null; line = orders.readLine()) {
                String[] order = line.split(" ", 4);
                System.out.println(worker.obey(order[0], Load.valueOf(order[1]), Integer.parseInt(order[2]), order[3])
                        .toLine());
            }
        } finally {
            worker.pool.shutdownNow();
        }
    }

    private Sample obey(String step, Load load, int count, String url) throws Exception {
        List<Callable<Sample>> tasks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Callable<Long> task =
                    driver == null ? floorTask(step, load, i + url, url) : jdbcTask(driver, step, load, i + url, url);
            tasks.add(() -> measure(task));
        }
        long start = System.nanoTime();
        List<Future<Sample>> results = pool.invokeAll(tasks);
        Sample total = new Sample(count > 1 ? System.nanoTime() - start : 0, 0, 0, 0);
        for (Future<Sample> result : results) {
            total = total.with(result.get());
        }
        return total;
    }

    private Callable<Long> jdbcTask(Driver jdbc, String step, Load load, String key, String url) throws SQLException {
        Connection connection =
                connections.containsKey(key) ? connections.get(key) : jdbc.connect(url, new Properties());
        connections.put(key, connection);
        return () -> step.equals("run") ? load.run(connection) : 0;
    }

    private Callable<Long> floorTask(String step, Load load, String key, String url) throws SQLException, IOException {
        Floor floor = floors.containsKey(key) ? floors.get(key) : new Floor(url);
        floors.put(key, floor);
        floor.before(load);
        return () -> {
            if (step.equals("run")) {
                floor.run(load);
            }
            return 0L;
        };
    }

    private static Sample measure(Callable<Long> task) throws Exception {
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        long cpu = THREADS.getCurrentThreadCpuTime();
        long start = System.nanoTime();
        long checksum = task.call();
        return new Sample(
                System.nanoTime() - start,
                THREADS.getCurrentThreadCpuTime() - cpu,
                THREADS.getCurrentThreadAllocatedBytes() - allocated,
                checksum);
    }
}
