package io.github.sapdbjdbc.sql;

/**
 * What a translation has to know.
 *
 * @param commaInLimit whether the kernel writes {@code LIMIT offset, n}; 7.6.00 has no comma there
 * @param escapes whether JDBC escapes are translated
 * @param typedLiterals whether there are the functions DATE, TIME and TIMESTAMP, as in INTERNAL mode
 * @param manyMarkers whether the kernel takes 10,000 markers in a statement
 */
public record Dialect(boolean commaInLimit, boolean escapes, boolean typedLiterals, boolean manyMarkers) {
    /** For INTERNAL mode, and few markers. */
    public Dialect(boolean commaInLimit, boolean escapes) {
        this(commaInLimit, escapes, true, false);
    }

    int maxMarkers() {
        return manyMarkers ? 10_000 : 2700;
    }

    public Dialect withEscapes(boolean on) {
        return on == escapes ? this : new Dialect(commaInLimit, on, typedLiterals, manyMarkers);
    }
}
