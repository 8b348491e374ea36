/** The example that {@code scripts/demo} runs. */
@NullMarked
package io.github.sapdbjdbc.demo;

import org.jspecify.annotations.NullMarked;
