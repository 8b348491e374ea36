/** DatabaseMetaData: constant answers, and one class for each question to the catalog. */
@NullMarked
package io.github.sapdbjdbc.metadata;

import org.jspecify.annotations.NullMarked;
