package io.github.sapdbjdbc.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The speed-ups over the round-trip time in an SVG file, with a panel for each load. Each time has a race of its own. */
final class Chart {
    private static final Path POINTS = Path.of("target", "benchmark.tsv");
    private static final Path FILE = Path.of("target", "benchmark.svg");
    private static final String OWN_COLOUR = "#1f6fb5";
    private static final String FLOOR_COLOUR = "#e08a1e";
    private static final int COLUMNS = 4;
    private static final int TOP = 50;
    private static final int PANEL_WIDTH = 215;
    private static final int PANEL_HEIGHT = 185;
    private static final int PLOT_WIDTH = 160;
    private static final int PLOT_HEIGHT = 115;

    private record Point(int millis, Load load, String contender, double speedUp) {
        static Point parse(String line) {
            String[] fields = line.split("\t", -1);
            return new Point(
                    Integer.parseInt(fields[0]), Load.valueOf(fields[1]), fields[2], Double.parseDouble(fields[3]));
        }
    }

    private Chart() {}

    static void record(int millis, List<Standings> all) throws IOException {
        List<String> lines = new ArrayList<>(Files.exists(POINTS) ? Files.readAllLines(POINTS) : List.of());
        for (Standings standings : all) {
            for (String contender : standings.contenders()) {
                lines.add(millis + "\t" + standings.load + "\t" + contender + "\t" + standings.speedUp(contender));
            }
        }
        Files.write(POINTS, lines);
    }

    /** All that has been recorded. Look-ups are left out, since distance changes nothing about them. */
    static Path draw() throws IOException {
        List<Point> points = Files.readAllLines(POINTS).stream()
                .map(Point::parse)
                .filter(point -> !point.load().looksUp())
                .toList();
        List<Load> loads = points.stream().map(Point::load).distinct().toList();
        StringBuilder shapes = new StringBuilder()
                .append(text(10, 20, "black", "Times as fast as the vendor's driver, over the round-trip time in ms"))
                .append(text(560, 20, OWN_COLOUR, "— " + Race.OWN))
                .append(text(680, 20, FLOOR_COLOUR, "— " + Worker.FLOOR));
        for (int i = 0; i < loads.size(); i++) {
            Load load = loads.get(i);
            shapes.append(format(
                    "<g transform='translate(%d %d)'>\n%s</g>\n",
                    20 + i % COLUMNS * PANEL_WIDTH,
                    TOP + i / COLUMNS * PANEL_HEIGHT,
                    panel(
                            load,
                            points.stream()
                                    .filter(point -> point.load() == load)
                                    .toList())));
        }
        Files.writeString(
                FILE,
                format(
                        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
                                + " font-size='12'>\n<rect width='100%%' height='100%%' fill='white'/>\n%s</svg>\n",
                        20 + COLUMNS * PANEL_WIDTH,
                        TOP + (loads.size() + COLUMNS - 1) / COLUMNS * PANEL_HEIGHT - 20,
                        shapes));
        return FILE;
    }

    private static String panel(Load load, List<Point> points) {
        double across =
                PLOT_WIDTH / Math.sqrt(points.stream().mapToInt(Point::millis).reduce(1, Math::max));
        double up = PLOT_HEIGHT / points.stream().mapToDouble(Point::speedUp).reduce(1, Math::max);
        int base = PLOT_HEIGHT + 20;
        StringBuilder shapes = new StringBuilder(text(0, 0, "black", load.title))
                .append(format("<path d='M0 10V%dH%d' fill='none' stroke='gray'/>\n", base, PLOT_WIDTH));
        for (String contender : List.of(Worker.FLOOR, Race.OWN)) {
            boolean own = contender.equals(Race.OWN);
            StringBuilder line = new StringBuilder();
            for (Point point : points) {
                if (point.contender().equals(contender)) {
                    // A square root keeps the short times apart.
                    int x = (int) (Math.sqrt(point.millis()) * across);
                    int y = base - (int) (point.speedUp() * up);
                    line.append(format("%d,%d ", x, y));
                    if (own) {
                        shapes.append(format("<circle cx='%d' cy='%d' r='2.5' fill='%s'/>\n", x, y, OWN_COLOUR))
                                .append(text(x + 3, y - 5, OWN_COLOUR, format("%.1f", point.speedUp())))
                                .append(text(x - 4, base + 14, "gray", String.valueOf(point.millis())));
                    }
                }
            }
            shapes.append(format(
                    "<polyline points='%s' fill='none' stroke='%s' stroke-width='%d'/>\n",
                    line, own ? OWN_COLOUR : FLOOR_COLOUR, own ? 2 : 1));
        }
        return shapes.toString();
    }

    private static String text(int x, int y, String colour, String text) {
        return format("<text x='%d' y='%d' fill='%s'>%s</text>\n", x, y, colour, text);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not among the dependencies
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
