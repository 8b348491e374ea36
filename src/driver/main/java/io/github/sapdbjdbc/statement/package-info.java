/** Preparing, the statement cache, binding, executing, describing and checking. */
@NullMarked
package io.github.sapdbjdbc.statement;

import org.jspecify.annotations.NullMarked;
