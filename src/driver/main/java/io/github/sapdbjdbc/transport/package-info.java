/** Frames, sockets, TLS and cancel. */
@NullMarked
package io.github.sapdbjdbc.transport;

import org.jspecify.annotations.NullMarked;
