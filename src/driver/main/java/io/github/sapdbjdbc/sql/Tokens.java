package io.github.sapdbjdbc.sql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tokens of a text. Comments, literals and names end where the kernel ends them. A literal or comment that never ends
 * runs to the end, and is left for the kernel to refuse.
 */
public final class Tokens {
    private static final Token NONE = new Token(Token.Kind.SYMBOL, " ", 0, 1);

    private static final Set<String> BEFORE_HINT = Set.of("SELECT", "INSERT", "UPDATE", "DELETE");
    /** ODBC's long form of an escape, which only looks like a comment. */
    private static final Pattern LONG_ESCAPE =
            Pattern.compile("(?i)--\\(\\* *vendor *\\([^()'\"\\r\\n]*\\) *, *product *\\([^()'\"\\r\\n]*\\)");

    private static final String LONG_ESCAPE_END = "*)--";

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    /** The places in comments of the characters that the kernel takes for more than that. */
    private final BitSet misleading = new BitSet();

    private int openLongEscapes;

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

    /**
     * The kernel's first pass over a text does not know line comments, and miscounts quotes in any. What they open upsets
     * its idea of where literals are: it refuses the statement, or turns a literal into upper case. Blanks in their place keep every position true.
     */
    Tokens withPlainComments() {
        if (misleading.isEmpty()) {
            return this;
        }
        char[] blanked = text.toCharArray();
        misleading.stream().forEach(at -> blanked[at] = ' ');
        return new Tokens(new String(blanked));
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
            boolean hint = text.startsWith("/*+", at) && get(size() - 1).isOneOf(BEFORE_HINT);
            int next = isBlank(text.charAt(at)) ? at + 1 : hint ? hintEnd(at) : commentEnd(at);
            if (next == at) {
                break;
            }
            at = next;
        }
        return at;
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || c == '\uFEFF';
    }

    /** The start itself if no comment starts there, or it never ends. */
    private int commentEnd(int start) {
        int end = start;
        if (text.startsWith("--", start) && longEscapeEnd(start) < 0) {
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
        } else if (text.startsWith("/*", start)) {
            // The star that opens a comment can close it too.
            int close = text.indexOf("*/", start + 1);
            end = close < 0 ? start : close + 2;
        }
        for (int at = start; at < end; at++) {
            if (isQuote(text.charAt(at)) || (text.charAt(start) == '-' && opensSomething(at))) {
                misleading.set(at);
            }
        }
        return end;
    }

    /** A block comment, or a host variable, which can have a subscript. */
    private boolean opensSomething(int at) {
        return text.startsWith("/*", at) || (text.charAt(at) == ':' && wordEnd(at + 1) > at + 1);
    }

    /** The kernel reads a hint as SQL, so it can hold literals, names and comments. Returns as {@link #commentEnd} does. */
    private int hintEnd(int start) {
        int at = start + 3;
        while (at < text.length() && !text.startsWith("*/", at)) {
            at = isQuote(text.charAt(at)) ? quoteEnd(at) : Math.max(at + 1, commentEnd(at));
        }
        return at < text.length() ? at + 2 : start;
    }

    /** Behind the opening of such an escape, or -1. */
    private int longEscapeEnd(int start) {
        if (!text.startsWith("--(*", start)) {
            return -1;
        }
        Matcher opening = LONG_ESCAPE.matcher(text).region(start, text.length());
        return opening.lookingAt() ? opening.end() : -1;
    }

    private static boolean isQuote(char c) {
        return c == '\'' || c == '"';
    }

    private int after(String end, int from) {
        int found = text.indexOf(end, from);
        return found < 0 ? text.length() : found + end.length();
    }

    private Token read(int at) {
        char c = text.charAt(at);
        if (isQuote(c)) {
            return new Token(c == '"' ? Token.Kind.QUOTED_NAME : Token.Kind.STRING, text, at, quoteEnd(at));
        }
        if (c == '?') {
            return new Token(Token.Kind.MARKER, text, at, at + 1);
        }
        if (c == ':' && wordEnd(at + 1) > at + 1) {
            return new Token(Token.Kind.MARKER, text, at, variableEnd(at + 1));
        }
        if (wordEnd(at) > at) {
            return new Token(c >= '0' && c <= '9' ? Token.Kind.NUMBER : Token.Kind.WORD, text, at, wordEnd(at));
        }
        return new Token(Token.Kind.SYMBOL, text, at, symbolEnd(at));
    }

    private int symbolEnd(int at) {
        if (longEscapeEnd(at) >= 0) {
            openLongEscapes++;
            return longEscapeEnd(at);
        }
        if (openLongEscapes > 0 && text.startsWith(LONG_ESCAPE_END, at)) {
            openLongEscapes--;
            return at + LONG_ESCAPE_END.length();
        }
        return text.startsWith("/*", at) ? text.length() : at + 1;
    }

    /** A marker's name is that of a host variable, such as {@code a.b[1]}. */
    private int variableEnd(int start) {
        int end = wordEnd(start);
        while (end < text.length()) {
            int word = wordEnd(end + 1);
            if (word > end + 1 && text.charAt(end) == '.') {
                end = word;
            } else if (word > end + 1 && text.charAt(end) == '[' && text.startsWith("]", word)) {
                end = word + 1;
            } else {
                break;
            }
        }
        return end;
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
        while (at < text.length() && isNamePart(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isNamePart(char c) {
        return c < 0x80 ? Character.isLetterOrDigit(c) || "_#@$".indexOf(c) >= 0 : !isBlank(c);
    }
}
