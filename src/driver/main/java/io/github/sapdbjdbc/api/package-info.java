/** What the driver offers beyond JDBC, reached through {@link java.sql.Wrapper#unwrap}. */
@NullMarked
package io.github.sapdbjdbc.api;

import org.jspecify.annotations.NullMarked;
