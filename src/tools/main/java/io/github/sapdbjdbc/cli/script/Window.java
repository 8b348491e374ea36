package io.github.sapdbjdbc.cli.script;

import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a stretch of script that starts with a statement, and where that statement ends. A semicolon ends one, and so
 * does a separator: a line that starts with {@code //} or holds only {@code /}, or the script's own {@link Separator}. The
 * body of a routine has semicolons of its own, so it ends at a separator, or else at the END of its BEGIN.
 *
 * <p>Tokens behind the statement mean nothing, since a quote in a {@code #} comment may have upset them.
 */
final class Window {
    /** What has ended a statement. */
    enum Ending {
        SEMICOLON,
        SEPARATOR,
        /** The end of a routine's block. */
        BLOCK,
        /** The start of another routine, within a body that nothing has ended. */
        NEXT_ROUTINE,
        END_OF_TEXT
    }

    /**
     * Where a statement ends.
     *
     * @param tokens how many it has
     * @param resume the index in the text from which to read on
     */
    record Cut(Ending ending, int tokens, int resume) {}

    /** The most tokens behind an end that can decide it: CREATE OR REPLACE PUBLIC DBPROC, and one to show that it is whole. */
    private static final int DECIDING_TOKENS = 6;

    /** Words that cannot continue a division. */
    private static final Set<String> FIRST_WORDS = Set.of(
            "ALTER",
            "CALL",
            "COMMENT",
            "COMMIT",
            "CREATE",
            "DECLARE",
            "DELETE",
            "DROP",
            "EXPLAIN",
            "GRANT",
            "INSERT",
            "LOCK",
            "RENAME",
            "REVOKE",
            "ROLLBACK",
            "SAVEPOINT",
            "SELECT",
            "SET",
            "SUBTRANS",
            "TRUNCATE",
            "UPDATE",
            "WITH");

    private final boolean atLineStart;
    private final boolean endsScript;
    /** They stop in front of the script's own separator. */
    private final Tokens tokens;
    /** The index behind that separator, or -1 if there is none. */
    private final int separatorEnd;

    private final Cut cut;

    Window(String text, boolean atLineStart, boolean endsScript, @Nullable Separator separator) {
        this.atLineStart = atLineStart;
        this.endsScript = endsScript;
        Tokens all = ScriptTokens.of(text);
        int start = separator == null ? -1 : find(separator, all);
        tokens = start < 0 ? all : new Tokens(all.text().substring(0, start));
        separatorEnd =
                separator == null || start < 0 ? -1 : start + separator.mark().length();
        cut = findCut();
    }

    private int find(Separator separator, Tokens all) {
        String text = all.text();
        for (int i = 0; i < all.size(); i++) {
            Token token = all.get(i);
            boolean last = i + 1 == all.size();
            boolean commentFollows = !last
                    && !separator.mark().isEmpty()
                    && all.get(i + 1).text().startsWith("#");
            boolean endsLine = (last && endsScript)
                    || commentFollows
                    || Lines.breaksWithin(
                            text,
                            token.end(),
                            last ? text.length() : all.get(i + 1).start());
            int start = endsLine ? separator.startIn(token) : -1;
            if (start >= 0 && (!separator.needsOwnLine() || startsLine(text, start))) {
                return start;
            }
        }
        return -1;
    }

    boolean startsRoutine() {
        return startsRoutine(0);
    }

    /** As if the text ended with the window. */
    Cut cut() {
        return cut;
    }

    private Cut findCut() {
        if (!startsRoutine()) {
            return cutAt(statementEnd(0));
        }
        int next = 1;
        while (next < tokens.size() && !isSeparator(next) && !startsRoutine(next)) {
            next++;
        }
        int end = blockEnd(next);
        if (end < 0 || end > next) {
            return cutAt(next);
        }
        return isSeparator(end) ? cutAt(end) : new Cut(Ending.BLOCK, end, length(end));
    }

    /** Whether more text could not change the cut. */
    boolean isCutFinal() {
        return endsScript
                || separatorEnd >= 0
                || cut.ending() == Ending.SEMICOLON
                || cut.tokens() + DECIDING_TOKENS <= tokens.size();
    }

    /** Of the statement's text. */
    int length() {
        return length(cut.tokens());
    }

    private int length(int count) {
        return count == 0 ? 0 : tokens.get(count - 1).end();
    }

    /** The checked text of the statement, which starts in that line. */
    String sql(long line) throws IOException {
        ScriptTokens.check(tokens, cut.tokens(), line);
        return tokens.text().substring(0, length());
    }

    private Cut cutAt(int end) {
        if (end == tokens.size()) {
            return separatorEnd >= 0
                    ? new Cut(Ending.SEPARATOR, end, separatorEnd)
                    : new Cut(Ending.END_OF_TEXT, end, length(end));
        }
        Token token = tokens.get(end);
        if (token.is(';')) {
            return new Cut(Ending.SEMICOLON, end, token.end());
        }
        return new Cut(isSeparator(end) ? Ending.SEPARATOR : Ending.NEXT_ROUTINE, end, token.start());
    }

    private int statementEnd(int from) {
        int end = from;
        while (end < tokens.size() && !tokens.get(end).is(';') && !isSeparator(end)) {
            end++;
        }
        return end;
    }

    /** The end of a body that is one block: a trigger's brackets, or BEGIN to END after the declarations. Else -1. */
    private int blockEnd(int limit) {
        int body = tokens.find(0, limit, token -> token.is("AS") || token.is("EXECUTE")) + 1;
        if (tokens.get(body - 1).is("EXECUTE") && tokens.get(body).is('(')) {
            return statementEnd(Math.min(tokens.closing(body), limit));
        }
        // Each declaration ends with a semicolon, and has a type where a statement has none.
        if (tokens.get(body).is("VAR")) {
            do {
                body = statementEnd(body) + 1;
            } while (body < limit && isDeclaration(body));
        }
        if (!tokens.get(body).is("BEGIN")) {
            return -1;
        }
        for (int at = body, depth = 0; at < limit; at++) {
            depth += nesting(at);
            if (depth == 0) {
                return tokens.get(at + 1).is(';') ? at + 2 : at + 1;
            }
        }
        return -1;
    }

    private boolean isDeclaration(int at) {
        Token first = tokens.get(at);
        return first.isName()
                && tokens.get(at + 1).isName()
                && !FIRST_WORDS.contains(first.name())
                && !Set.of("BEGIN", "CASE", "IF", "RETURN", "STOP", "TRY", "WHILE")
                        .contains(first.name());
    }

    private int nesting(int at) {
        Token token = tokens.get(at);
        Token before = tokens.get(at - 1);
        if (before.is("SUBTRANS") || before.is("END")) {
            return token.is("END") && before.is("END") ? -1 : 0;
        }
        return token.is("BEGIN") || token.is("CASE") ? 1 : token.is("END") ? -1 : 0;
    }

    private boolean startsRoutine(int at) {
        return tokens.get(at).is("CREATE") && Verb.of(tokens, at) == Verb.CREATE_ROUTINE;
    }

    private boolean isSeparator(int at) {
        if (at == tokens.size()) {
            return separatorEnd >= 0;
        }
        String text = tokens.text();
        Token token = tokens.get(at);
        if (!token.is('/') || !startsLine(text, token.start()) || text.startsWith("/*", token.start())) {
            return false;
        }
        Token next = tokens.get(at + 1);
        boolean last = at + 1 == tokens.size();
        boolean noDivision = at == 0
                || tokens.get(at - 1).is(';')
                || next.is('{')
                || next.is('/')
                || next.isOneOf(FIRST_WORDS)
                || next.text().startsWith("#");
        return last
                || text.startsWith("//", token.start())
                || (noDivision && Lines.breaksWithin(text, token.end(), next.start()));
    }

    private boolean startsLine(String text, int at) {
        int start = Lines.indentStart(text, at);
        return start == 0 ? atLineStart : text.charAt(start - 1) == '\n';
    }
}
