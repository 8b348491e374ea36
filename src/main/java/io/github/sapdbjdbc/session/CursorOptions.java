package io.github.sapdbjdbc.session;

import org.jspecify.annotations.Nullable;

/**
 * What the application wants of a result, should its statement have one.
 *
 * @param fetchSize 0 for as many rows as fit a reply
 * @param maxRows 0 for all
 * @param name null to let the driver choose
 */
public record CursorOptions(boolean scrollable, int fetchSize, long maxRows, @Nullable String name) {
    public static final CursorOptions DEFAULT = new CursorOptions(false, 0, 0, null);
}
