package io.github.sapdbjdbc.benchmark;

import io.github.sapdbjdbc.SapDbDriver;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Runs every load with each contender in turn, checks that all saw the same data, and prints the medians. */
public final class Race {
    static final String OWN = "sapdb-jdbc";
    static final String PEER = "vendor";
    /** What scripts/long-line adds to a round trip. */
    static final int MILLIS = Integer.getInteger("millis", 0);

    private static final String OWN_CLASS = SapDbDriver.class.getName();
    private static final String PEER_CLASS = "com.sap.dbtech.jdbc.DriverSapDB";
    private static final int WARM_UPS = Integer.getInteger("warmups", 4);
    private static final int ROUNDS = Integer.getInteger("rounds", 11);
    private static final Duration BUDGET = Duration.ofSeconds(5);
    private static final Duration LIMIT = Duration.ofSeconds(15);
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
        Chart.record(MILLIS, series("One connection, " + MILLIS + " ms added to a round trip", loads, 1, url));
        List<Load> reads =
                loads.stream().filter(load -> load.compareTo(Load.RANGE) <= 0).toList();
        if (MILLIS == 0 && !reads.isEmpty() && !Boolean.getBoolean("brief")) {
            series(MANY_CONNECTIONS + " connections at once", reads, MANY_CONNECTIONS, url);
        }
        out.println("\nAll drivers saw the same data. The chart is " + Chart.draw());
    }

    private List<Standings> series(String title, List<Load> loads, int connections, String url) throws Exception {
        out.println("\n### " + title + "\n\n" + Standings.HEADER);
        List<Standings> all = new ArrayList<>();
        for (Load load : loads) {
            load.setUp(janitor);
            // A look-up runs each of its methods once, so the JIT needs more of them; and they are short.
            int factor = load.looksUp() ? 3 : 1;
            measure(load, connections, url, WARM_UPS * factor, 1);
            Standings standings = measure(load, connections, url, ROUNDS * factor, 3);
            standings.print(out);
            all.add(standings);
        }
        return all;
    }

    /** A contender drops out once its time is used up, of which it has more for the least number of rounds. */
    private Standings measure(Load load, int connections, String url, int rounds, int leastRounds) throws Exception {
        Standings standings = new Standings(load, connections);
        Set<Long> checksums = new HashSet<>();
        for (int round = 0; round < rounds; round++) {
            for (Contender contender : contenders) {
                Duration budget = round < leastRounds ? LIMIT : BUDGET;
                if (!contender.takesPartIn(load) || standings.totalNanos(contender.name) > budget.toNanos()) {
                    continue;
                }
                load.before(janitor);
                contender.order("before", load, connections, url);
                Sample sample = contender.order("run", load, connections, url);
                standings.add(contender.name, sample);
                // What was written is read by one and the same driver.
                if (contender.seesData) {
                    checksums.add(sample.checksum() + load.stored(janitor));
                }
            }
        }
        if (checksums.size() > 1) {
            throw new IllegalStateException("the drivers saw different data in: " + load.title);
        }
        return standings;
    }
}
