/** Results, a block of rows at a time. */
@NullMarked
package io.github.sapdbjdbc.cursor;

import org.jspecify.annotations.NullMarked;
