/** Reads traces and transcripts, and shows their messages. */
@NullMarked
package io.github.sapdbjdbc.cli.trace;

import org.jspecify.annotations.NullMarked;
