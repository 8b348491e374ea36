package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a statement into tokens. Comments and the braces of escapes are dropped. */
final class Lexer {
    private static final int MAX_NAME = 32;
    private static final Set<String> DROPPED_ESCAPES = Set.of("D", "T", "TS", "FN", "OJ");
    private static final Set<String> KEPT_ESCAPES = Set.of("CALL", "ESCAPE");
    private static final Set<String> PAIRS = Set.of("<=", ">=", "<>", "!=", "||");
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String text;
    private final boolean faulty;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private int start;
    private int markers;
    private int openBraces;

    private Lexer(String text, boolean faulty) {
        this.faulty = faulty;
        this.text = text;
    }

    static List<Token> split(String text, boolean faulty) {
        Lexer lexer = new Lexer(text, faulty);
        while (lexer.skipBlanks()) {
            lexer.token();
        }
        lexer.add(lexer.openBraces > 0 ? Token.Type.SYMBOL : Token.Type.END, lexer.openBraces > 0 ? "{" : "");
        lexer.add(Token.Type.END, "");
        return lexer.tokens;
    }

    private boolean skipBlanks() {
        while (at < text.length()) {
            if (text.startsWith("--", at)) {
                skipLineComment();
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 1);
                at = end < 0 ? text.length() : end + 2;
            } else if (text.charAt(at) <= ' ') {
                at++;
            } else {
                break;
            }
        }
        start = at;
        return at < text.length();
    }

    /** A fault of the kernel: to it a quote in such a comment begins a literal. */
    private void skipLineComment() {
        int quotes = 0;
        for (start = at; at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r'; at++) {
            quotes += text.charAt(at) == '\'' || text.charAt(at) == '"' ? 1 : 0;
        }
        if (faulty && text.substring(start, at).contains("/*")) {
            throw Problem.NOT_IMPLEMENTED.error("/* in a line comment, after which a 7.6 kernel can garble literals");
        }
        if (faulty && quotes % 2 == 1 && at < text.length()) {
            throw Problem.INVALID_END.error().at(start + 1);
        }
    }

    private void token() {
        char first = text.charAt(at);
        char second = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
        if (first == '\'') {
            add(Token.Type.STRING, quoted());
        } else if (first == '"') {
            add(Token.Type.QUOTED, checked(Values.stripBlanks(quoted())));
        } else if ((first == 'x' || first == 'X') && second == '\'') {
            at++;
            add(Token.Type.HEX, quoted());
        } else if (isDigit(first) || (first == '.' && isDigit(second))) {
            Matcher number = NUMBER.matcher(text).region(at, text.length());
            at = number.lookingAt() ? number.end() : at + 1;
            add(Token.Type.NUMBER, text.substring(start, at));
        } else if (isNamePart(first)) {
            add(Token.Type.WORD, checked(word()));
        } else if (first == '?' || (first == ':' && isNamePart(second))) {
            at++;
            add(Token.Type.MARKER, first == '?' ? "" : variable());
            markers++;
        } else if (first == '{') {
            escape();
        } else if (first == '}' && openBraces > 0) {
            at++;
            openBraces--;
        } else {
            at += PAIRS.contains("" + first + second) ? 2 : 1;
            add(Token.Type.SYMBOL, text.substring(start, at));
        }
    }

    private void escape() {
        at++;
        skipBlanks();
        String keyword = word();
        if (KEPT_ESCAPES.contains(keyword)) {
            add(Token.Type.WORD, keyword);
        } else if (!DROPPED_ESCAPES.contains(keyword) && !text.startsWith("?", start)) {
            add(Token.Type.SYMBOL, "{");
        }
        openBraces++;
    }

    /** A trigger's variables are qualified. */
    private String variable() {
        String word = word();
        if ((word.equals("NEW") || word.equals("OLD")) && text.startsWith(".", at)) {
            at++;
            return word + "." + word();
        }
        return word;
    }

    private String word() {
        int from = at;
        while (at < text.length() && isNamePart(text.charAt(at))) {
            at++;
        }
        StringBuilder upper = new StringBuilder();
        text.substring(from, at).chars().forEach(c -> upper.append(Character.toUpperCase((char) c)));
        return upper.toString();
    }

    private String quoted() {
        char quote = text.charAt(at);
        StringBuilder content = new StringBuilder();
        while (true) {
            int end = text.indexOf(quote, at + 1);
            if (end < 0) {
                throw Problem.INVALID_END.error().at(start + 1);
            }
            content.append(text, at + 1, end);
            at = end + 1;
            if (at == text.length() || text.charAt(at) != quote) {
                return content.toString();
            }
            content.append(quote);
        }
    }

    private String checked(String name) {
        if (name.length() > MAX_NAME) {
            throw Problem.NAME_TOO_LONG.error().at(start + 1);
        }
        return name;
    }

    private void add(Token.Type type, String content) {
        tokens.add(new Token(type, content, start + 1, markers));
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || "_#@$".indexOf(c) >= 0;
    }
}
