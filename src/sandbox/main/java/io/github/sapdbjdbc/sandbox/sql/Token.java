package io.github.sapdbjdbc.sandbox.sql;

/** A piece of a statement. The position counts characters from 1; the ordinal counts the markers before it. */
public record Token(Type type, String text, int position, int ordinal) {
    /** A WORD is in upper case; a QUOTED name and a STRING are without their quotes. */
    public enum Type {
        WORD,
        QUOTED,
        STRING,
        HEX,
        NUMBER,
        MARKER,
        SYMBOL,
        END
    }

    /** Whether this is the keyword or the symbol. */
    public boolean is(String word) {
        return (type == Type.WORD || type == Type.SYMBOL) && text.equals(word);
    }

    boolean isName() {
        return type == Type.WORD || type == Type.QUOTED;
    }
}
