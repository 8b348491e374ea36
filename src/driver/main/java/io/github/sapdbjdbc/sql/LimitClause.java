package io.github.sapdbjdbc.sql;

import org.jspecify.annotations.Nullable;

/**
 * A row limit in one of the spellings that the kernel lacks, or with an offset. Its fields are indexes of tokens.
 *
 * @param offset {@link #ABSENT} if no rows are skipped
 * @param count {@link #ABSENT} if there is only an offset, {@link #ONE} for {@code FETCH FIRST ROW ONLY}
 * @param end behind the clause
 */
record LimitClause(int offset, int count, int end) {
    static final int ABSENT = -1;
    static final int ONE = -2;

    /** Null if none starts there. */
    static @Nullable LimitClause read(Tokens tokens, int at) {
        if (tokens.get(at).is("LIMIT") && isRowCount(tokens.get(at + 1))) {
            int second = tokens.get(at + 2).is(',') ? at + 3 : at + 2;
            if (isRowCount(tokens.get(second))) {
                return new LimitClause(at + 1, second, second + 1);
            }
            return isOffset(tokens, at + 2) ? new LimitClause(at + 3, at + 1, afterOffset(tokens, at + 2)) : null;
        }
        if (!isOffset(tokens, at)) {
            return fetch(tokens, at, ABSENT);
        }
        int next = afterOffset(tokens, at);
        if (tokens.get(next).is("LIMIT") && isRowCount(tokens.get(next + 1))) {
            return new LimitClause(at + 1, next + 1, next + 2);
        }
        LimitClause fetch = fetch(tokens, next, at + 1);
        return fetch != null ? fetch : new LimitClause(at + 1, ABSENT, next);
    }

    private static @Nullable LimitClause fetch(Tokens tokens, int at, int offset) {
        boolean counted = isRowCount(tokens.get(at + 2));
        int rows = counted ? at + 3 : at + 2;
        boolean matches = tokens.get(at).is("FETCH")
                && (tokens.get(at + 1).is("FIRST") || tokens.get(at + 1).is("NEXT"))
                && isRows(tokens.get(rows))
                && tokens.get(rows + 1).is("ONLY");
        return matches ? new LimitClause(offset, counted ? at + 2 : ONE, rows + 2) : null;
    }

    private static boolean isOffset(Tokens tokens, int at) {
        return tokens.get(at).is("OFFSET") && isRowCount(tokens.get(at + 1));
    }

    private static int afterOffset(Tokens tokens, int at) {
        return isRows(tokens.get(at + 2)) ? at + 3 : at + 2;
    }

    private static boolean isRows(Token token) {
        return token.is("ROW") || token.is("ROWS");
    }

    private static boolean isRowCount(Token token) {
        return token.isMarker()
                || (token.kind() == Token.Kind.NUMBER && token.text().matches("[0-9]{1,38}"));
    }
}
