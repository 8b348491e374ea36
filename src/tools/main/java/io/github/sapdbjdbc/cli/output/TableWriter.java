package io.github.sapdbjdbc.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Aligned columns for people. The first rows set the widths; a later value that is wider sticks out, and is never cut. */
public final class TableWriter extends ResultWriter {
    private static final int SAMPLE_ROWS = 1000;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int MAX_WIDTH = 60;
    private static final String NEW_LINE = System.lineSeparator();

    private final Writer out;

    /** The header and the rows that wait for the widths; empty once they are written. */
    private final List<List<Cell>> sample = new ArrayList<>();

    private int sampleCharacters;
    private int[] widths = {};
    private long count;

    public TableWriter(Writer out) {
        this.out = out;
    }

    @Override
    void begin(List<String> names, boolean firstResult) throws IOException {
        out.write(firstResult ? "" : NEW_LINE);
        widths = new int[names.size()];
        count = 0;
        sampleCharacters = 0;
        addToSample(names.stream().map(Cell::ofText).toList());
    }

    @Override
    void row(List<Cell> cells) throws IOException {
        count++;
        if (sample.isEmpty()) {
            print(cells);
            return;
        }
        addToSample(cells);
        if (count == SAMPLE_ROWS
                || sampleCharacters > SAMPLE_CHARACTERS
                || cells.stream().anyMatch(cell -> cell.rest() != null)) {
            printSample();
        }
    }

    @Override
    void end(boolean complete) throws IOException {
        if (!sample.isEmpty()) {
            printSample();
        }
        if (complete) {
            out.write("(" + count + (count == 1 ? " row)" : " rows)") + NEW_LINE);
        }
    }

    private void addToSample(List<Cell> cells) {
        sample.add(cells);
        for (int i = 0; i < widths.length; i++) {
            widths[i] = Math.max(widths[i], Math.min(MAX_WIDTH, width(cells.get(i))));
            sampleCharacters += cells.get(i).text().length();
        }
    }

    private void printSample() throws IOException {
        print(sample.get(0));
        out.write(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")) + NEW_LINE);
        for (List<Cell> cells : sample.subList(1, sample.size())) {
            print(cells);
        }
        sample.clear();
    }

    private void print(List<Cell> cells) throws IOException {
        for (int i = 0; i < widths.length; i++) {
            Cell cell = cells.get(i);
            String padding = " ".repeat(Math.max(0, widths[i] - width(cell)));
            boolean right = cell.kind() == Cell.Kind.NUMBER;
            out.write(i == 0 ? "" : " | ");
            out.write(right ? padding : "");
            out.write(cell.kind() == Cell.Kind.NULL ? "NULL" : "");
            cell.writeTo(out, Printable::line);
            out.write(right || i == widths.length - 1 ? "" : padding);
        }
        out.write(NEW_LINE);
    }

    private static int width(Cell cell) {
        return cell.kind() == Cell.Kind.NULL
                ? "NULL".length()
                : Printable.line(cell.text())
                        .codePoints()
                        .map(TableWriter::width)
                        .sum();
    }

    /** The cells that a terminal gives a character: none for an accent, two in East Asian scripts and for emoji. */
    private static int width(int c) {
        if (c < 0x300) {
            return 1;
        }
        if (Character.getType(c) == Character.NON_SPACING_MARK || Character.getType(c) == Character.FORMAT) {
            return 0;
        }
        boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
        return wide ? 2 : 1;
    }
}
