/** The lock around a call, autocommit and subtransactions. */
@NullMarked
package io.github.sapdbjdbc.transaction;

import org.jspecify.annotations.NullMarked;
