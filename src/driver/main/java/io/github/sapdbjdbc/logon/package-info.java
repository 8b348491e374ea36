/** The logon methods. */
@NullMarked
package io.github.sapdbjdbc.logon;

import org.jspecify.annotations.NullMarked;
