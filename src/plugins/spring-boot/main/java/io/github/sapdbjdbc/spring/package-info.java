/** Spring Boot and Spring Data JDBC support for SAP DB and MaxDB. Spring finds it on the class path. */
@NullMarked
package io.github.sapdbjdbc.spring;

import org.jspecify.annotations.NullMarked;
