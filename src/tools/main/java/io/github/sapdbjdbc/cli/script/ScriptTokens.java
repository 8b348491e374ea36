package io.github.sapdbjdbc.cli.script;

import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import java.io.IOException;
import java.util.HexFormat;

/** Finds the tokens of a script, and refuses before anything runs what would make it fall apart at the wrong places. */
final class ScriptTokens {
    /** What web pages and word processors put for a blank. */
    private static final String BLANKS = "\u00A0\u2007\u202F\u200B";

    private ScriptTokens() {}

    /** Their text has the lines of the script. Literals and quoted names are unchanged. */
    static Tokens of(String script) throws IOException {
        Tokens tokens = new Tokens(withoutSeparatorRemarks(script));
        char[] text = tokens.text().toCharArray();
        boolean changed = false;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean quoted = token.kind() == Token.Kind.STRING || token.kind() == Token.Kind.QUOTED_NAME;
            // To the kernel these characters are parts of a name.
            int end = quoted || token.kind() == Token.Kind.SYMBOL ? token.start() + 1 : token.end();
            for (int at = token.start(); at < end; at++) {
                char c = text[at];
                if (BLANKS.indexOf(c) >= 0) {
                    text[at] = ' ';
                    changed = true;
                } else if (Character.isISOControl(c)) {
                    throw fault(
                            token,
                            "has the control character U+"
                                    + HexFormat.of().withUpperCase().toHexDigits(c));
                } else if (c >= '\u2018' && c <= '\u201F') {
                    throw fault(token, "has the typographic quote " + c + " where SQL needs ' or \"");
                }
            }
            if (i == tokens.size() - 1 && !endsOutsideQuotesAndComments(token.text())) {
                throw fault(token, "opens a quote or comment that is never closed");
            }
        }
        return changed ? new Tokens(new String(text)) : tokens;
    }

    /** What follows {@code //} is a remark, in which a quote must not open a literal. */
    private static String withoutSeparatorRemarks(String script) {
        StringBuilder kept = new StringBuilder();
        int done = 0;
        for (int at = script.indexOf("//"); at >= 0; at = script.indexOf("//", at + 2)) {
            if (at >= done && startsLine(script, at) && endsOutsideQuotesAndComments(script.substring(done, at))) {
                kept.append(script, done, at + 2);
                done = lineEnd(script, at);
            }
        }
        return kept.append(script, done, script.length()).toString();
    }

    private static boolean endsOutsideQuotesAndComments(String text) {
        Tokens probe = new Tokens(text + ";");
        return probe.get(probe.size() - 1).is(';');
    }

    private static IOException fault(Token token, String what) {
        return new IOException("line " + ScriptText.lineAt(token.source(), token.start()) + " " + what);
    }

    static boolean startsLine(String text, int at) {
        int start = at;
        while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
            start--;
        }
        return start == 0 || text.charAt(start - 1) == '\n';
    }

    static int lineEnd(String text, int at) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }
}
