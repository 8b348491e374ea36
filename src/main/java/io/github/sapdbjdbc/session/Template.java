package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.TypeHints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement's text, and what the kernel has taught us about its markers. It outlives any parse id. */
final class Template {
    private final SqlText sql;
    private Variant base;

    private boolean needsValues;
    private @Nullable Template rewritten;

    Template(SqlText sql) {
        this.sql = sql;
        base = Variant.of(sql);
    }

    SqlText sql() {
        return sql;
    }

    /** Has a placeholder for each marker that the kernel cannot find a type for. */
    Variant base() {
        return base;
    }

    /** The template of the same statement with a clause added, such as FOR REUSE. */
    Template rewritten(SqlText other) {
        if (rewritten == null || !rewritten.sql.text().equals(other.text())) {
            rewritten = new Template(other);
        }
        return rewritten;
    }

    /** Whether the placeholders, which are text, do not suit the expressions that they stand in. */
    boolean needsValues() {
        return needsValues;
    }

    void markNeedsValues() {
        needsValues = true;
    }

    void forgetUntyped() {
        base = Variant.of(sql);
    }

    /** Says whether that was news. The position is in the text, from 1. */
    boolean markUntyped(int position) {
        List<Marker> markers = sql.markers();
        // The kernel points at the marker, or at something near it.
        int nearest = -1;
        for (int i = 0; i < markers.size(); i++) {
            if (!base.isHinted(i) && (nearest < 0 || distance(i, position) < distance(nearest, position))) {
                nearest = i;
            }
        }
        if (nearest >= 0) {
            base = base.withHint(nearest, TypeHints.PLACEHOLDER);
        }
        return nearest >= 0;
    }

    private int distance(int marker, int position) {
        return Math.abs(base.start(sql, marker) + 1 - position);
    }
}
