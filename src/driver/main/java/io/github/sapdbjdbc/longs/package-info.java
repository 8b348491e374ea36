/** LONG values: PUTVAL and GETVAL. */
@NullMarked
package io.github.sapdbjdbc.longs;

import org.jspecify.annotations.NullMarked;
