package com.sap.dbtech.jdbc;

import io.github.sapdbjdbc.SapDbDriver;

/** {@link SapDbDriver} under the vendor's name. Loading this class registers that one with DriverManager. */
public class DriverSapDB extends SapDbDriver {

    /** Makes a driver; all instances behave alike. */
    public DriverSapDB() {}
}
