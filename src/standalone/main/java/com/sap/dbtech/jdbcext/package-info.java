/** The class names of the vendor's data sources, so that no configuration has to change. */
@NullMarked
package com.sap.dbtech.jdbcext;

import org.jspecify.annotations.NullMarked;
