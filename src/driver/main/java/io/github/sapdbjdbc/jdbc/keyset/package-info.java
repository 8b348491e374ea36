/** The rows behind an updatable result, which are read and changed by their key. */
@NullMarked
package io.github.sapdbjdbc.jdbc.keyset;

import org.jspecify.annotations.NullMarked;
