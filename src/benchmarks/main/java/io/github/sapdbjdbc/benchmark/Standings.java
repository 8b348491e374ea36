package io.github.sapdbjdbc.benchmark;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/** The samples of one load, and their medians as rows of a Markdown table. */
final class Standings {
    static final String HEADER =
            "| Load | Client | µs | Range | Speed-up | CPU µs | Bytes |\n|---|---|--:|--:|--:|--:|--:|";

    final Load load;

    private final int units;
    private final Map<String, List<Sample>> samples = new LinkedHashMap<>();

    Standings(Load load, int connections) {
        this.load = load;
        this.units = load.units * connections;
    }

    void add(String contender, Sample sample) {
        samples.computeIfAbsent(contender, name -> new ArrayList<>()).add(sample);
    }

    long totalNanos(String contender) {
        return samples.getOrDefault(contender, List.of()).stream()
                .mapToLong(Sample::nanos)
                .sum();
    }

    Set<String> contenders() {
        return samples.keySet();
    }

    private double[] sorted(String contender, ToLongFunction<Sample> figure) {
        return samples.getOrDefault(contender, List.of()).stream()
                .mapToDouble(sample -> (double) figure.applyAsLong(sample) / units)
                .sorted()
                .toArray();
    }

    private double median(String contender, ToLongFunction<Sample> figure) {
        double[] values = sorted(contender, figure);
        return values[values.length / 2];
    }

    /** Against the peer with its defaults, or against the driver itself if there is no peer. */
    double speedUp(String contender) {
        return median(samples.containsKey(Race.PEER) ? Race.PEER : Race.OWN, Sample::nanos)
                / median(contender, Sample::nanos);
    }

    void print(PrintStream out) {
        String title = load.title + " (per " + load.unit + ")";
        for (String contender : contenders()) {
            double[] times = sorted(contender, Sample::nanos);
            out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %s to %s | %.2f | %s | %,.0f |%n",
                    title,
                    contender,
                    micros(median(contender, Sample::nanos)),
                    micros(times[0]),
                    micros(times[times.length - 1]),
                    speedUp(contender),
                    micros(median(contender, Sample::cpuNanos)),
                    median(contender, Sample::allocatedBytes));
            title = "";
        }
    }

    private static String micros(double nanos) {
        return new BigDecimal(nanos / 1000, new MathContext(3)).toPlainString();
    }
}
