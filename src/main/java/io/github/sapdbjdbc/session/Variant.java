package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.message.TypeHint;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.TypeHints;
import io.github.sapdbjdbc.value.Vdn;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A way to parse a statement so that its markers can hold given values. The kernel types a marker by the column next to
 * it; a hint replaces that type, and where the kernel will not have that, the marker is wrapped in an expression.
 *
 * @param hints by marker
 * @param keys the wrapped markers that hold one character more than their column, which is all of a longer key that a
 *     comparison needs
 * @param order the parameter of each marker if they are not in order, which the text alone does not show
 */
record Variant(Map<Integer, TypeHint> hints, Set<Integer> wrapped, Set<Integer> keys, List<Integer> order) {
    static final Variant PLAIN = new Variant(Map.of(), Set.of());

    private static final Pattern ENDS_IN_LIKE = Pattern.compile("(?i)LIKE\\s*$");

    Variant(Map<Integer, TypeHint> hints, Set<Integer> wrapped) {
        this(hints, wrapped, Set.of(), List.of());
    }

    /**
     * Wraps each marker that something is appended to: it is sent padded, and the kernel would append to the padding. Like
     * any marker with a placeholder, it gets its type from its value.
     */
    static Variant of(SqlText sql) {
        List<Marker> markers = sql.markers();
        Map<Integer, TypeHint> hints = new HashMap<>();
        Tokens tokens = new Tokens(markers.isEmpty() ? "" : sql.text());
        for (int i = 0, marker = 0; i < tokens.size() && marker < markers.size(); i++) {
            if (tokens.get(i).start() == markers.get(marker).start()) {
                if (tokens.get(i + 1).is('|')
                        || tokens.get(i + 1).is('&')
                        || (tokens.get(i - 2).is("CONCAT") && tokens.get(i + 1).is(','))) {
                    hints.put(marker, TypeHints.PLACEHOLDER);
                }
                marker++;
            }
        }
        boolean inOrder =
                IntStream.range(0, markers.size()).allMatch(i -> markers.get(i).parameter() == i);
        return hints.isEmpty() && inOrder
                ? PLAIN
                : new Variant(
                        hints,
                        Set.copyOf(hints.keySet()),
                        Set.of(),
                        inOrder
                                ? List.of()
                                : markers.stream().map(Marker::parameter).toList());
    }

    boolean isHinted(int marker) {
        return hints.containsKey(marker);
    }

    Variant withHint(int marker, TypeHint hint) {
        Map<Integer, TypeHint> more = new HashMap<>(hints);
        more.put(marker, hint);
        return new Variant(more, wrapped, keys, order);
    }

    /** The next thing to try for a marker whose slot cannot hold a value of the needed type; null if there is none. */
    @Nullable
    Variant widen(SqlText sql, int marker, Slot slot, TypeHint needed) {
        TypeHint current = hints.get(marker);
        TypeHint hint = current == null ? needed : covering(current, needed);
        if (current != null && keys.contains(marker)) {
            return hint.type() == current.type()
                    ? null
                    : withHint(marker, new TypeHint(hint.type(), current.length(), 0));
        }
        if (!hint.equals(current)) {
            return withHint(marker, hint);
        }
        if (wrapped.contains(marker)) {
            return null;
        }
        boolean key = !hint.type().isNumber()
                && slot.length() < hint.length()
                && !ENDS_IN_LIKE
                        .matcher(sql.text())
                        .region(0, sql.markers().get(marker).start())
                        .find();
        Variant wider = new Variant(hints, plus(wrapped, marker), key ? plus(keys, marker) : keys, order);
        return key ? wider.withHint(marker, new TypeHint(hint.type(), slot.length() + 1, 0)) : wider;
    }

    private static Set<Integer> plus(Set<Integer> markers, int marker) {
        Set<Integer> more = new HashSet<>(markers);
        more.add(marker);
        return more;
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
                ? new TypeHint(DataType.CHAR_UNICODE, Math.min(length, TypeHints.MAX_BYTES / 2), 0)
                : new TypeHint(b.type(), length, 0);
    }

    /** The arguments, with each overlong key cut to what its marker holds. */
    Argument[] fit(SqlText sql, Argument[] arguments, CodePage codePage) throws SQLException {
        Argument[] fitted = keys.isEmpty() ? arguments : arguments.clone();
        for (int marker : keys) {
            int parameter = sql.markers().get(marker).parameter();
            fitted[parameter] =
                    TypeHints.shortenKey(arguments[parameter], Objects.requireNonNull(hints.get(marker)), codePage);
        }
        return fitted;
    }

    String text(SqlText sql) {
        if (wrapped.isEmpty()) {
            return sql.text();
        }
        StringBuilder text = new StringBuilder(sql.text());
        for (int i = sql.markers().size() - 1; i >= 0; i--) {
            if (wrapped.contains(i)) {
                text.replace(sql.markers().get(i).start(), sql.markers().get(i).end(), expression(i));
            }
        }
        return text.toString();
    }

    /** Where a marker starts in {@link #text}, give or take its own wrapping. */
    int start(SqlText sql, int marker) {
        int start = sql.markers().get(marker).start();
        for (int earlier : wrapped) {
            Marker replaced = sql.markers().get(earlier);
            start += earlier < marker ? expression(earlier).length() - (replaced.end() - replaced.start()) : 0;
        }
        return start;
    }

    private String expression(int marker) {
        TypeHint hint = hints.getOrDefault(marker, TypeHint.NONE);
        if (hint.type().isNumber()) {
            return "(? + 0)";
        }
        if (keys.contains(marker) && hint.length() > TypeHints.FUNCTION_LENGTH) {
            // The literal is never the result. Without one as long as the key, the kernel cuts the key in silence.
            String literal =
                    hint.type().isBinary() ? "x'" + "FF".repeat(hint.length()) : "'" + "x".repeat(hint.length());
            return "CASE WHEN 1 = 1 THEN ? ELSE " + literal + "' END";
        }
        return hint.type().isBinary() ? "SUBSTR(?, 1)" : "RTRIM(?)";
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
