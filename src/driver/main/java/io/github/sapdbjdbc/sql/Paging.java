package io.github.sapdbjdbc.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The row limit of a whole query. The kernel needs help with it: it finds no row at all if the sum of the two numbers
 * exceeds an int, may find all rows for a count of 0, and may count the skipped rows when a cursor scrolls.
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
        int top = tokens.find(0, limit, token -> token.is("TOP"));
        int first = (limit < tokens.size() ? limit : top) + 1;
        Operand number = operand(tokens.get(first), markers);
        Operand second = limit == tokens.size()
                ? null
                : operand(tokens.get(tokens.get(first + 1).is(',') ? first + 2 : first + 1), markers);
        if (number == null) {
            return null;
        }
        return second == null ? new Paging(new Operand(0, -1), number) : new Paging(number, second);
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
