package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.TypeHint;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.Vdn;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A way to parse a statement so that its markers can hold given values. The kernel types a marker by the column next to
 * it; a hint replaces that type, and where the kernel will not have that, the marker is wrapped in an expression.
 *
 * @param hints by marker
 */
record Variant(Map<Integer, TypeHint> hints, Set<Integer> wrapped) {
    static final Variant PLAIN = new Variant(Map.of(), Set.of());

    boolean isHinted(int marker) {
        return hints.containsKey(marker);
    }

    Variant withHint(int marker, TypeHint hint) {
        Map<Integer, TypeHint> more = new HashMap<>(hints);
        more.put(marker, hint);
        return new Variant(more, wrapped);
    }

    /** The next thing to try for a marker that cannot hold a value of the needed type; null if there is none. */
    @Nullable
    Variant widen(int marker, TypeHint needed) {
        TypeHint current = hints.get(marker);
        TypeHint hint = current == null ? needed : covering(current, needed);
        if (!hint.equals(current)) {
            return withHint(marker, hint);
        }
        Set<Integer> more = new HashSet<>(wrapped);
        return more.add(marker) ? new Variant(hints, more) : null;
    }

    /** Only ever grows, so that one variant can be found for all rows of a query batch. */
    private static TypeHint covering(TypeHint a, TypeHint b) {
        if (a.type().isNumber() != b.type().isNumber() || a.equals(b)) {
            return b;
        }
        if (b.type().isNumber()) {
            return new TypeHint(DataType.FLOAT, Vdn.MAX_DIGITS, 0);
        }
        int length = Math.max(a.length(), b.length());
        return a.type().isUnicode() || b.type().isUnicode()
                ? new TypeHint(DataType.CHAR_UNICODE, Math.min(length, 4000), 0)
                : new TypeHint(b.type(), length, 0);
    }

    String text(SqlText sql) {
        if (wrapped.isEmpty()) {
            return sql.text();
        }
        StringBuilder text = new StringBuilder(sql.text());
        for (int i = sql.markers().size() - 1; i >= 0; i--) {
            if (wrapped.contains(i)) {
                Marker marker = sql.markers().get(i);
                text.replace(
                        marker.start(),
                        marker.end(),
                        wrapper(hints.getOrDefault(i, TypeHint.NONE).type()));
            }
        }
        return text.toString();
    }

    private static String wrapper(DataType type) {
        return type.isNumber() ? "(? + 0)" : type.isBinary() ? "SUBSTR(?, 1)" : "RTRIM(?)";
    }

    void writeHints(MessageWriter out, int markers) {
        if (!hints.isEmpty()) {
            out.part(PartKind.PARAMETER_HINTS).count(markers);
            for (int i = 0; i < markers; i++) {
                hints.getOrDefault(i, TypeHint.NONE).writeTo(out);
            }
        }
    }
}
