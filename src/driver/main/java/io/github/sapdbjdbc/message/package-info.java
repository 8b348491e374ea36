/** The packet codec: messages, segments, parts and descriptors. */
@NullMarked
package io.github.sapdbjdbc.message;

import org.jspecify.annotations.NullMarked;
