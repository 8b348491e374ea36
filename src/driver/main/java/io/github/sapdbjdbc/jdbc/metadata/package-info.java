/** What JDBC asks about the database, a result or its parameters, with one class for each question to the catalog. */
@NullMarked
package io.github.sapdbjdbc.jdbc.metadata;

import org.jspecify.annotations.NullMarked;
