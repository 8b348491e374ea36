package io.github.sapdbjdbc.cli.output;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes results one after another, each row by row. */
public abstract class ResultWriter {
    private boolean first = true;

    ResultWriter() {}

    /** The rows before a failure are written too. */
    public final void write(ResultSet rows, Runnable afterRow) throws SQLException, IOException {
        ResultSetMetaData columns = rows.getMetaData();
        List<String> names = new ArrayList<>();
        int[] types = new int[columns.getColumnCount()];
        for (int i = 0; i < types.length; i++) {
            names.add(columns.getColumnLabel(i + 1));
            types[i] = columns.getColumnType(i + 1);
        }
        begin(names, first);
        first = false;
        try {
            while (rows.next()) {
                List<Cell> cells = new ArrayList<>(types.length);
                for (int i = 0; i < types.length; i++) {
                    cells.add(Cell.read(rows, i + 1, types[i]));
                }
                row(cells);
                afterRow.run();
            }
        } catch (SQLException e) {
            end(false);
            throw e;
        }
        end(true);
    }

    /** What the user has to know about the output, once it is complete. */
    public Optional<String> notice() {
        return Optional.empty();
    }

    abstract void begin(List<String> names, boolean firstResult) throws IOException;

    abstract void row(List<Cell> cells) throws IOException;

    void end(boolean complete) throws IOException {}
}
