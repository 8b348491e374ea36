package io.github.sapdbjdbc.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** CSV with a header. NULL is an empty field, and empty text a pair of quotes. */
public final class CsvResultWriter extends ResultWriter {
    /** What a spreadsheet would run, also in the full-width forms. A signed number is harmless. */
    private static final Pattern FORMULA =
            Pattern.compile("(?![+-][0-9]++(?:[.,][0-9]++)?\\z)(?:[\\t\\r]|\\s*+[=+@\uFF1D\uFF0B\uFF20\uFF0D-])");

    private final Writer out;
    private final CsvWriter csv;
    private final boolean verbatim;
    private final UnaryOperator<String> escape;
    private long formulas;

    /** On a terminal control characters are escaped; anywhere else the data stays as it is. */
    public CsvResultWriter(Writer out, boolean verbatim, boolean terminal) {
        this.out = out;
        this.verbatim = verbatim;
        escape = terminal ? Printable::line : UnaryOperator.identity();
        // Without a buffer of its own, so that it can take turns with streamed rows.
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QuoteStrategies.EMPTY)
                .bufferSize(0)
                .build(out);
    }

    @Override
    void begin(List<String> names, boolean firstResult) throws IOException {
        out.write(firstResult ? "" : "\n");
        row(names.stream().map(Cell::ofText).toList());
    }

    @Override
    void row(List<Cell> given) throws IOException {
        List<Cell> cells = given.stream().map(this::defused).toList();
        if (cells.stream().anyMatch(cell -> cell.rest() != null)) {
            stream(cells);
            return;
        }
        List<String> fields = new ArrayList<>(cells.size());
        for (Cell cell : cells) {
            fields.add(cell.kind() == Cell.Kind.NULL ? null : escape.apply(cell.text()));
        }
        try {
            csv.writeRecord(fields);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** FastCSV takes only whole fields, and a LONG need not fit into memory. */
    private void stream(List<Cell> cells) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            String quote = cells.get(i).kind() == Cell.Kind.TEXT ? "\"" : "";
            out.write(i == 0 ? quote : "," + quote);
            cells.get(i).writeTo(out, piece -> escape.apply(piece).replace("\"", "\"\""));
            out.write(quote);
        }
        out.write('\n');
    }

    private Cell defused(Cell cell) {
        if (verbatim
                || cell.kind() != Cell.Kind.TEXT
                || !FORMULA.matcher(cell.text()).lookingAt()) {
            return cell;
        }
        formulas++;
        return new Cell(cell.kind(), "'" + cell.text(), cell.rest());
    }

    @Override
    public Optional<String> notice() {
        return formulas == 0
                ? Optional.empty()
                : Optional.of("A ' was put before " + formulas + (formulas == 1 ? " value" : " values")
                        + " that a spreadsheet would run as a formula; --verbatim turns that off.");
    }
}
