/** Liquibase support for SAP DB and MaxDB. Liquibase finds it on the class path. Only {@link io.github.sapdbjdbc.liquibase.SapDbDatabase} is meant to be named by applications. */
@NullMarked
package io.github.sapdbjdbc.liquibase;

import org.jspecify.annotations.NullMarked;
