/** A Hibernate dialect for SAP DB and MaxDB. Hibernate finds it on the class path. */
@NullMarked
package io.github.sapdbjdbc.hibernate;

import org.jspecify.annotations.NullMarked;
