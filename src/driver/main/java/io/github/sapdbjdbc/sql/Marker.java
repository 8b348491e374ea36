package io.github.sapdbjdbc.sql;

/**
 * A marker in the text that is sent.
 *
 * @param end behind its indicator variable, if it has one
 * @param name without the colon; empty for {@code ?}
 */
public record Marker(int start, int end, String name, MarkerOrigin origin, Place place, Neighbour neighbour) {
    /** What stands next to it, where that decides how a literal has to be spelled. */
    public enum Neighbour {
        SIGN_BEFORE,
        OPERATOR_BEHIND,
        /** It is the whole operand of IS NULL or IS NOT NULL. */
        NULL_TEST,
        /** It is the whole first argument of SUBSTR. */
        SUBSTR,
        OTHER
    }

    public int parameter() {
        return origin.parameter();
    }
}
