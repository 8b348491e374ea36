package io.github.sapdbjdbc.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement's text with literals in place of some of its markers. Only the kernel gets to see it. Immutable. */
public final class FilledText {
    private final SqlText sql;
    private final String text;
    private final List<Marker> remaining;
    /** For each marker of the statement where it, or what replaces it, starts and ends in the text. */
    private final int[] starts;

    private final int[] ends;

    /** @param literals one for each marker of the statement, or null where the marker stays */
    public FilledText(SqlText sql, @Nullable Literal[] literals) {
        this.sql = sql;
        starts = new int[literals.length];
        ends = new int[literals.length];
        List<Marker> kept = new ArrayList<>();
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (int i = 0; i < literals.length; i++) {
            Marker marker = sql.markers().get(i);
            Literal literal = literals[i];
            starts[i] = out.append(sql.text(), done, marker.start()).length();
            if (literal == null) {
                out.append(sql.text(), marker.start(), marker.end());
                kept.add(marker);
            } else {
                // The blanks keep it from forming a comment, a hex literal or a longer token with its neighbours.
                out.append(' ').append(literal.sql(marker.neighbour())).append(' ');
            }
            ends[i] = out.length();
            done = marker.end();
        }
        boolean unchanged = kept.size() == literals.length;
        text = unchanged
                ? sql.text()
                : out.append(sql.text(), done, sql.text().length()).toString();
        remaining = unchanged ? sql.markers() : List.copyOf(kept);
    }

    /** With all its markers. */
    public static FilledText unfilled(SqlText sql) {
        return new FilledText(sql, new Literal[sql.markers().size()]);
    }

    public SqlText sql() {
        return sql;
    }

    public String text() {
        return text;
    }

    /** Those of the statement that are still there. */
    public List<Marker> markers() {
        return remaining;
    }

    /** Where a place in this text lies in the statement's own. Both count from 1. */
    public int unfilledPosition(int position) {
        for (int i = starts.length - 1; i >= 0; i--) {
            if (position > starts[i]) {
                Marker marker = sql.markers().get(i);
                return position <= ends[i] ? marker.start() + 1 : marker.end() + position - ends[i];
            }
        }
        return position;
    }

    /** The statement's own text, fit for a log. */
    @Override
    public String toString() {
        return sql.toString();
    }
}
