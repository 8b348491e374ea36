/** The proxy between a driver and a server, for the benchmark and the tests. */
@NullMarked
package io.github.sapdbjdbc.proxy;

import org.jspecify.annotations.NullMarked;
