/** A session that a connection pool lends to one borrower after the other. */
@NullMarked
package io.github.sapdbjdbc.jdbc.pool;

import org.jspecify.annotations.NullMarked;
