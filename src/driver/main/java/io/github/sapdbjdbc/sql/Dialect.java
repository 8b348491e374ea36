package io.github.sapdbjdbc.sql;

/**
 * What a translation has to know.
 *
 * @param commaInLimit whether the kernel writes {@code LIMIT offset, n}; 7.6.00 has no comma there
 * @param escapes whether JDBC escapes are translated
 * @param typedLiterals whether there are the functions DATE, TIME and TIMESTAMP, as in INTERNAL mode
 */
public record Dialect(boolean commaInLimit, boolean escapes, boolean typedLiterals) {
    /** For INTERNAL mode. */
    public Dialect(boolean commaInLimit, boolean escapes) {
        this(commaInLimit, escapes, true);
    }

    public Dialect withEscapes(boolean on) {
        return on == escapes ? this : new Dialect(commaInLimit, on, typedLiterals);
    }
}
