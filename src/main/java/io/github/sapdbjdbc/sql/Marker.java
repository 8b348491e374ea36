package io.github.sapdbjdbc.sql;

/**
 * A marker in the text that is sent.
 *
 * @param end behind its indicator variable, if it has one
 * @param name without the colon; empty for {@code ?}
 * @param behindSign whether a plus or minus precedes it
 */
public record Marker(int start, int end, String name, MarkerOrigin origin, Place place, boolean behindSign) {
    public int parameter() {
        return origin.parameter();
    }
}
