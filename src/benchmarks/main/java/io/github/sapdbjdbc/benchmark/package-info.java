/** The race against another driver, and the microbenchmarks of the codecs. */
@NullMarked
package io.github.sapdbjdbc.benchmark;

import org.jspecify.annotations.NullMarked;
