/** The checks of the command selftest, and what runs them. */
@NullMarked
package io.github.sapdbjdbc.cli.selftest;

import org.jspecify.annotations.NullMarked;
