/** The facade that joins the layers below it into one connection. None of them knows it. */
@NullMarked
package io.github.sapdbjdbc.session;

import org.jspecify.annotations.NullMarked;
