package io.github.sapdbjdbc.sql;

/**
 * What a translation has to know.
 *
 * @param commaInLimit whether the kernel writes {@code LIMIT offset, n}; 7.6.00 has no comma there
 * @param escapes whether JDBC escapes are translated
 */
public record Dialect(boolean commaInLimit, boolean escapes) {

    public Dialect withEscapes(boolean on) {
        return on == escapes ? this : new Dialect(commaInLimit, on);
    }
}
