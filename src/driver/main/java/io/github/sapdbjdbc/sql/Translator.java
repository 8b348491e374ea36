package io.github.sapdbjdbc.sql;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.math.BigInteger;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Turns a statement as people type it into what the kernel takes: no closing semicolon, no escape that it lacks, and
 * its own form of LIMIT. Everything else is copied with its comments, which may be hints.
 */
final class Translator {
    static final int MAX_ESCAPE_DEPTH = 64;
    /** Templates repeat arguments, so nesting could double the text at every level. No packet holds more than this. */
    static final int MAX_LENGTH = 4 << 20;

    private static final Map<String, String> LITERAL_TYPES = Map.of("D", "DATE", "T", "TIME", "TS", "TIMESTAMP");

    private final Tokens tokens;
    private final Dialect dialect;
    private final StringBuilder out = new StringBuilder();
    private final List<MarkerOrigin> origins = new ArrayList<>();
    /** For each token the number of its parameter, or -1. */
    private final int[] parameterOfToken;

    private int parameterCount;
    private int depth;
    /** The token that is, all by itself, the argument of TIMESTAMPDIFF that is being copied. */
    private int wholeDateArgument = -1;

    private boolean inFunction;
    private boolean typesLiterals;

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

    /** One for each marker of the translation. */
    List<MarkerOrigin> origins() {
        return origins;
    }

    private void copy(int from, int to) throws SQLException {
        for (int i = from; i < to; ) {
            if (i > from) {
                out.append(tokens.text(), tokens.get(i - 1).end(), tokens.get(i).start());
            }
            Token token = tokens.get(i);
            int next = token.is('{') && dialect.escapes() ? escape(i, to) : limit(i, to);
            if (next == i) {
                out.append(tokens.text(), token.start(), token.end());
                if (parameterOfToken[i] >= 0) {
                    origins.add(new MarkerOrigin(parameterOfToken[i], i == wholeDateArgument));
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
        boolean wasInFunction = inFunction;
        boolean wasTyping = typesLiterals;
        if (keyword.is("FN")) {
            inFunction = true;
            // TIMESTAMPDIFF takes strings too, and has no function calls to spare.
            typesLiterals = dialect.typedLiterals() && !tokens.get(open + 2).is("TIMESTAMPDIFF");
        }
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
        } else if (typesLiterals && close == open + 3 && LITERAL_TYPES.containsKey(keyword.name())) {
            // To the kernel such an escape is just a string, whose kind a function has to guess.
            out.append(LITERAL_TYPES.get(keyword.name())).append('(');
            copy(open + 2, close);
            out.append(')');
        } else if (!keyword.is("FN") || !function(open + 2, close)) {
            if (keyword.is("FN") && wasInFunction) {
                // The kernel takes no function escape within another.
                copy(open + 2, close);
            } else {
                out.append('{').append(tokens.text(), tokens.get(open).end(), keyword.start());
                copy(open + 1, close);
                out.append('}');
            }
        }
        inFunction = wasInFunction;
        typesLiterals = wasTyping;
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
        String function = tokens.get(name).name();
        String separator = function.equals("POSITION") ? "IN" : function.equals("EXTRACT") ? "FROM" : "";
        for (int from = name + 2; from < end - 1; ) {
            int comma = tokens.find(from, end - 1, token -> token.is(',') || token.is(separator));
            arguments.add(new int[] {from, comma});
            from = comma + 1;
        }
        List<String> words = new ArrayList<>();
        for (int[] argument : arguments) {
            Token first = tokens.get(argument[0]);
            words.add(argument[1] == argument[0] + 1 && first.kind() == Token.Kind.WORD ? first.name() : "");
        }
        String template = FunctionEscapes.template(function, words);
        if (template == null) {
            return false;
        }
        for (int i = 0; i < template.length(); i++) {
            if (template.charAt(i) == '$') {
                int[] argument = arguments.get(template.charAt(++i) - '1');
                boolean whole = argument[1] == argument[0] + 1 && function.equals("TIMESTAMPDIFF");
                wholeDateArgument = whole ? argument[0] : -1;
                copy(argument[0], argument[1]);
            } else {
                out.append(template.charAt(i));
            }
        }
        return true;
    }

    /** Returns the index after the row limit that starts there, or its own if there is none to translate. */
    private int limit(int at, int to) throws SQLException {
        LimitClause limit = LimitClause.read(tokens, at);
        if (limit == null || limit.end() > to) {
            return at;
        }
        out.append("LIMIT ");
        long skipped = 0;
        if (limit.offset() != LimitClause.ABSENT) {
            copy(limit.offset(), limit.offset() + 1);
            out.append(dialect.commaInLimit() ? ", " : " ");
            // A marker's offset is not known yet; half the range is left for it.
            skipped = tokens.get(limit.offset()).isMarker() ? 1 << 30 : literal(limit.offset());
        }
        if (tokens.get(limit.count()).isMarker()) {
            copy(limit.count(), limit.count() + 1);
        } else {
            long count = switch (limit.count()) {
                case LimitClause.ABSENT -> Long.MAX_VALUE;
                case LimitClause.ONE -> 1;
                default -> literal(limit.count());
            };
            out.append(Math.min(count, Paging.maxCount(skipped)));
        }
        return limit.end();
    }

    private long literal(int at) {
        return new BigInteger(tokens.get(at).text())
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }
}
