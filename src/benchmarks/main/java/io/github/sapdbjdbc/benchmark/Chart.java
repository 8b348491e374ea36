package io.github.sapdbjdbc.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The speed-ups as bars in an SVG file. */
final class Chart {
    private static final List<String> COLOURS = List.of("#1f6fb5", "#8c8c8c", "#c4c4c4", "#e08a1e");
    private static final int LEFT = 250;
    private static final int BARS_WIDTH = 440;
    private static final int BAR = 13;

    private Chart() {}

    static void write(List<Standings> all, Path file) throws IOException {
        List<String> contenders = List.copyOf(all.get(0).contenders());
        double scale = BARS_WIDTH
                / all.stream()
                        .flatMap(standings -> contenders.stream().map(standings::speedUp))
                        .max(Double::compare)
                        .orElseThrow();
        StringBuilder shapes = new StringBuilder(
                text(10, 20, "Speed relative to the peer driver with its defaults; longer is faster"));
        for (int i = 0; i < contenders.size(); i++) {
            shapes.append(bar(10 + 170 * i, 32, BAR, i)).append(text(30 + 170 * i, 43, contenders.get(i)));
        }
        int y = 62;
        for (Standings standings : all) {
            shapes.append(text(10, y + BAR * contenders.size() / 2 + 4, standings.load.title));
            for (int i = 0; i < contenders.size(); i++, y += BAR) {
                double speedUp = standings.speedUp(contenders.get(i));
                int width = (int) (speedUp * scale);
                shapes.append(bar(LEFT, y, width, i))
                        .append(text(LEFT + width + 5, y + BAR - 2, String.format(Locale.ROOT, "%.2f", speedUp)));
            }
            y += BAR;
        }
        Files.writeString(
                file,
                "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='" + y
                        + "' font-family='sans-serif' font-size='12'>\n"
                        + "<rect width='100%' height='100%' fill='white'/>\n" + shapes + "</svg>\n");
    }

    private static String bar(int x, int y, int width, int colour) {
        return "<rect x='" + x + "' y='" + y + "' width='" + width + "' height='" + (BAR - 1) + "' fill='"
                + COLOURS.get(colour) + "'/>\n";
    }

    private static String text(int x, int y, String text) {
        return "<text x='" + x + "' y='" + y + "'>" + text + "</text>\n";
    }
}
