/** Batches, query batches and generated keys. */
@NullMarked
package io.github.sapdbjdbc.batch;

import org.jspecify.annotations.NullMarked;
