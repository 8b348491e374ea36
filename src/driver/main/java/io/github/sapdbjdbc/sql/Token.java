package io.github.sapdbjdbc.sql;

import java.util.Set;

/** A word, name, literal, marker or single other character, and its place in the text. */
public record Token(Kind kind, String source, int start, int end) {

    /** The kinds of token. Blanks and comments are none. */
    public enum Kind {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        /** {@code ?} or {@code :name}. */
        MARKER,
        SYMBOL
    }

    public String text() {
        return source.substring(start, end);
    }

    public boolean is(String word) {
        return kind == Kind.WORD
                && end - start == word.length()
                && source.regionMatches(true, start, word, 0, end - start);
    }

    public boolean is(char symbol) {
        return kind == Kind.SYMBOL && source.charAt(start) == symbol;
    }

    public boolean isOneOf(Set<String> words) {
        return kind == Kind.WORD && words.contains(name());
    }

    public boolean isMarker() {
        return kind == Kind.MARKER;
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }

    /** The name as the catalog has it. */
    public String name() {
        return Names.normalize(text());
    }

    /** 1 for an opening bracket of either kind, -1 for a closing one. */
    public int nesting() {
        return is('(') || is('{') ? 1 : is(')') || is('}') ? -1 : 0;
    }
}
