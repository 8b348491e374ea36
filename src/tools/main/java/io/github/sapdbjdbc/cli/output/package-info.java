/** Writes results as a table, CSV or JSON Lines, in constant memory. */
@NullMarked
package io.github.sapdbjdbc.cli.output;

import org.jspecify.annotations.NullMarked;
