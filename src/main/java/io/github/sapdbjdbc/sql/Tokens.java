package io.github.sapdbjdbc.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The tokens of a text. A literal or comment that never ends runs to the end, and is left for the kernel to refuse. */
public final class Tokens {
    private static final Token NONE = new Token(Token.Kind.SYMBOL, " ", 0, 1);

    private final String text;
    private final List<Token> tokens = new ArrayList<>();

    public Tokens(String text) {
        this.text = text;
        for (int at = skipIgnored(0); at < text.length(); ) {
            Token token = read(at);
            tokens.add(token);
            at = skipIgnored(token.end());
        }
    }

    public String text() {
        return text;
    }

    public int size() {
        return tokens.size();
    }

    /** Outside the text there is a token that matches nothing, which spares callers their range checks. */
    public Token get(int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : NONE;
    }

    /** The index of the bracket that closes the one given, or the size if none does. */
    public int closing(int opening) {
        int index = opening;
        for (int depth = get(index).nesting(); depth > 0 && index < size(); ) {
            depth += get(++index).nesting();
        }
        return index;
    }

    /** The first index in the range whose token is outside all brackets and passes the test, or else its end. */
    public int find(int from, int to, Predicate<Token> test) {
        for (int i = from; i < to; i = closing(i) + 1) {
            if (test.test(get(i))) {
                return i;
            }
        }
        return to;
    }

    private int skipIgnored(int at) {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (Character.isWhitespace(c) || c == '\uFEFF') {
                at++;
            } else if (text.startsWith("--", at)) {
                at = after("\n", at + 2);
            } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) >= 0) {
                at = after("*/", at + 2);
            } else {
                break;
            }
        }
        return at;
    }

    private int after(String end, int from) {
        int found = text.indexOf(end, from);
        return found < 0 ? text.length() : found + end.length();
    }

    private Token read(int at) {
        char c = text.charAt(at);
        if (c == '\'' || c == '"') {
            return new Token(c == '"' ? Token.Kind.QUOTED_NAME : Token.Kind.STRING, text, at, quoteEnd(at));
        }
        if (c == '?') {
            return new Token(Token.Kind.MARKER, text, at, at + 1);
        }
        if (c == ':' && wordEnd(at + 1) > at + 1) {
            return new Token(Token.Kind.MARKER, text, at, wordEnd(at + 1));
        }
        if (wordEnd(at) > at) {
            return new Token(c >= '0' && c <= '9' ? Token.Kind.NUMBER : Token.Kind.WORD, text, at, wordEnd(at));
        }
        return new Token(Token.Kind.SYMBOL, text, at, text.startsWith("/*", at) ? text.length() : at + 1);
    }

    private int quoteEnd(int start) {
        String quote = text.charAt(start) == '"' ? "\"" : "'";
        int end = after(quote, start + 1);
        while (text.startsWith(quote, end)) {
            end = after(quote, end + 1);
        }
        return end;
    }

    private int wordEnd(int at) {
        while (at < text.length()
                && (Character.isLetterOrDigit(text.charAt(at)) || "_#@$".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        return at;
    }
}
