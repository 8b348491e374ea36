/** The URL and the options, each declared once. */
@NullMarked
package io.github.sapdbjdbc.config;

import org.jspecify.annotations.NullMarked;
