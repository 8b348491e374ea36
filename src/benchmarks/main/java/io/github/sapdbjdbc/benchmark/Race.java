package io.github.sapdbjdbc.benchmark;

import io.github.sapdbjdbc.SapDbDriver;
import io.github.sapdbjdbc.proxy.FrameProxy;
import io.github.sapdbjdbc.proxy.Latency;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs every load with each contender in turn, checks that all saw the same data, and prints the medians. */
public final class Race {
    static final String OWN = "sapdb-jdbc";
    static final String PEER = "peer";

    private static final String OWN_CLASS = SapDbDriver.class.getName();
    private static final String PEER_CLASS = "com.sap.dbtech.jdbc.DriverSapDB";
    private static final int WARM_UPS = Integer.getInteger("warmups", 4);
    private static final int ROUNDS = Integer.getInteger("rounds", 11);
    private static final int MANY_CONNECTIONS = 8;

    private final List<Contender> contenders;
    private final Connection janitor;
    private final PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);

    private Race(List<Contender> contenders, Connection janitor) {
        this.contenders = contenders;
        this.janitor = janitor;
    }

    /** Takes a URL with user and password, and optionally the peer's jar. */
    public static void main(String[] args) throws Exception {
        List<Contender> contenders = new ArrayList<>();
        try (Connection janitor = DriverManager.getConnection(args[0])) {
            try {
                contenders.add(new Contender(OWN, OWN_CLASS, "", ""));
                if (args.length > 1) {
                    contenders.add(new Contender(PEER, PEER_CLASS, args[1], ""));
                    contenders.add(new Contender(PEER + ", cache=all", PEER_CLASS, args[1], "&cache=all"));
                }
                contenders.add(new Contender(Worker.FLOOR, Worker.FLOOR, "", ""));
                Sales.drop(janitor);
                Sales.create(janitor);
                new Race(contenders, janitor).run(args[0]);
            } finally {
                contenders.forEach(Contender::close);
                Sales.drop(janitor);
            }
        }
    }

    private void run(String url) throws Exception {
        String only = System.getProperty("loads", ".*");
        List<Load> loads = Stream.of(Load.values())
                .filter(load -> load.name().matches(only))
                .toList();
        out.printf(
                Locale.ROOT,
                "%s; Java %s; %d processors; %,d rows%n",
                janitor.getMetaData().getDatabaseProductVersion(),
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                Sales.ROWS);
        Path chart = Path.of("target", "benchmark.svg");
        Chart.write(series("One connection", loads, 1, url, null, WARM_UPS, ROUNDS), chart);
        if (!Boolean.getBoolean("brief")) {
            try (FrameProxy proxy = new FrameProxy(url, () -> new Latency(Duration.ofMillis(1)))) {
                series("1 ms added to each round trip", loads, 1, proxy.url(), proxy, 0, Math.min(ROUNDS, 3));
            }
            List<Load> reads = loads.stream()
                    .filter(load -> load.compareTo(Load.RANGE) <= 0)
                    .toList();
            series(
                    MANY_CONNECTIONS + " connections at once",
                    reads,
                    MANY_CONNECTIONS,
                    url,
                    null,
                    0,
                    Math.min(ROUNDS, 3));
        }
        out.println("\nAll drivers saw the same data. Round trips are those of a whole run. The chart is " + chart);
    }

    private List<Standings> series(
            String title,
            List<Load> loads,
            int connections,
            String url,
            @Nullable FrameProxy proxy,
            int warmUps,
            int rounds)
            throws Exception {
        out.println("\n### " + title + "\n\n" + Standings.HEADER);
        List<Standings> all = new ArrayList<>();
        for (Load load : loads) {
            Standings standings = new Standings(load, connections);
            Set<Long> checksums = new HashSet<>();
            // A look-up runs each of its methods once, so the JIT needs more of them; and they are short.
            int factor = (load == Load.LOOKUP || load == Load.RANGE) && warmUps > 0 ? 3 : 1;
            for (int round = -warmUps * factor; round < rounds * factor; round++) {
                for (Contender contender : contenders) {
                    load.before(janitor);
                    contender.order("before", load, connections, url);
                    long uncounted = proxy == null ? 0 : proxy.requests();
                    Sample sample = contender.order("run", load, connections, url);
                    if (proxy != null) {
                        standings.setRoundTrips(contender.name, proxy.requests() - uncounted);
                    }
                    if (round >= 0) {
                        standings.add(contender.name, sample);
                    }
                    // What was written is read by one and the same driver.
                    if (contender.seesData) {
                        checksums.add(sample.checksum() + load.stored(janitor));
                    }
                }
            }
            if (checksums.size() != 1) {
                throw new IllegalStateException("the drivers saw different data in: " + load.title);
            }
            standings.print(out);
            all.add(standings);
        }
        return all;
    }
}
