/** SQL states, and the exception that belongs to each failure. */
@NullMarked
package io.github.sapdbjdbc.error;

import org.jspecify.annotations.NullMarked;
