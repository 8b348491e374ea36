/** Blob and Clob: a LONG in the database until it is changed, and then a local copy. */
@NullMarked
package io.github.sapdbjdbc.jdbc.lob;

import org.jspecify.annotations.NullMarked;
