/** One conversation with the kernel: logon, statements and their cache, cursors, batches, LONG streams, transactions. */
@NullMarked
package io.github.sapdbjdbc.session;

import org.jspecify.annotations.NullMarked;
