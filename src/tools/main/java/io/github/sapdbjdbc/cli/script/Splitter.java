package io.github.sapdbjdbc.cli.script;

import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Cuts a script into statements. A semicolon ends one, and so does a separator: a line that starts with {@code //} or holds
 * only {@code /}. The body of a routine has semicolons of its own, so it ends at a separator, or else at the END of its
 * BEGIN.
 */
public final class Splitter {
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

    private final String text;
    private final Tokens tokens;
    private int line = 1;
    private int counted;

    private Splitter(Tokens tokens) {
        this.tokens = tokens;
        text = tokens.text();
    }

    /** The text has plain line feeds. */
    public static List<ScriptStatement> split(String script) throws IOException {
        return new Splitter(ScriptTokens.of(script)).statements();
    }

    private List<ScriptStatement> statements() throws IOException {
        List<ScriptStatement> statements = new ArrayList<>();
        for (int from = 0; from < tokens.size(); ) {
            if (tokens.get(from).is(';') || tokens.get(from).is('/')) {
                from++;
                continue;
            }
            boolean routine = startsRoutine(from);
            int end = routine ? routineEnd(from) : statementEnd(from);
            boolean openEnded = end < 0;
            end = openEnded ? tokens.size() : end;
            String sql =
                    text.substring(tokens.get(from).start(), tokens.get(end - 1).end());
            statements.add(new ScriptStatement(sql, lineOf(tokens.get(from)), openEnded));
            from = end;
        }
        return statements;
    }

    private int statementEnd(int from) {
        int end = from;
        while (end < tokens.size() && !tokens.get(end).is(';') && !isSeparator(end)) {
            end++;
        }
        return end;
    }

    /** -1 if nothing ends the body. */
    private int routineEnd(int from) throws IOException {
        int next = from + 1;
        while (next < tokens.size() && !isSeparator(next) && !startsRoutine(next)) {
            next++;
        }
        if (isSeparator(next)) {
            return next;
        }
        int end = blockEnd(from, next);
        if (end < 0 && next < tokens.size()) {
            throw new IOException("the body of the routine in line " + lineOf(tokens.get(from))
                    + " has no end; put a line with only / after it");
        }
        return end;
    }

    /** The end of a body that is one block: a trigger's brackets, or BEGIN to END after the declarations. */
    private int blockEnd(int from, int limit) {
        int body = tokens.find(from, limit, token -> token.is("AS") || token.is("EXECUTE")) + 1;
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
        Token token = tokens.get(at);
        if (!token.is('/') || !ScriptTokens.startsLine(text, token.start())) {
            return false;
        }
        Token next = tokens.get(at + 1);
        boolean last = at + 1 == tokens.size();
        boolean noDivision = last
                || tokens.get(at - 1).is(';')
                || next.is('{')
                || next.is('/')
                || (next.kind() == Token.Kind.WORD && FIRST_WORDS.contains(next.name()));
        return text.startsWith("//", token.start())
                || (noDivision && (last || next.start() > ScriptTokens.lineEnd(text, token.start())));
    }

    /** Tokens are asked for in their order. */
    private int lineOf(Token token) {
        for (; counted < token.start(); counted++) {
            line += text.charAt(counted) == '\n' ? 1 : 0;
        }
        return line;
    }
}
