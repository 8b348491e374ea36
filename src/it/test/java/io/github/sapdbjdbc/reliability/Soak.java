package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.github.sapdbjdbc.reliability.Fault.Kind;
import io.github.sapdbjdbc.reliability.Fault.Point;
import io.github.sapdbjdbc.testing.TestServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Many threads move money between accounts through a small pool, while the proxy cuts connections at random. */
public final class Soak {
    private static final int THREADS = 64;
    private static final int POOL_SIZE = 8;
    private static final int ACCOUNTS = 100;
    private static final int REQUESTS_PER_FAULT = 100;
    private static final int AUDIT_MILLIS = 500;
    /** Warns of every connection that it replaces. */
    private static final Logger POOL_LOG = Logger.getLogger("com.zaxxer.hikari");

    private enum Fate {
        ACKNOWLEDGED,
        FAILED,
        UNKNOWN
    }

    private final Map<Long, Fate> fates = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();
    private volatile boolean running = true;

    /** Takes the seconds to run, and {@code platform} or {@code virtual}. */
    public static void main(String[] arguments) throws Exception {
        Duration duration = Duration.ofSeconds(Long.parseLong(arguments[0]));
        System.out.println(
                arguments[1].equals("virtual")
                        ? runOnVirtualThreads(duration)
                        : new Soak().run(duration, Executors.newCachedThreadPool()));
    }

    private static String runOnVirtualThreads(Duration duration) throws Exception {
        // The JDK pins while it initializes classes, so that is done first.
        new Soak().run(Duration.ofSeconds(3), virtualThreads());
        Path file = Files.createTempFile("soak", ".jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.VirtualThreadPinned").withoutThreshold().withStackTrace();
            recording.enable("jdk.VirtualThreadStart");
            recording.start();
            String report = new Soak().run(duration, virtualThreads());
            recording.dump(file);
            Map<Boolean, List<RecordedEvent>> pinned = RecordingFile.readAllEvents(file).stream()
                    .collect(Collectors.partitioningBy(
                            event -> event.getEventType().getName().endsWith("Pinned")));
            assertThat(pinned.get(false)).as("virtual threads recorded").hasSizeGreaterThanOrEqualTo(THREADS);
            assertThat(pinned.get(true)).as("pinned threads").isEmpty();
            return report + "; no virtual thread was pinned";
        } finally {
            Files.delete(file);
        }
    }

    /** The sources are for Java 17. */
    private static ExecutorService virtualThreads() throws ReflectiveOperationException {
        return (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    }

    /** Fails if the books are wrong, and else says what has happened. */
    String run(Duration duration, ExecutorService threads) throws Exception {
        POOL_LOG.setLevel(Level.SEVERE);
        try (Connection auditor = TestServer.connect("isolation=TRANSACTION_SERIALIZABLE");
                FaultProxy proxy = new FaultProxy()) {
            openAccounts(auditor);
            try (HikariDataSource pool = pool(proxy)) {
                proxy.onRequests(request -> randomFault());
                List<Future<?>> workers = new ArrayList<>();
                for (int i = 0; i < THREADS; i++) {
                    workers.add(threads.submit(() -> work(pool)));
                }
                long end = System.nanoTime() + duration.toNanos();
                // A busy machine needs longer to see both. A worker ends early only by failing.
                while (workers.stream().noneMatch(Future::isDone)
                        && (System.nanoTime() < end
                                || !fates.containsValue(Fate.ACKNOWLEDGED)
                                || !fates.containsValue(Fate.FAILED))) {
                    Thread.sleep(AUDIT_MILLIS);
                    // Unlike the others, these cuts also hit statements that are waiting for a lock.
                    proxy.cutAll();
                    checkTotal(auditor);
                }
                running = false;
                for (Future<?> worker : workers) {
                    worker.get(2, TimeUnit.MINUTES);
                }
            }
            proxy.awaitAllClosed();
            return checkBooks(auditor);
        } finally {
            running = false;
            threads.shutdown();
            POOL_LOG.setLevel(null);
        }
    }

    private static void openAccounts(Connection connection) throws SQLException {
        table(connection, "ACCOUNT", "ID INTEGER PRIMARY KEY, BALANCE INTEGER");
        // It has no key, so that a transfer could be in it twice.
        table(connection, "TRANSFER", "ID INTEGER, PAYER INTEGER, PAYEE INTEGER, AMOUNT INTEGER");
        for (int id = 0; id < ACCOUNTS; id++) {
            update(connection, "INSERT INTO ACCOUNT VALUES (?, 0)", id);
        }
    }

    private static HikariDataSource pool(FaultProxy proxy) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(proxy.url());
        config.setMaximumPoolSize(POOL_SIZE);
        config.setConnectionTimeout(TimeUnit.MINUTES.toMillis(2));
        return new HikariDataSource(config);
    }

    private static Fault randomFault() {
        Random random = ThreadLocalRandom.current();
        return random.nextInt(REQUESTS_PER_FAULT) > 0
                ? Fault.NONE
                : Fault.of(
                        random.nextBoolean() ? Kind.CUT : Kind.RESET,
                        List.of(Point.values()).get(random.nextInt(Point.values().length)));
    }

    private Void work(HikariDataSource pool) throws SQLException {
        while (running) {
            long id = ids.incrementAndGet();
            try (Connection connection = pool.getConnection()) {
                transfer(connection, id);
                fates.put(id, Fate.ACKNOWLEDGED);
            } catch (SQLException e) {
                if (!e.getSQLState().startsWith("08") && !isDeadlock(e)) {
                    throw e;
                }
                fates.putIfAbsent(id, e.getSQLState().equals("08007") ? Fate.UNKNOWN : Fate.FAILED);
            }
        }
        return null;
    }

    /** The auditor's table lock can close a circle. */
    private static boolean isDeadlock(SQLException e) {
        return e.getErrorCode() == 600;
    }

    /** Every other one is a transaction, and the rest are batches in autocommit mode. */
    private static void transfer(Connection connection, long id) throws SQLException {
        Random random = ThreadLocalRandom.current();
        int payer = random.nextInt(ACCOUNTS - 1);
        int payee = random.nextInt(payer + 1, ACCOUNTS);
        int amount = random.nextInt(-100, 101);
        if (id % 2 == 0) {
            connection.setAutoCommit(false);
            update(connection, "UPDATE ACCOUNT SET BALANCE = BALANCE - ? WHERE ID = ?", amount, payer);
            update(connection, "UPDATE ACCOUNT SET BALANCE = BALANCE + ? WHERE ID = ?", amount, payee);
            update(connection, "INSERT INTO TRANSFER VALUES (?, ?, ?, ?)", id, payer, payee, amount);
            connection.commit();
            return;
        }
        try (Statement batch = connection.createStatement()) {
            batch.addBatch("UPDATE ACCOUNT SET BALANCE = BALANCE - (" + amount + ") WHERE ID = " + payer);
            batch.addBatch("UPDATE ACCOUNT SET BALANCE = BALANCE + (" + amount + ") WHERE ID = " + payee);
            batch.addBatch("INSERT INTO TRANSFER VALUES (" + id + ", " + payer + ", " + payee + ", " + amount + ")");
            batch.executeBatch();
        }
    }

    private static void checkTotal(Connection auditor) throws SQLException {
        try {
            assertThat(value(auditor, "SELECT SUM(BALANCE) FROM ACCOUNT")).hasToString("0");
        } catch (SQLException e) {
            if (!isDeadlock(e)) {
                throw e;
            }
        }
    }

    private String checkBooks(Connection auditor) throws SQLException {
        Set<Long> booked = new HashSet<>();
        int[] balances = new int[ACCOUNTS];
        try (Statement query = auditor.createStatement();
                ResultSet rows = query.executeQuery("SELECT ID, PAYER, PAYEE, AMOUNT FROM TRANSFER")) {
            while (rows.next()) {
                assertThat(booked.add(rows.getLong(1)))
                        .as("transfer %s is booked once", rows.getLong(1))
                        .isTrue();
                balances[rows.getInt(2)] -= rows.getInt(4);
                balances[rows.getInt(3)] += rows.getInt(4);
            }
        }
        assertThat(column(auditor, "SELECT BALANCE FROM ACCOUNT ORDER BY ID"))
                .isEqualTo(IntStream.of(balances).boxed().toList());
        List<Long> acknowledged = withFate(Fate.ACKNOWLEDGED);
        List<Long> failed = withFate(Fate.FAILED);
        List<Long> unknown = withFate(Fate.UNKNOWN);
        assertThat(acknowledged).isNotEmpty().allMatch(booked::contains);
        assertThat(failed).isNotEmpty().noneMatch(booked::contains);
        return acknowledged.size() + " transfers acknowledged, all booked once; " + failed.size()
                + " failed, none booked; " + unknown.size() + " unknown, "
                + unknown.stream().filter(booked::contains).count() + " booked";
    }

    private List<Long> withFate(Fate fate) {
        return fates.keySet().stream().filter(id -> fates.get(id) == fate).toList();
    }
}
