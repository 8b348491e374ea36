/** The class name of the vendor's driver, so that no configuration has to change. */
@NullMarked
package com.sap.dbtech.jdbc;

import org.jspecify.annotations.NullMarked;
