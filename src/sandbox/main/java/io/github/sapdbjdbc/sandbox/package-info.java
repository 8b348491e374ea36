/** A server that stands in for MaxDB in tests. Only {@link io.github.sapdbjdbc.sandbox.Sandbox} is API. */
@NullMarked
package io.github.sapdbjdbc.sandbox;

import org.jspecify.annotations.NullMarked;
