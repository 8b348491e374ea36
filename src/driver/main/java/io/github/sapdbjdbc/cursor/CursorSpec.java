package io.github.sapdbjdbc.cursor;

/**
 * A cursor that a statement has opened.
 *
 * @param copy whether the kernel has copied the result, so that later changes neither show in it nor shift its rows
 * @param mayPrefetch whether nobody could tell that rows were read early
 */
public record CursorSpec(String name, Columns columns, CursorOptions options, boolean copy, boolean mayPrefetch) {}
