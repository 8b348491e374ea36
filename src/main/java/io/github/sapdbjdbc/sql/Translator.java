package io.github.sapdbjdbc.sql;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.math.BigInteger;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a statement as people type it into what the kernel takes: no closing semicolon, no escape that it lacks, and
 * its own form of LIMIT. Everything else is copied with its comments, which may be hints.
 */
final class Translator {
    static final int MAX_ESCAPE_DEPTH = 64;
    /** Templates repeat arguments, so nesting could double the text at every level. No packet holds more than this. */
    private static final int MAX_LENGTH = 4 << 20;

    private final Tokens tokens;
    private final Dialect dialect;
    private final StringBuilder out = new StringBuilder();
    private final List<Integer> parameters = new ArrayList<>();
    /** For each token the number of its parameter, or -1. */
    private final int[] parameterOfToken;

    private int parameterCount;
    private int depth;

    Translator(Tokens tokens, Dialect dialect) {
        this.tokens = tokens;
        this.dialect = dialect;
        parameterOfToken = new int[tokens.size()];
        for (int i = 0; i < tokens.size(); i++) {
            parameterOfToken[i] = Markers.isParameter(tokens, i) ? parameterCount++ : -1;
        }
    }

    String translate() throws SQLException {
        int end = tokens.size();
        while (tokens.get(end - 1).is(';')) {
            end--;
        }
        if (end == 0) {
            throw Errors.of(SqlState.SYNTAX_ERROR, "the statement is empty");
        }
        // Blanks in place of what came first keep error positions true.
        out.append(" ".repeat(tokens.get(0).start()));
        copy(0, end);
        return out.toString();
    }

    /** The application's parameter for each marker of the translation. */
    List<Integer> parameters() {
        return parameters;
    }

    private void copy(int from, int to) throws SQLException {
        for (int i = from; i < to; ) {
            if (i > from) {
                out.append(tokens.text(), tokens.get(i - 1).end(), tokens.get(i).start());
            }
            Token token = tokens.get(i);
            int next = token.is('{') && dialect.escapes() ? escape(i, to) : token.is("LIMIT") ? limit(i, to) : i;
            if (next == i) {
                out.append(tokens.text(), token.start(), token.end());
                if (parameterOfToken[i] >= 0) {
                    parameters.add(parameterOfToken[i]);
                }
                next++;
            }
            if (out.length() > MAX_LENGTH) {
                throw Errors.of(
                        SqlState.STATEMENT_TOO_COMPLEX, "the statement is too long once its escapes are translated");
            }
            i = next;
        }
    }

    /** Returns the index after the escape. */
    private int escape(int open, int to) throws SQLException {
        int close = tokens.closing(open);
        if (close >= to || !tokens.get(close).is('}')) {
            throw Errors.of(
                    SqlState.SYNTAX_ERROR,
                    "the escape at position " + (tokens.get(open).start() + 1) + " is not closed");
        }
        if (++depth > MAX_ESCAPE_DEPTH) {
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX, "escapes are nested more than " + MAX_ESCAPE_DEPTH + " deep");
        }
        Token keyword = tokens.get(open + 1);
        if (keyword.is("LIMIT")) {
            copy(open + 1, close);
        } else if (keyword.is("CALL")) {
            copy(open + 1, withoutEmptyBrackets(close));
        } else if (keyword.isMarker()
                && tokens.get(open + 2).is('=')
                && tokens.get(open + 3).is("CALL")) {
            // What the kernel would make of it, written out so that the markers stand where it describes them.
            out.append("SELECT ");
            copy(open + 4, close);
            out.append(tokens.get(close - 1).is(')') ? " INTO " : "() INTO ");
            copy(open + 1, open + 2);
            out.append(" FROM DUAL");
        } else if (!keyword.is("FN") || !function(open + 2, close)) {
            out.append('{').append(tokens.text(), tokens.get(open).end(), keyword.start());
            copy(open + 1, close);
            out.append('}');
        }
        depth--;
        return close + 1;
    }

    private int withoutEmptyBrackets(int end) {
        return tokens.get(end - 1).is(')') && tokens.get(end - 2).is('(') ? end - 2 : end;
    }

    /** Says whether the function needed translating. */
    private boolean function(int name, int end) throws SQLException {
        List<int[]> arguments = new ArrayList<>();
        if (name + 1 < end && (!tokens.get(name + 1).is('(') || tokens.closing(name + 1) != end - 1)) {
            return false;
        }
        for (int from = name + 2; from < end - 1; ) {
            int comma = tokens.find(from, end - 1, token -> token.is(','));
            arguments.add(new int[] {from, comma});
            from = comma + 1;
        }
        String template = FunctionEscapes.template(tokens.get(name).name(), arguments.size());
        if (template == null) {
            return false;
        }
        for (int i = 0; i < template.length(); i++) {
            if (template.charAt(i) == '$') {
                int[] argument = arguments.get(template.charAt(++i) - '1');
                copy(argument[0], argument[1]);
            } else {
                out.append(template.charAt(i));
            }
        }
        return true;
    }

    /** Translates any LIMIT with an offset. Returns the index after it, or its own if it is none. */
    private int limit(int at, int to) throws SQLException {
        Token between = tokens.get(at + 2);
        int second = between.is("OFFSET") || between.is(',') ? at + 3 : at + 2;
        if (second >= to || !isRowCount(at + 1) || !isRowCount(second)) {
            return at;
        }
        int offset = between.is("OFFSET") ? second : at + 1;
        int count = between.is("OFFSET") ? at + 1 : second;
        out.append("LIMIT ");
        copy(offset, offset + 1);
        out.append(dialect.commaInLimit() ? ", " : " ");
        if (tokens.get(count).isMarker()) {
            copy(count, count + 1);
        } else {
            // A marker's offset is not known yet; half the range is left for it.
            out.append(Math.min(
                    literal(count), Paging.maxCount(tokens.get(offset).isMarker() ? 1 << 30 : literal(offset))));
        }
        return second + 1;
    }

    private long literal(int at) {
        return new BigInteger(tokens.get(at).text())
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    private boolean isRowCount(int at) {
        return tokens.get(at).isMarker() || tokens.get(at).text().matches("[0-9]{1,38}");
    }
}
