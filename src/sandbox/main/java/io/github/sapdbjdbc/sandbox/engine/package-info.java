/** Storage in HSQLDB, with MaxDB's row locks and transactions on top. */
@NullMarked
package io.github.sapdbjdbc.sandbox.engine;

import org.jspecify.annotations.NullMarked;
