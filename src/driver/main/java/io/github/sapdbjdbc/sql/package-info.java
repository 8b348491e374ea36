/** SQL text: its tokens, JDBC escapes, markers and names. */
@NullMarked
package io.github.sapdbjdbc.sql;

import org.jspecify.annotations.NullMarked;
