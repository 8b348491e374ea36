package io.github.sapdbjdbc.cli.script;

import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import java.io.IOException;
import java.util.HexFormat;

/** Mends or refuses the characters that editors leave in a script, and that would make it fall apart at the wrong places. */
final class ScriptTokens {
    /** What web pages and word processors put for a blank. To the kernel they are parts of a name. */
    private static final String FALSE_BLANKS = "\u00A0\u2007\u202F\u200B";

    private ScriptTokens() {}

    static boolean isBlank(char c) {
        return Character.isWhitespace(c) || c == '\uFEFF' || FALSE_BLANKS.indexOf(c) >= 0;
    }

    /** Every character keeps its place. Literals and quoted names are unchanged. */
    static Tokens of(String text) {
        Tokens tokens = new Tokens(text);
        if (FALSE_BLANKS.chars().allMatch(blank -> text.indexOf(blank) < 0)) {
            return tokens;
        }
        char[] mended = text.toCharArray();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            for (int at = token.start(); at < unquotedEnd(token); at++) {
                mended[at] = isBlank(mended[at]) ? ' ' : mended[at];
            }
        }
        return new Tokens(new String(mended));
    }

    /** Checks the first tokens of a text that starts in that line. */
    static void check(Tokens tokens, int count, long line) throws IOException {
        for (int i = 0; i < count; i++) {
            Token token = tokens.get(i);
            for (int at = token.start(); at < unquotedEnd(token); at++) {
                char c = tokens.text().charAt(at);
                if (Character.isISOControl(c)) {
                    throw fault(
                            token,
                            line,
                            "has the control character U+"
                                    + HexFormat.of().withUpperCase().toHexDigits(c));
                } else if (c >= '\u2018' && c <= '\u201F') {
                    throw fault(token, line, "has the typographic quote " + c + " where SQL needs ' or \"");
                }
            }
        }
        Token last = tokens.get(count - 1);
        if (count == tokens.size() && isOpen(last)) {
            throw fault(
                    last,
                    line,
                    "opens a quote or comment that is never closed"
                            + (followsHash(tokens) ? "; within a statement # starts no comment, but -- does" : ""));
        }
    }

    static IOException openComment(long line) {
        return new IOException("line " + line + " opens a quote or comment that is never closed");
    }

    /** Whether it is a literal, name or comment that runs to the end of the text. */
    private static boolean isOpen(Token token) {
        Tokens probe = new Tokens(token.text() + ";");
        return !probe.get(probe.size() - 1).is(';');
    }

    /** Whether a word in the line of the last token starts as a comment of the shell does. */
    private static boolean followsHash(Tokens tokens) {
        String text = tokens.text();
        int lineStart = text.lastIndexOf('\n', tokens.get(tokens.size() - 1).start());
        for (int i = tokens.size() - 2; i >= 0 && tokens.get(i).start() > lineStart; i--) {
            if (text.charAt(tokens.get(i).start()) == '#') {
                return true;
            }
        }
        return false;
    }

    private static int unquotedEnd(Token token) {
        return switch (token.kind()) {
            case STRING, QUOTED_NAME, SYMBOL -> token.start() + 1;
            case WORD, NUMBER, MARKER -> token.end();
        };
    }

    private static IOException fault(Token token, long line, String what) {
        return new IOException("line " + (line + Lines.breaksBefore(token.source(), token.start())) + " " + what);
    }
}
