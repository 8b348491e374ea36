package io.github.sapdbjdbc.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A closing {@code LIMIT offset n}. The kernel needs help with it twice: it finds no row at all if the sum of the two
 * numbers exceeds an int, and it counts the skipped rows when a cursor scrolls.
 */
public record Paging(Operand offset, Operand count) {

    /**
     * A number in the text, or a marker.
     *
     * @param parameter the marker's parameter, or -1
     */
    public record Operand(long literal, int parameter) {}

    /** Null if the statement has no such clause outside all brackets. */
    static @Nullable Paging of(Tokens tokens, List<Marker> markers) {
        int limit = tokens.find(0, tokens.size(), token -> token.is("LIMIT"));
        Operand offset = operand(tokens.get(limit + 1), markers);
        Operand count = operand(tokens.get(tokens.get(limit + 2).is(',') ? limit + 3 : limit + 2), markers);
        return offset == null || count == null ? null : new Paging(offset, count);
    }

    private static @Nullable Operand operand(Token token, List<Marker> markers) {
        if (token.isMarker()) {
            return markers.stream()
                    .filter(marker -> marker.start() == token.start())
                    .findFirst()
                    .map(marker -> new Operand(0, marker.parameter()))
                    .orElse(null);
        }
        return token.text().matches("[0-9]{1,18}") ? new Operand(Long.parseLong(token.text()), -1) : null;
    }

    /** The most rows that can be asked for behind the offset. */
    public static long maxCount(long offset) {
        return Math.max(1, Integer.MAX_VALUE - Math.max(0, offset));
    }
}
