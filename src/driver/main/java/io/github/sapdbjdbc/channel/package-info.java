/** Requests in flight and their replies, time limits and cancel; what this server can do. */
@NullMarked
package io.github.sapdbjdbc.channel;

import org.jspecify.annotations.NullMarked;
