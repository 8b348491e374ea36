/** A slot's bytes to and from Java values. */
@NullMarked
package io.github.sapdbjdbc.value;

import org.jspecify.annotations.NullMarked;
