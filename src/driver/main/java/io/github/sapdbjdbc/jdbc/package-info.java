/** The contracts of {@code java.sql}: argument checks and state rules. */
@NullMarked
package io.github.sapdbjdbc.jdbc;

import org.jspecify.annotations.NullMarked;
