/** The command line of the tools jar. */
@NullMarked
package io.github.sapdbjdbc.cli;

import org.jspecify.annotations.NullMarked;
