/** A Spark JDBC dialect for SAP DB and MaxDB. Spark finds it on the class path. */
@NullMarked
package io.github.sapdbjdbc.spark;

import org.jspecify.annotations.NullMarked;
