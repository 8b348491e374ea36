/** Translates MaxDB's SQL into plans that run on the engine. */
@NullMarked
package io.github.sapdbjdbc.sandbox.sql;

import org.jspecify.annotations.NullMarked;
