package io.github.sapdbjdbc.packaging.consumer;

import java.sql.SQLException;

/** As {@link Query}, for the project of scripts/verify-install that loads the driver as old programs do. */
public final class QueryByVendorName {

    private QueryByVendorName() {}

    public static void main(String[] arguments) throws ClassNotFoundException, SQLException {
        Class.forName("com.sap.dbtech.jdbc.DriverSapDB");
        Query.main(arguments);
    }
}
