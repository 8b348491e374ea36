/** What a database holds: types, tables, routines, users, and the errors that it can raise. */
@NullMarked
package io.github.sapdbjdbc.sandbox.model;

import org.jspecify.annotations.NullMarked;
