/** Reads SQL scripts as people save them. */
@NullMarked
package io.github.sapdbjdbc.cli.script;

import org.jspecify.annotations.NullMarked;
