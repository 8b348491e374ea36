/** Flyway support for SAP DB and MaxDB. Flyway finds it on the class path. */
@NullMarked
package io.github.sapdbjdbc.flyway;

import org.jspecify.annotations.NullMarked;
