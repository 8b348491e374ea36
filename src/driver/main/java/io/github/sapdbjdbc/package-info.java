/** The ways in: the driver and the data sources. */
@NullMarked
package io.github.sapdbjdbc;

import org.jspecify.annotations.NullMarked;
