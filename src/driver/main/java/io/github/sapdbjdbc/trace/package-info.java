/** Records what the driver does: the packet trace, and events for the JDK Flight Recorder. */
@NullMarked
package io.github.sapdbjdbc.trace;

import org.jspecify.annotations.NullMarked;
