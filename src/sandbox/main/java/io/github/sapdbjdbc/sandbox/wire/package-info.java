/** The server's side of the transport and of the order interface. */
@NullMarked
package io.github.sapdbjdbc.sandbox.wire;

import org.jspecify.annotations.NullMarked;
